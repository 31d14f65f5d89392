import { useState } from 'react';
import { MAX_CAPTURE_SIDE } from '../../state/capture/capturing';
import { Select } from '../widgets/Select';

export interface Size {
  width: number;
  height: number;
}

const MIN_SIDE = 16;
const PRESETS: Size[] = [
  [512, 512],
  [1024, 1024],
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
  [4096, 4096],
].map(([width, height]) => ({ width, height }));

const describe = ({ width, height }: Size) => `${width} × ${height}`;

function SideInput({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange: (value: number) => void;
}) {
  // What is half typed, such as the 1 of 1000, must not be corrected under the user's fingers.
  const [typed, setTyped] = useState<string>();
  return (
    <input
      className="text-input"
      type="number"
      aria-label={label}
      min={MIN_SIDE}
      max={MAX_CAPTURE_SIDE}
      value={typed ?? value}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(
          Math.min(Math.max(Math.round(target.valueAsNumber) || 0, MIN_SIDE), MAX_CAPTURE_SIDE),
        );
      }}
    />
  );
}

export function SizeFields({
  size,
  viewSize,
  onChange,
}: {
  size: Size;
  viewSize: Size;
  onChange: (size: Size) => void;
}) {
  const sizes = [viewSize, ...PRESETS];
  const chosen = sizes.findIndex((other) => describe(other) === describe(size));
  const options = sizes.map((other, index): [number, string] => [
    index,
    index === 0 ? 'As the view' : describe(other),
  ]);
  return (
    <div className="field-row size-fields">
      <Select
        label="Size"
        value={chosen}
        options={chosen < 0 ? [...options, [-1, 'Other']] : options}
        onChange={(index) => onChange(sizes[index])}
      />
      <SideInput
        label="Width"
        value={size.width}
        onChange={(width) => onChange({ ...size, width })}
      />
      ×
      <SideInput
        label="Height"
        value={size.height}
        onChange={(height) => onChange({ ...size, height })}
      />
    </div>
  );
}

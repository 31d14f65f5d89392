import { useRef, type CSSProperties, type MouseEvent } from 'react';
import type { DecodeOption } from '../../asset/model/asset';
import type { ImageRegion } from '../../asset/model/image';
import { isWithin } from '../../asset/model/part-sources';
import { updateView, useView } from '../../state/store';
import { selectField } from '../../state/view/selection';
import { classes, counted } from '../format';
import { OptionInput } from '../panels/OptionInput';
import { Select } from '../widgets/Select';
import '../styles/regions.css';

/** A pointer that moves further than this is dragging the picture. */
const CLICK_PIXELS = 4;
/** Of more parts than this, only the selected one is outlined. */
const MAX_OUTLINES = 2000;

function useSelectedRegion(regions: ImageRegion[]): number {
  return useView(({ field }) =>
    regions.findIndex(({ source }) => field && isWithin(field, source)),
  );
}

function selectRegion(region: ImageRegion | undefined): void {
  selectField(region?.source);
  if (region) updateView({ rightPanel: 'structure' });
}

const areaOf = ({ left, top, right, bottom }: ImageRegion) => (right - left) * (bottom - top);

/** A click selects the smallest part at the pointer, whose place is `u` and `v`. */
export function useRegionClicks(regions: ImageRegion[] | undefined, u: number, v: number) {
  const pressed = useRef([0, 0]);
  if (!regions) return {};
  return {
    onPointerDownCapture: ({ clientX, clientY }: MouseEvent) =>
      void (pressed.current = [clientX, clientY]),
    onClick({ clientX, clientY }: MouseEvent) {
      const [x, y] = pressed.current;
      if (Math.hypot(clientX - x, clientY - y) > CLICK_PIXELS) return;
      const hits = regions.filter(
        ({ left, top, right, bottom }) => u >= left && u < right && v >= top && v < bottom,
      );
      selectRegion(hits.sort((a, b) => areaOf(a) - areaOf(b)).at(0));
    },
  };
}

export function RegionSelect({
  regions,
  options,
}: {
  regions: ImageRegion[];
  options: DecodeOption[];
}) {
  const selected = useSelectedRegion(regions);
  const names = regions.map(({ name }, index) => [index, name] as const);
  return (
    <>
      {options.map((option) => (
        <OptionInput key={option.id} option={option} />
      ))}
      <Select
        label="Part"
        value={selected}
        options={[[-1, counted(regions.length, 'part')], ...names]}
        onChange={(index) => selectRegion(regions[index])}
      />
    </>
  );
}

/** `frame` is where the picture lies in the view. */
export function RegionOutlines({
  regions,
  frame,
}: {
  regions: ImageRegion[];
  frame: CSSProperties;
}) {
  const selected = useSelectedRegion(regions);
  const percent = (share: number) => `${share * 100}%`;
  return (
    <div className="image-regions" aria-hidden>
      <div style={frame}>
        {regions.map(
          ({ name, left, top, right, bottom }, index) =>
            (regions.length <= MAX_OUTLINES || index === selected) && (
              <div
                key={index}
                className={classes('image-region', index === selected && 'selected')}
                style={{ inset: [top, 1 - right, 1 - bottom, left].map(percent).join(' ') }}
              >
                <span>{name}</span>
              </div>
            ),
        )}
      </div>
    </div>
  );
}

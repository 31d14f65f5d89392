import { updateView, useView } from '../../state/store';
import { MAX_EXPOSURE } from '../../state/view/view';

const BACKGROUNDS = [
  ['Black', '#000000'],
  ['Dark grey', '#2b2f36'],
  ['Grey', '#808080'],
  ['White', '#ffffff'],
];

interface SliderProps {
  label: string;
  value: number;
  max: number;
  step: number;
  unit: string;
  onChange: (value: number) => void;
}

function Slider({ label, value, max, step, unit, onChange }: SliderProps) {
  return (
    <label className="control">
      <span className="name">{label}</span>
      <input
        type="range"
        {...{ value, max, step }}
        min={-max}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span className="detail" aria-hidden>
        {value}
        {unit}
      </span>
    </label>
  );
}

function Backgrounds() {
  const chosen = useView((view) => view.background);
  return (
    <div className="control backgrounds" role="group" aria-label="Background">
      <button
        className="button"
        aria-pressed={!chosen}
        onClick={() => updateView({ background: undefined })}
      >
        Automatic
      </button>
      {BACKGROUNDS.map(([name, background]) => (
        <button
          key={name}
          className="color-choice"
          title={name}
          aria-label={name}
          aria-pressed={chosen === background}
          style={{ background }}
          onClick={() => updateView({ background })}
        />
      ))}
      <input
        type="color"
        title="Another colour"
        aria-label="Another colour"
        value={chosen ?? '#3a6ea5'}
        onChange={(event) => updateView({ background: event.target.value })}
      />
    </div>
  );
}

export function LightingForm() {
  const [turn, raise] = useView((view) => view.light);
  const exposure = useView((view) => view.exposure);
  return (
    <div className="popover-form">
      <h2>Background</h2>
      <Backgrounds />
      <h2>Light</h2>
      <Slider
        label="Direction"
        value={turn}
        max={180}
        step={5}
        unit="°"
        onChange={(to) => updateView({ light: [to, raise] })}
      />
      <Slider
        label="Height"
        value={raise}
        max={60}
        step={5}
        unit="°"
        onChange={(to) => updateView({ light: [turn, to] })}
      />
      <Slider
        label="Exposure"
        value={exposure}
        max={MAX_EXPOSURE}
        step={0.1}
        unit=""
        onChange={(to) => updateView({ exposure: to })}
      />
      <button className="button" onClick={() => updateView({ light: [0, 0], exposure: 0 })}>
        Reset the light
      </button>
    </div>
  );
}

import type { ClipOptions, ModelFormat, ModelOptions } from '../../api/types';
import { namedClips } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import { playback } from '../../state/playback/playback';
import { formatCount } from '../format';
import { Select } from '../widgets/Select';
import { ClipChecklist } from './ClipChecklist';
import { NumberInput } from './NumberInput';

export type ModelSettings = Omit<ModelOptions, 'clips'> & {
  clips?: ClipOptions[];
  hidden?: boolean;
};

interface Props {
  model: Model;
  format: ModelFormat;
  settings: ModelSettings;
  onChange: (settings: ModelSettings) => void;
}

const STILL_FORMATS: ModelFormat[] = ['o3d', 'obj', 'stl'];
const INTER_QUAKE: ModelFormat[] = ['iqm', 'iqe'];
const GAME_PATH_FORMATS: ModelFormat[] = [...INTER_QUAKE, 'md3', 'mdc'];
const PRECISIONS = [
  ['int8', '8-bit integers'],
  ['int16', '16-bit integers'],
  ['float', 'Floats'],
  ['double', 'Doubles'],
] as const;

/** The settings without those that the format has no control for. */
export function settingsFor(format: ModelFormat, settings: ModelSettings): ModelSettings {
  return {
    ...settings,
    clips: STILL_FORMATS.includes(format) ? undefined : settings.clips,
    animationOnly: INTER_QUAKE.includes(format) && !settings.still && settings.animationOnly,
  };
}

function MotionSelect({ model, format, settings, onChange }: Props) {
  const isStill = STILL_FORMATS.includes(format);
  const options = [
    ['all', isStill ? 'Rest pose' : `All clips (${formatCount(namedClips(model.clips).length)})`],
    ...(isStill ? [] : [['chosen', 'Chosen clips'] as const]),
    ['still', 'The pose on show, as a still mesh'],
  ] as const;
  const choose = (motion: string) => {
    const clip = playback.clip?.name;
    const shown = clip === undefined ? [] : [{ clip }];
    const still = clip === undefined ? {} : { clip, time: playback.time };
    onChange({
      ...settings,
      clips: motion === 'chosen' ? shown : undefined,
      still: motion === 'still' ? still : undefined,
    });
  };
  return (
    <Select
      label="Motion"
      value={settings.still ? 'still' : settings.clips ? 'chosen' : 'all'}
      options={options}
      onChange={choose}
    />
  );
}

export function ModelOptionsForm(props: Props) {
  const { model, format, settings, onChange } = props;
  const change = (changed: ModelSettings) => onChange({ ...settings, ...changed });
  const { clips, offset = [0, 0, 0] } = settings;
  const hasClips = model.clips.length > 0;
  return (
    <>
      <div className="export-options">
        {hasClips && (
          <>
            <span>Motion</span>
            <MotionSelect {...props} />
          </>
        )}
        <span>Scale</span>
        <NumberInput
          label="Scale"
          value={settings.scale}
          placeholder={1}
          onChange={(scale) => change({ scale })}
        />
        <span>Offset</span>
        <span>
          {['X', 'Y', 'Z'].map((axis, index) => (
            <NumberInput
              key={axis}
              label={`Offset along ${axis}`}
              value={settings.offset?.[index]}
              placeholder={0}
              onChange={(value = 0) => change({ offset: offset.with(index, value) as Vec3 })}
            />
          ))}
        </span>
        {GAME_PATH_FORMATS.includes(format) && (
          <>
            <span>Texture folder</span>
            <input
              className="text-input"
              type="text"
              aria-label="Texture folder"
              placeholder="In the game, such as models/players/mine"
              value={settings.textureFolder ?? ''}
              onChange={({ target }) => change({ textureFolder: target.value })}
            />
          </>
        )}
        {format === 'm3d' && (
          <>
            <span>Precision</span>
            <Select
              label="Precision"
              value={settings.precision ?? 'float'}
              options={PRECISIONS}
              onChange={(precision) => change({ precision })}
            />
          </>
        )}
      </div>
      {clips && (
        <ClipChecklist clips={model.clips} chosen={clips} onChange={(clips) => change({ clips })} />
      )}
      <label className="control">
        <input
          type="checkbox"
          checked={!!settings.hidden}
          onChange={() => change({ hidden: !settings.hidden })}
        />
        Include hidden surfaces
      </label>
      {INTER_QUAKE.includes(format) && hasClips && !settings.still && (
        <label className="control">
          <input
            type="checkbox"
            checked={!!settings.animationOnly}
            onChange={() => change({ animationOnly: !settings.animationOnly })}
          />
          Only the skeleton and clips
        </label>
      )}
    </>
  );
}

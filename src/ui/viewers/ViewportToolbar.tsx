import { Box, Camera, Focus, Layers, Maximize, Ruler, Sun, Table } from 'lucide-react';
import { lodCount, type Model } from '../../asset/model/model';
import { showDialog, updateView, useView, type Opened } from '../../state/store';
import { commandCamera } from '../../state/view/camera-commands';
import { overlaysOf } from '../../state/view/overlays';
import { toggleRuler } from '../../state/view/ruler';
import { helperColors } from '../../viewport/overlays/palette';
import { IconButton } from '../widgets/IconButton';
import { Popover } from '../widgets/Popover';
import { Select } from '../widgets/Select';
import { AppearancePicker } from './AppearancePicker';
import { CameraPicker } from './CameraPicker';
import { LightingForm } from './LightingForm';
import { SourceTextButton } from './SourceTextButton';
import { viewModesOf } from './view-modes';

function OverlaySwitches({ model }: { model: Model }) {
  const switched = useView((view) => view.overlays);
  const colors = helperColors(model);
  return overlaysOf(model, switched).map(({ id, label, on }) => (
    <label key={id} className="menu-item">
      <input
        type="checkbox"
        checked={on}
        onChange={() => updateView({ overlays: { ...switched, [id]: !on } })}
      />
      {label}
      {colors.has(id) && <span className="line-key" style={{ background: colors.get(id) }} />}
    </label>
  ));
}

export function ViewportToolbar({ opened, model }: { opened: Opened; model: Model }) {
  const { asset } = opened;
  const mode = useView((view) => view.mode);
  const lod = useView((view) => view.lod);
  const isMeasuring = useView((view) => !!view.ruler);
  const orthographic = useView((view) => view.orthographic);
  const hasSelection = useView((view) => view.part !== undefined);
  const lods = Array.from(
    { length: lodCount(model) },
    (_, level) => [level, `LOD ${level}`] as const,
  );

  return (
    <div className="floating-toolbar" role="group" aria-label="View">
      {model.meshes.length > 0 && (
        <Select
          label="View mode"
          value={mode}
          options={viewModesOf(model, mode)}
          onChange={(mode) => updateView({ mode })}
        />
      )}
      <AppearancePicker asset={asset} model={model} />
      {lods.length > 1 && (
        <Select
          label="Level of detail"
          value={lod}
          options={lods}
          onChange={(lod) => updateView({ lod })}
        />
      )}
      <CameraPicker model={model} />
      <Popover label="Overlays" className="icon-button" face={<Layers />}>
        {() => <OverlaySwitches model={model} />}
      </Popover>
      <Popover label="Background and light" className="icon-button" face={<Sun />}>
        {() => <LightingForm />}
      </Popover>
      <IconButton
        icon={Box}
        label="Orthographic"
        className="roomy-only"
        shortcut="5"
        pressed={orthographic}
        onClick={() => updateView({ orthographic: !orthographic })}
      />
      <IconButton
        icon={Maximize}
        label="Frame all"
        className="roomy-only"
        shortcut="A"
        onClick={() => commandCamera('frame-all')}
      />
      <IconButton
        icon={Ruler}
        label="Measure"
        shortcut="M"
        pressed={isMeasuring}
        onClick={toggleRuler}
      />
      <IconButton
        icon={Camera}
        label="Capture"
        shortcut="P"
        onClick={() => showDialog('capture')}
      />
      <SourceTextButton opened={opened} />
      {!!asset.tables?.length && (
        <IconButton
          icon={Table}
          label="Tables"
          onClick={() => updateView({ detour: { kind: 'table', name: '' } })}
        />
      )}
      {hasSelection && (
        <IconButton
          icon={Focus}
          label="Frame the selection"
          className="roomy-only"
          shortcut="F"
          onClick={() => commandCamera('frame-selection')}
        />
      )}
    </div>
  );
}

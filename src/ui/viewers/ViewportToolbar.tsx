import { Box, FileText, Focus, Layers, Maximize, Table } from 'lucide-react';
import type { Asset } from '../../asset/model/asset';
import { lodCount, type Model } from '../../asset/model/model';
import { updateView, useView } from '../../state/store';
import { commandCamera } from '../../state/view/camera-commands';
import { overlaysOf } from '../../state/view/overlays';
import { helperColors } from '../../viewport/overlays/palette';
import { IconButton } from '../widgets/IconButton';
import { Popover } from '../widgets/Popover';
import { Select } from '../widgets/Select';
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

export function ViewportToolbar({ asset, model }: { asset: Asset; model: Model }) {
  const mode = useView((view) => view.mode);
  const lod = useView((view) => view.lod);
  const variant = useView((view) => view.variant);
  const orthographic = useView((view) => view.orthographic);
  const hasSelection = useView((view) => view.part !== undefined);
  const lods = Array.from(
    { length: lodCount(model) },
    (_, level) => [level, `LOD ${level}`] as const,
  );
  const variants = model.variants.map(({ name }) => [name, name] as const);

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
      {variants.length > 1 && (
        <Select
          label="Variant"
          value={variant ?? variants[0][0]}
          options={variants}
          onChange={(variant) => updateView({ variant })}
        />
      )}
      {lods.length > 1 && (
        <Select
          label="Level of detail"
          value={lod}
          options={lods}
          onChange={(lod) => updateView({ lod })}
        />
      )}
      <Popover label="Overlays" className="icon-button" face={<Layers />}>
        {() => <OverlaySwitches model={model} />}
      </Popover>
      <IconButton
        icon={Box}
        label="Orthographic"
        shortcut="5"
        pressed={orthographic}
        onClick={() => updateView({ orthographic: !orthographic })}
      />
      <IconButton
        icon={Maximize}
        label="Frame all"
        shortcut="A"
        onClick={() => commandCamera('frame-all')}
      />
      {asset.text && (
        <IconButton
          icon={FileText}
          label="Source text"
          onClick={() => updateView({ detour: { kind: 'text' } })}
        />
      )}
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
          shortcut="F"
          onClick={() => commandCamera('frame-selection')}
        />
      )}
    </div>
  );
}

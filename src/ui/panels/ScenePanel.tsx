import { Axis3d, Bone, Box, Eye, EyeOff, Link2, Shapes, Tag, type LucideIcon } from 'lucide-react';
import { useMemo, useState } from 'react';
import { visibilityMask } from '../../analysis/visibility-mask';
import type { Model } from '../../asset/model/model';
import { findPart, meshStates, type MeshState } from '../../asset/model/parts';
import { useView } from '../../state/store';
import { commandCamera } from '../../state/view/camera-commands';
import { isolateMeshes, selectPart, setMeshesShown } from '../../state/view/selection';
import { classes, formatCount } from '../format';
import { partMenu } from '../menus/part-menu';
import { IconButton } from '../widgets/IconButton';
import { Name } from '../widgets/Name';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { sceneOutline, type SceneItem } from './scene-outline';

export const PART_ICONS: Record<SceneItem['kind'], LucideIcon | undefined> = {
  group: undefined,
  mesh: Box,
  helper: Shapes,
  node: Axis3d,
  bone: Bone,
  tag: Tag,
  part: Link2,
};

function SceneLine({ model, item, isShown }: { model: Model; item: SceneItem; isShown: boolean }) {
  const { kind, label, meshes, triangles } = item;
  const Icon = PART_ICONS[kind];
  const isHidden = meshes.length > 0 && !isShown;
  return (
    <>
      {Icon && <Icon className={`kind-${kind}`} />}
      <Name text={label} className={classes(kind === 'group' && 'heading', isHidden && 'muted')} />
      {isHidden && <span className="visually-hidden">(hidden)</span>}
      {triangles !== undefined && (
        <span className="detail" title="Triangles">
          {formatCount(triangles)}
        </span>
      )}
      {meshes.length > 0 && (
        <IconButton
          icon={isShown ? Eye : EyeOff}
          label={`${isShown ? 'Hide' : 'Show'} ${label}`}
          shortcut="H"
          tabIndex={-1}
          onDoubleClick={(event) => event.stopPropagation()}
          onClick={(event) => {
            event.stopPropagation();
            setMeshesShown(model, meshes, !isShown);
          }}
        />
      )}
    </>
  );
}

/** The mask for the switches of the selected part or, with nothing selected, of the model itself. */
function MaskLine({ model, states }: { model: Model; states: MeshState[] }) {
  const selected = useView((view) => view.part);
  const part = findPart(model, selected);
  const selectedNode = part?.kind === 'node' ? part.index : -1;
  const node = part?.kind === 'mesh' ? model.meshes[part.index].node : selectedNode;
  const mask = useMemo(
    () => visibilityMask(model, node, (mesh) => states[mesh].shown),
    [model, node, states],
  );
  if (!mask) return null;
  const label = mask.part < 0 ? mask.name : `${mask.name} of ${model.nodes[mask.part].name}`;
  return (
    <div className="toolbar wraps">
      <span className="muted">{label}</span>
      <output aria-label={label} style={{ userSelect: 'all' }}>
        {String(mask.value)}
      </output>
    </div>
  );
}

export function ScenePanel({ model }: { model: Model }) {
  const [query, setQuery] = useState('');
  const lod = useView((view) => view.lod);
  const variant = useView((view) => view.variant);
  const visibility = useView((view) => view.visibility);
  const selected = useView((view) => view.part);
  const { source, startsOpen } = useMemo(
    () => sceneOutline(model, lod, query),
    [model, lod, query],
  );
  const states = useMemo(
    () => meshStates(model, { lod, variant, visibility }),
    [model, lod, variant, visibility],
  );
  const isShown = (item: SceneItem) => item.meshes.some((mesh) => states.at(mesh)?.shown);

  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search the scene" value={query} onChange={setQuery} />
      </div>
      <TreeView
        label="Scene"
        source={source}
        initiallyExpanded={startsOpen}
        selectedId={selected}
        selectsOnFocus
        empty={query === '' ? 'The model has no parts.' : 'No part matches.'}
        onSelect={(item) => selectPart(model, item.part)}
        onActivate={() => commandCamera('frame-selection')}
        onRowKey={(event, item) => {
          if (item.meshes.length === 0 || event.ctrlKey || event.metaKey) return;
          if (event.key === 'h') setMeshesShown(model, item.meshes, !isShown(item));
          else if (event.key === 'i') isolateMeshes(model, item.meshes);
          else return;
          event.preventDefault();
        }}
        menuFor={(item) => partMenu(model, item.part, item.meshes)}
      >
        {(item) => <SceneLine model={model} item={item} isShown={isShown(item)} />}
      </TreeView>
      <MaskLine model={model} states={states} />
    </>
  );
}

import { useMemo, useState } from 'react';
import type { Model } from '../../asset/model/model';
import { findPart, meshStates, partName } from '../../asset/model/parts';
import { flatHierarchy, outlineSource } from '../../display/outline';
import { useView, type Opened } from '../../state/store';
import { selectPart } from '../../state/view/selection';
import { counted, cssColor } from '../format';
import { matchesQuery } from '../widgets/ChoiceList';
import { SearchBox } from '../widgets/SearchBox';
import { Thumbnail } from '../widgets/Thumbnail';
import { TreeView } from '../widgets/TreeView';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { MaterialDetail, shownColor } from './MaterialDetail';
import { TextureTile, useTextureThumbnail } from './TextureTile';

const TILE_HEIGHT = 44;
const MATERIAL_HEIGHT = 28;
const USUAL_MATERIAL_ROWS = 5.5;

interface Props {
  opened: Opened;
  model: Model;
  query: string;
}

function MaterialLine({
  opened,
  model,
  index,
  uses,
}: Omit<Props, 'query'> & { index: number; uses: number }) {
  const { maps, baseColor } = model.materials[index];
  const name = partName(model, { kind: 'material', index });
  return (
    <>
      <Thumbnail pixels={useTextureThumbnail(opened, maps.baseColor?.texture)?.pixels}>
        <span className="flat" style={{ background: cssColor(shownColor(baseColor)) }} />
      </Thumbnail>
      <span className="name" title={name}>
        {name}
      </span>
      <span className="detail">{uses > 0 ? counted(uses, 'mesh') : 'not in use'}</span>
    </>
  );
}

function Materials({ opened, model, query }: Props) {
  const variant = useView((view) => view.variant);
  const part = findPart(
    model,
    useView((view) => view.part),
  );
  const { source, listed, states, uses } = useMemo(() => {
    const states = meshStates(model, { variant, lod: 0, visibility: {} });
    const uses = model.materials.map(() => 0);
    for (const { material } of states) uses[material]++;
    const listed = [...model.materials.keys()]
      .filter((index) => matchesQuery(model.materials[index].name, query))
      .sort((a, b) => Number(uses[b] > 0) - Number(uses[a] > 0));
    const source = outlineSource(flatHierarchy(listed, String), (index) => ({
      index,
      expandable: false,
    }));
    return { source, listed, states, uses };
  }, [model, variant, query]);
  const chosen = { material: part?.index, mesh: part && states.at(part.index)?.material };
  const shown =
    (part?.kind === 'mesh' || part?.kind === 'material' ? chosen[part.kind] : undefined) ??
    listed.at(0);
  const maxHeight = Math.max(listed.length, 2) * MATERIAL_HEIGHT;
  const flexBasis = Math.min(maxHeight, USUAL_MATERIAL_ROWS * MATERIAL_HEIGHT);
  return (
    <>
      <div className="column material-list" style={{ flexBasis, maxHeight }}>
        <TreeView
          label="Materials"
          source={source}
          rowHeight={MATERIAL_HEIGHT}
          selectedId={shown?.toString()}
          selectsOnFocus
          empty="No material matches."
          onSelect={({ index }) => selectPart(model, { kind: 'material', index })}
        >
          {({ index }) =>
            index in uses && <MaterialLine {...{ opened, model, index }} uses={uses[index]} />
          }
        </TreeView>
      </div>
      {shown !== undefined && (
        <MaterialDetail {...{ opened, model }} material={model.materials[shown]} />
      )}
    </>
  );
}

function Textures({ opened, model, query }: Props) {
  const list = useVirtualRows(TILE_HEIGHT);
  const listed = [...model.textures.keys()].filter((index) =>
    matchesQuery(model.textures[index].name, query),
  );
  return (
    <div className="fill">
      <VirtualRows list={list} count={listed.length} role="group" aria-label="Textures">
        {(row) => <TextureTile {...{ opened, model }} texture={listed[row]} />}
      </VirtualRows>
    </div>
  );
}

export function MaterialsPanel({ opened, model }: Omit<Props, 'query'>) {
  const [query, setQuery] = useState('');
  const [showsTextures, setShowsTextures] = useState(false);
  const List = showsTextures ? Textures : Materials;
  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search by name" value={query} onChange={setQuery} />
        {model.textures.length > 0 && (
          <div className="segments">
            <button aria-pressed={showsTextures} onClick={() => setShowsTextures(!showsTextures)}>
              All textures
            </button>
          </div>
        )}
      </div>
      <List {...{ opened, model, query }} />
    </>
  );
}

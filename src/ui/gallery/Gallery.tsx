import { TextSearch } from 'lucide-react';
import { useCallback } from 'react';
import { create } from 'zustand';
import type { GalleryQuery, GalleryTile } from '../../engine/service/catalogue-server';
import { baseName, folderOf } from '../../files/paths';
import { useCatalogue } from '../../state/catalogue/catalogue';
import { search } from '../../state/catalogue/search';
import { useApp } from '../../state/store';
import { showDock } from '../../state/workspace/dock';
import { previewFile } from '../../state/workspace/tabs';
import { formatBytes, formatCount } from '../format';
import { fileMenu } from '../menus/file-menu';
import { showContextMenu } from '../menus/menu';
import { Name } from '../widgets/Name';
import { SearchBox } from '../widgets/SearchBox';
import { Select } from '../widgets/Select';
import { CatalogueStatus } from './CatalogueStatus';
import { FilePicture } from './FilePicture';
import { TileGrid } from './TileGrid';
import { KINDS } from './kinds';
import { useAskCatalogue, useCatalogueAnswer } from './use-catalogue';

const ORDERS = [
  ['kind', 'By kind'],
  ['name', 'By name'],
  ['folder', 'By folder'],
  ['size', 'Largest first'],
] as const;

/** It outlives the gallery, so that Back returns to the same list. */
const useQuery = create<GalleryQuery>(() => ({ filter: '', order: 'kind' }));

useApp.subscribe(({ workspace }, previous) => {
  if (workspace !== previous.workspace) useQuery.setState(useQuery.getInitialState(), true);
});

function KindFilter({ filter, kind: chosen }: GalleryQuery) {
  const { value } = useCatalogueAnswer(
    useCallback(
      (client) => client.catalogue('gallery', { ...useQuery.getState(), filter }, 0, 0),
      [filter],
    ),
  );
  const counts = value?.counts.filter(({ kind, count }) => count > 0 || kind === chosen) ?? [];
  const all = { kind: undefined, count: counts.reduce((sum, { count }) => sum + count, 0) };
  return (
    <div className="toolbar kind-filter" role="group" aria-label="Kind">
      {[all, ...counts].map(({ kind, count }) => (
        <button
          key={kind ?? ''}
          aria-pressed={kind === chosen}
          onClick={() => useQuery.setState({ kind })}
        >
          {kind ? KINDS[kind].label : 'All'} <small>{formatCount(count)}</small>
        </button>
      ))}
    </div>
  );
}

function AssetTile({ tile: { file, name, kind, size, picture } }: { tile: GalleryTile }) {
  const { Icon } = KINDS[kind];
  const folder = baseName(folderOf(file));
  const place = folder === name ? baseName(folderOf(folderOf(file))) : folder;
  return (
    <>
      <FilePicture path={picture}>
        <Icon className={`kind-${kind}`} />
      </FilePicture>
      <Name text={name} title={file} />
      <small className="name">{[place, formatBytes(size)].filter(Boolean).join(' · ')}</small>
    </>
  );
}

function searchInside(): void {
  const { filter: text } = useQuery.getState();
  showDock('search');
  if (text !== '') search({ text, regex: false });
}

/** The home view: every asset of the drop. */
export default function Gallery() {
  const query = useQuery();
  const ask = useAskCatalogue();
  const isStarted = useCatalogue((state) => !!state.client);
  const fetchTiles = useCallback(
    async (start: number, count: number) =>
      (await ask((client) => client.catalogue('gallery', query, start, count))) ?? {
        total: 0,
        start,
        rows: [],
      },
    [ask, query],
  );
  const place = JSON.stringify(query);
  return (
    <>
      <div className="toolbar gallery-bar">
        <SearchBox
          label="Filter by name"
          value={query.filter}
          onChange={(filter) => useQuery.setState({ filter })}
        />
        <Select
          label="Order"
          value={query.order}
          options={ORDERS}
          onChange={(order) => useQuery.setState({ order })}
        />
        <button className="button" aria-label="Search inside files" onClick={searchInside}>
          <TextSearch /> <span className="wide-only">Search inside files</span>
        </button>
      </div>
      <KindFilter {...query} />
      <TileGrid<GalleryTile>
        key={place}
        label="Assets"
        place={place}
        fetchTiles={fetchTiles}
        pathOf={({ file }) => file}
        onOpen={({ file }) => void previewFile(file)}
        onMenu={(event, { file, name, kind }) =>
          showContextMenu(
            event,
            name,
            fileMenu({
              path: file,
              kind: kind === 'character' || kind === 'model' ? 'model' : 'other',
            }),
          )
        }
        empty={isStarted ? 'No asset matches.' : ''}
      >
        {(tile) => <AssetTile tile={tile} />}
      </TileGrid>
      <CatalogueStatus />
    </>
  );
}

import { ArrowUp } from 'lucide-react';
import { useCallback } from 'react';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { useGameView } from '../../state/files/game-view';
import { useApp, type Opened } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { previewFile } from '../../state/workspace/tabs';
import { counted, formatBytes } from '../format';
import { FilePicture } from '../gallery/FilePicture';
import { TileGrid } from '../gallery/TileGrid';
import { showContextMenu } from '../menus/menu';
import { rowMenu } from '../menus/row-menu';
import { FILE_ICONS } from '../panels/file-icons';
import { IconButton } from '../widgets/IconButton';
import { Name } from '../widgets/Name';
import { useAsync } from '../widgets/use-async';
import { useDrawn } from './use-drawn';

const PICTURED_KINDS: FileRow['kind'][] = ['assembly', 'model', 'image'];

function FileTile({ file: { name, path, kind, size, items, samples = [] } }: { file: FileRow }) {
  const Icon = FILE_ICONS[kind];
  const icon = <Icon className={`kind-${kind}`} />;
  return (
    <>
      {samples.length > 0 ? (
        <span className="folder-samples" data-count={samples.length}>
          {samples.map((sample) => (
            <FilePicture key={sample} path={sample} />
          ))}
          {icon}
        </span>
      ) : (
        <FilePicture path={PICTURED_KINDS.includes(kind) ? path : undefined}>{icon}</FilePicture>
      )}
      <Name text={name} />
      <small>{size === undefined ? counted(items ?? 0, 'item') : formatBytes(size)}</small>
    </>
  );
}

function open({ kind, path }: FileRow): void {
  if (kind === 'folder' || kind === 'archive') showFolder(path);
  else void previewFile(path);
}

/** A folder or archive as tiles. */
export function FolderViewer({ opened, path }: { opened?: Opened; path: string }) {
  const revision = useApp((state) => state.fileRevision);
  const asGame = useGameView();
  const fetchTiles = useCallback(
    async (start: number, count: number) => ({
      ...(await engine.call((remote) => remote.folderRows(path, start, count, asGame))),
      revision,
    }),
    [path, revision, asGame],
  );
  const { value, isCurrent } = useAsync(useCallback(() => fetchTiles(0, 0), [fetchTiles]));
  useDrawn(opened, isCurrent);
  return (
    <>
      <div className="toolbar">
        <IconButton
          icon={ArrowUp}
          label="Enclosing folder"
          disabled={path === ''}
          onClick={() => showFolder(folderOf(path))}
        />
        <span className="name">{path || 'All files'}</span>
        <span className="muted">{counted(value?.total ?? 0, 'item')}</span>
      </div>
      <TileGrid<FileRow>
        key={path}
        label="Thumbnails"
        place={path}
        fetchTiles={fetchTiles}
        pathOf={(file) => file.path}
        onOpen={open}
        onMenu={(event, file) => showContextMenu(event, file.name, rowMenu(file))}
        empty="Nothing is here."
      >
        {(file) => <FileTile file={file} />}
      </TileGrid>
    </>
  );
}

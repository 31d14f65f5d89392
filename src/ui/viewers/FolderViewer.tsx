import { ArrowUp } from 'lucide-react';
import { useCallback } from 'react';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { useApp, type Opened } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { previewFile } from '../../state/workspace/tabs';
import { counted, formatBytes } from '../format';
import { fileMenu } from '../menus/file-menu';
import { showContextMenu } from '../menus/menu';
import { FILE_ICONS } from '../panels/file-icons';
import { IconButton } from '../widgets/IconButton';
import { Name } from '../widgets/Name';
import { Thumbnail, useInTurn } from '../widgets/Thumbnail';
import { useRemoteRows, useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { useDrawn } from './use-drawn';

const TILE_WIDTH = 132;
const TILE_HEIGHT = 156;
const PICTURED_KINDS: FileRow['kind'][] = ['assembly', 'model', 'image'];

function FileTile({ file: { name, path, kind, size } }: { file: FileRow }) {
  const Icon = FILE_ICONS[kind];
  const pixels = useInTurn(
    useCallback(
      async () =>
        PICTURED_KINDS.includes(kind)
          ? engine.call((remote) => remote.fileThumbnail(path))
          : undefined,
      [kind, path],
    ),
  );
  const isFolder = kind === 'folder' || kind === 'archive';
  return (
    <button
      className="file-tile"
      title={name}
      onClick={() => (isFolder ? showFolder(path) : void previewFile(path))}
      onContextMenu={(event) => showContextMenu(event, name, fileMenu({ kind, path }))}
    >
      <Thumbnail pixels={pixels}>
        <Icon className={`kind-${kind}`} />
      </Thumbnail>
      <Name text={name} />
      <small>{size === undefined ? 'folder' : formatBytes(size)}</small>
    </button>
  );
}

/** A folder or archive as tiles. Only those on screen exist, so only they get pictures. */
export function FolderViewer({ opened, path }: { opened: Opened; path: string }) {
  const revision = useApp((state) => state.fileRevision);
  const list = useVirtualRows(TILE_HEIGHT);
  const columns = Math.max(1, Math.floor(list.width / TILE_WIDTH));
  const { total, rowAt, isCurrent } = useRemoteRows(
    { first: list.first * columns, end: list.end * columns },
    useCallback(
      async (start: number, count: number) => ({
        ...(await engine.call((remote) => remote.folderRows(path, start, count))),
        revision,
      }),
      [path, revision],
    ),
  );
  useDrawn(opened, isCurrent);

  const renderRow = (row: number) => (
    <div className="tile-row" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {Array.from({ length: columns }, (_, column) => rowAt(row * columns + column)).map(
        (file) => file && <FileTile key={file.path} file={file} />,
      )}
    </div>
  );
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
        <span className="muted">{counted(total, 'item')}</span>
      </div>
      <div className="fill">
        <VirtualRows
          list={list}
          count={Math.ceil(total / columns)}
          role="group"
          aria-label="Thumbnails"
        >
          {renderRow}
        </VirtualRows>
      </div>
    </>
  );
}

import { Layers } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent } from 'react';
import type { OutlineSource } from '../../display/outline';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { useGameView } from '../../state/files/game-view';
import { useApp } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { skim } from '../../state/workspace/history';
import { openInTab, previewFile } from '../../state/workspace/tabs';
import { SideLabel } from '../diff/SideLabel';
import { ChangeMark } from '../editing/ChangeMark';
import { classes, formatBytes } from '../format';
import { itemForKey } from '../menus/menu';
import { rowMenu } from '../menus/row-menu';
import { IconButton } from '../widgets/IconButton';
import { FolderName, Name } from '../widgets/Name';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FILE_ICONS } from './file-icons';

function FileLine({ row, showsFolder }: { row: FileRow; showsFolder: boolean }) {
  const Icon = FILE_ICONS[row.kind];
  const { overriddenBy, overrides = [], archive } = row;
  const title = [
    row.path,
    ...(overriddenBy ? [`The game loads ${overriddenBy} instead`] : []),
    ...overrides.map((other) => `Overrides ${other}`),
  ].join('\n');
  return (
    <>
      <Icon className={`kind-${row.kind}`} />
      <Name text={row.name} title={title} className={classes(row.overriddenBy && 'overridden')} />
      {showsFolder && <FolderName path={folderOf(row.path)} />}
      <ChangeMark path={row.path} />
      <SideLabel path={row.path} isExact />
      {overrides.length > 0 && (
        <span className="overrides" title={title}>
          <Layers role="img" aria-label={`Overrides ${overrides.join(', ')}`} />
        </span>
      )}
      {archive !== undefined ? (
        <span className="detail archive-name" title={`From ${archive}`}>
          {archive}
        </span>
      ) : (
        !showsFolder &&
        row.size !== undefined && <span className="detail">{formatBytes(row.size)}</span>
      )}
    </>
  );
}

function preview({ kind, path }: FileRow, byArrowKey?: boolean): void {
  if (kind === 'folder' || (kind === 'archive' && byArrowKey)) return;
  void (byArrowKey ? skim(() => previewFile(path)) : previewFile(path));
}

function activate({ kind, path }: FileRow): void {
  if (kind === 'folder' || kind === 'archive') showFolder(path);
  else void openInTab(path);
}

function onRowKey(event: KeyboardEvent, row: FileRow): void {
  const item = event.key.length === 1 ? itemForKey(rowMenu(row), event.key) : undefined;
  if (item) event.preventDefault();
  item?.run();
}

function FileList() {
  const [query, setQuery] = useState('');
  const revision = useApp((state) => state.fileRevision);
  const asset = useApp((state) => state.opened?.asset);
  const asGame = useGameView();
  const source = useMemo(
    (): OutlineSource<FileRow> & { revision: number } => ({
      revision,
      rows: (expanded, start, count) =>
        engine.call((remote) => remote.fileRows(query, expanded, start, count, asGame)),
      reveal: (expanded, path) =>
        engine.call((remote) => remote.revealFile(query, expanded, path, asGame)),
    }),
    [query, revision, asGame],
  );

  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search files" value={query} onChange={setQuery} />
        <IconButton
          icon={Layers}
          label="As the game sees it, with archives merged"
          pressed={asGame}
          onClick={() => useGameView.setState(!asGame, true)}
        />
      </div>
      <TreeView
        label="Files"
        source={source}
        selectedId={asset?.path}
        togglesOnClick
        empty={query === '' ? 'No files.' : 'No file matches.'}
        selectsOnFocus
        onSelect={preview}
        onActivate={activate}
        onRowKey={onRowKey}
        menuFor={rowMenu}
      >
        {(row) => <FileLine row={row} showsFolder={query.trim() !== ''} />}
      </TreeView>
    </>
  );
}

/** A search among files that have been closed must not hide the next ones. */
export function FilesPanel() {
  return <FileList key={useApp((state) => state.workspace)} />;
}

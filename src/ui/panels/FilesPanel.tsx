import { useMemo, useState, type KeyboardEvent } from 'react';
import type { OutlineSource } from '../../display/outline';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { useApp } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { skim } from '../../state/workspace/history';
import { openInTab, previewFile } from '../../state/workspace/tabs';
import { SideLabel } from '../diff/SideLabel';
import { ChangeMark } from '../editing/ChangeMark';
import { classes, formatBytes } from '../format';
import { fileMenu } from '../menus/file-menu';
import { itemForKey } from '../menus/menu';
import { Name } from '../widgets/Name';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FILE_ICONS } from './file-icons';

function FileLine({ row, showsFolder }: { row: FileRow; showsFolder: boolean }) {
  const Icon = FILE_ICONS[row.kind];
  const title = row.overriddenBy
    ? `${row.path}\nThe game loads ${row.overriddenBy} instead`
    : row.path;
  return (
    <>
      <Icon className={`kind-${row.kind}`} />
      <Name text={row.name} title={title} className={classes(row.overriddenBy && 'overridden')} />
      {showsFolder && <Name text={folderOf(row.path)} className="folder-name" />}
      <ChangeMark path={row.path} />
      <SideLabel path={row.path} isExact />
      {row.size !== undefined && <span className="detail">{formatBytes(row.size)}</span>}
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
  const item = event.key.length === 1 ? itemForKey(fileMenu(row), event.key) : undefined;
  if (item) event.preventDefault();
  item?.run();
}

function FileList() {
  const [query, setQuery] = useState('');
  const revision = useApp((state) => state.fileRevision);
  const asset = useApp((state) => state.opened?.asset);
  const source = useMemo(
    (): OutlineSource<FileRow> & { revision: number } => ({
      revision,
      rows: (expanded, start, count) =>
        engine.call((remote) => remote.fileRows(query, expanded, start, count)),
      reveal: (expanded, path) => engine.call((remote) => remote.revealFile(query, expanded, path)),
    }),
    [query, revision],
  );

  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search files" value={query} onChange={setQuery} />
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
        menuFor={fileMenu}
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

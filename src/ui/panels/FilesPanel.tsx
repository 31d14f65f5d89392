import { Plus } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import type { OutlineSource } from '../../asset/outline';
import type { FileRow } from '../../engine/service/file-outline';
import { baseName, folderOf } from '../../files/paths';
import { engine } from '../../state/engine-client';
import { applyFile, openFile } from '../../state/opening';
import { useApp } from '../../state/store';
import { classes, formatBytes } from '../format';
import { IconButton } from '../widgets/IconButton';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FILE_ICONS } from './file-icons';

function FileLine({
  row,
  showsFolder,
  applyTo,
}: {
  row: FileRow;
  showsFolder: boolean;
  applyTo?: string;
}) {
  const Icon = FILE_ICONS[row.kind];
  const title = row.overriddenBy
    ? `${row.path}\nThe game loads ${row.overriddenBy} instead`
    : row.path;
  return (
    <>
      <Icon className={`kind-${row.kind}`} />
      <span className={classes('name', row.overriddenBy && 'overridden')} title={title}>
        {row.name}
        {showsFolder && <span className="muted"> {folderOf(row.path)}</span>}
      </span>
      {applyTo && (
        <IconButton
          icon={Plus}
          label={`Apply to ${applyTo}`}
          shortcut="+"
          className="row-action"
          tabIndex={-1}
          aria-hidden
          onClick={(event) => {
            event.stopPropagation();
            void applyFile(row.path);
          }}
        />
      )}
      {row.size !== undefined && <span className="detail">{formatBytes(row.size)}</span>}
    </>
  );
}

export function FilesPanel() {
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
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
  const canApply = ({ kind, path }: FileRow) =>
    !!(asset?.model ?? asset?.tables) &&
    kind !== 'folder' &&
    kind !== 'archive' &&
    path !== asset?.path;

  function open({ kind, path }: FileRow) {
    if (kind !== 'folder' && path !== asset?.path) void openFile(path);
  }

  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search files" value={typed} onChange={setTyped} />
      </div>
      <TreeView
        label="Files"
        source={source}
        selectedId={asset?.path}
        togglesOnClick
        empty={query === '' ? 'No files.' : 'No file matches.'}
        onSelect={open}
        onRowKey={(event, row) => {
          if (event.key === 'Enter') open(row);
          if (event.key === '+' && canApply(row)) void applyFile(row.path);
        }}
      >
        {(row) => (
          <FileLine
            row={row}
            showsFolder={query.trim() !== ''}
            applyTo={asset && canApply(row) ? baseName(asset.path) : undefined}
          />
        )}
      </TreeView>
    </>
  );
}

import { FolderOutput, GitCompareArrows, LayoutGrid, Link2, ListChecks, Plus } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ComponentProps } from 'react';
import type { Asset } from '../../asset/model/asset';
import { findPart, partName } from '../../asset/model/parts';
import type { OutlineSource } from '../../display/outline';
import type { FileRow } from '../../engine/service/file-outline';
import { baseName, folderOf } from '../../files/paths';
import { applyFile, attachFile } from '../../state/files/request-changes';
import { openCheck, openDiff, openExportMany } from '../../state/jobs/dialogs';
import { useApp, useView } from '../../state/store';
import { goToFile } from '../../state/view/navigation';
import { engine } from '../../state/worker/engine-client';
import { classes, formatBytes } from '../format';
import { showFolder } from '../viewers/FolderViewer';
import { RowAction } from '../widgets/RowAction';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FILE_ICONS } from './file-icons';

type Action = ComponentProps<typeof RowAction>;

function folderActions(path: string): Action[] {
  return [
    { icon: ListChecks, label: 'Check', shortcut: '!', run: () => openCheck(path) },
    {
      icon: FolderOutput,
      label: 'Extract or convert',
      shortcut: '>',
      run: () => openExportMany(path),
    },
    {
      icon: LayoutGrid,
      label: 'Show as thumbnails',
      shortcut: 'Enter',
      run: () => showFolder(path),
    },
  ];
}

/** What can be done with a file besides opening it. `to` is the selected tag or bone. */
function actionsFor({ kind, path }: FileRow, asset: Asset | undefined, to?: string): Action[] {
  if (!asset || path === asset.path) return [];
  if (kind === 'folder') return folderActions(path);
  const applyLabel = `Apply to ${baseName(asset.path)}`;
  const apply: Action = {
    icon: Plus,
    label: applyLabel,
    shortcut: '+',
    run: () => applyFile(path),
  };
  // Some engines ship each animation as an archive of its own.
  const isBeside = asset.model && !asset.path.startsWith(`${path}/`);
  if (kind === 'archive') return [...folderActions(path), ...(isBeside ? [apply] : [])];
  const actions: Action[] = [
    {
      icon: GitCompareArrows,
      label: `Compare with ${baseName(asset.path)}`,
      shortcut: '~',
      run: () => openDiff(asset.path, path),
    },
  ];
  if (asset.model && (kind === 'model' || kind === 'assembly')) {
    const label = to === undefined ? 'Stand alongside' : `Attach to ${to}`;
    actions.push({ icon: Link2, label, shortcut: '=', run: () => attachFile({ path, to }) });
  }
  if (asset.model ?? asset.tables) actions.push(apply);
  return actions;
}

function FileLine({
  row,
  showsFolder,
  actions,
}: {
  row: FileRow;
  showsFolder: boolean;
  actions: Action[];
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
      {actions.map((action) => (
        <RowAction key={action.shortcut} {...action} />
      ))}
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
  const part = findPart(
    asset?.model,
    useView((view) => view.part),
  );
  const node = asset?.model && part?.kind === 'node' ? partName(asset.model, part) : undefined;

  function open({ kind, path }: FileRow) {
    if (kind !== 'folder' && path !== asset?.path) void goToFile(path);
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
          const action = actionsFor(row, asset, node).find(
            ({ shortcut }) => shortcut === event.key,
          );
          if (action) action.run();
          else if (event.key === 'Enter') open(row);
        }}
      >
        {(row) => (
          <FileLine
            row={row}
            showsFolder={query.trim() !== ''}
            actions={actionsFor(row, asset, node)}
          />
        )}
      </TreeView>
    </>
  );
}

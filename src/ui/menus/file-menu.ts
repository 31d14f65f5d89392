import {
  AppWindow,
  Copy,
  FolderOutput,
  GitCompareArrows,
  LayoutGrid,
  Link2,
  ListChecks,
  Plus,
  X,
} from 'lucide-react';
import { partName } from '../../asset/model/parts';
import type { FileRow } from '../../engine/service/file-outline';
import { baseName } from '../../files/paths';
import { closeDrop } from '../../state/files/close-drop';
import { dropAt } from '../../state/files/drop-list';
import { applyFile, attachFile } from '../../state/files/request-changes';
import { compare } from '../../state/jobs/comparing';
import { openCheck, openDiff, openExportMany } from '../../state/jobs/dialogs';
import { useApp, type Drop } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { selectedPart } from '../../state/view/selection';
import { openInTab } from '../../state/workspace/tabs';
import { copyText } from '../clipboard';
import { entryItems } from '../editing/entry-items';
import type { MenuGroups, MenuItem } from './menu';

type File = Pick<FileRow, 'kind' | 'path'>;

export function closeDropItem(drop: Drop): MenuItem {
  return { Icon: X, label: `Close the drop “${drop.name}”`, run: () => closeDrop(drop) };
}

export function copyPathItem(path: string): MenuItem {
  return { Icon: Copy, label: 'Copy the path', run: () => copyText('the path', path) };
}

function folderItems(path: string): MenuItem[] {
  return [
    { Icon: LayoutGrid, label: 'Show as thumbnails', key: 'Enter', run: () => showFolder(path) },
    { Icon: ListChecks, label: 'Check…', key: '!', run: () => openCheck(path) },
    { Icon: FolderOutput, label: 'Extract or convert…', key: '>', run: () => openExportMany(path) },
  ];
}

/** What the file can add to the open one. */
function combiningItems({ kind, path }: File): MenuGroups[number] {
  const asset = useApp.getState().opened?.asset;
  // Some engines ship each animation as an archive of its own, so an archive can be applied too.
  if (!asset || kind === 'folder' || `${asset.path}/`.startsWith(`${path}/`)) return [];
  const part = selectedPart();
  const to = asset.model && part?.kind === 'node' ? partName(asset.model, part) : undefined;
  return [
    !!(asset.model ?? asset.tables) && {
      Icon: Plus,
      label: `Apply to ${baseName(asset.path)}`,
      key: '+',
      run: () => applyFile(path),
    },
    asset.model &&
      (kind === 'model' || kind === 'assembly') && {
        Icon: Link2,
        label: to === undefined ? 'Stand alongside' : `Attach to ${to}`,
        key: '=',
        run: () => attachFile({ path, to }),
      },
  ];
}

function comparingItems({ kind, path }: File): MenuGroups[number] {
  const { opened, jobPaths, dock } = useApp.getState();
  const open = opened?.asset.path;
  const chosen = dock.open.includes('diff') ? jobPaths.diffA : undefined;
  const isFile = kind !== 'folder' && kind !== 'archive';
  const against = (a: string | undefined, name: string, key?: string) =>
    a !== undefined &&
    a !== path && {
      Icon: GitCompareArrows,
      label: `Compare with ${name}`,
      key,
      run: () => compare(a, path),
    };
  return [
    isFile && against(open, baseName(open ?? ''), '~'),
    chosen !== open && against(chosen, `A (${baseName(chosen ?? '')})`),
    { label: 'Choose as A for comparing', run: () => openDiff(path) },
  ];
}

/** All that can be done with a file, archive or folder of the drop. */
export function fileMenu(file: File): MenuGroups {
  const { kind, path } = file;
  const drop = dropAt(useApp.getState().drops, path);
  const open = {
    Icon: AppWindow,
    label: 'Open in a tab',
    key: 'Enter',
    run: () => openInTab(path),
  };
  return [
    kind === 'folder' || kind === 'archive' ? folderItems(path) : [open],
    combiningItems(file),
    comparingItems(file),
    entryItems(file),
    [copyPathItem(path), drop && closeDropItem(drop)],
  ];
}

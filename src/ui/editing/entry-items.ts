import { Download, FilePlus, Package, Pencil, Replace, Trash2 } from 'lucide-react';
import type { FileRow } from '../../engine/service/file-outline';
import { ARCHIVE_EXTENSIONS } from '../../export/export-formats';
import { extensionOf, isWithin, joinPath } from '../../files/paths';
import { useChanges } from '../../state/editing/change-list';
import { editText, makeEdit } from '../../state/editing/editing';
import { saveCopy } from '../../state/editing/saving';
import { openPack } from '../../state/jobs/dialogs';
import { copyOf } from '../../state/library/drops';
import { notifyFailure } from '../../state/notices';
import { showDock } from '../../state/workspace/dock';
import type { MenuGroups } from '../menus/menu';
import { saveFile } from '../save-file';
import { pickFile } from '../shell/pickers';

/** The innermost archive on the way to `path` that can be written, and the rest of the way. */
function splitAtArchive(path: string, includesLast: boolean) {
  const parts = path.split('/');
  const isArchive = (part: string, index: number) =>
    ARCHIVE_EXTENSIONS.includes(extensionOf(part)) && (includesLast || index < parts.length - 1);
  const end = parts.findLastIndex(isArchive) + 1;
  return end > 0
    ? { file: parts.slice(0, end).join('/'), entry: parts.slice(end).join('/') }
    : undefined;
}

async function putEntry(file: string, entry: string, content: File | null): Promise<void> {
  await makeEdit({ kind: 'entry', file, entry, bytes: content && (await copyOf(content)) });
  showDock('changes');
}

function saveChanged(path: string): Promise<void> {
  showDock('changes');
  return saveCopy(path, saveFile);
}

/** How a file, archive or folder of the drop can be changed, packed and saved. */
export function entryItems({ kind, path }: Pick<FileRow, 'kind' | 'path'>): MenuGroups[number] {
  const holdsFiles = kind === 'folder' || kind === 'archive';
  const inside = holdsFiles ? splitAtArchive(path, true) : undefined;
  const around = kind === 'folder' ? undefined : splitAtArchive(path, false);
  const isChanged = useChanges.getState().applied.some(({ file }) => isWithin(file, path));
  return [
    kind === 'text' && { Icon: Pencil, label: 'Edit the text', run: () => editText(path) },
    inside && {
      Icon: FilePlus,
      label: 'Add a file…',
      run: () =>
        pickFile((added) =>
          putEntry(inside.file, joinPath(inside.entry, added.name), added).catch(notifyFailure),
        ),
    },
    around && {
      Icon: Replace,
      label: 'Replace with a file…',
      run: () =>
        pickFile((other) => putEntry(around.file, around.entry, other).catch(notifyFailure)),
    },
    around && {
      Icon: Trash2,
      label: 'Remove from the archive',
      run: () => putEntry(around.file, around.entry, null).catch(notifyFailure),
    },
    isChanged &&
      kind !== 'folder' && {
        Icon: Download,
        label: 'Save a copy with its changes',
        run: () => saveChanged(path),
      },
    holdsFiles && { Icon: Package, label: 'Pack as an archive…', run: () => openPack(path) },
  ];
}

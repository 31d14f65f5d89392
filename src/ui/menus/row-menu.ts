import { FileStack, LayoutGrid, Network, TextSearch } from 'lucide-react';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { search } from '../../state/catalogue/search';
import { updateView } from '../../state/store';
import { showFolder } from '../../state/view/navigation';
import { showDock } from '../../state/workspace/dock';
import { previewFile } from '../../state/workspace/tabs';
import { fileMenu } from './file-menu';
import type { MenuGroups } from './menu';

function searchIn(path: string): void {
  showDock('search');
  search({ path });
}

async function showUsers(path: string): Promise<void> {
  await previewFile(path);
  updateView({ rightPanel: 'references' });
}

/** The menu of a row or tile of a folder. */
export function rowMenu(row: FileRow): MenuGroups {
  const { kind, path, isMerged, overrides = [] } = row;
  // A merged folder is no one place that a job could work on.
  if (isMerged)
    return [
      [
        {
          Icon: LayoutGrid,
          label: 'Show as thumbnails',
          key: 'Enter',
          run: () => showFolder(path),
        },
      ],
    ];
  const own =
    kind === 'folder' || kind === 'archive'
      ? { Icon: TextSearch, label: 'Search inside…', run: () => searchIn(path) }
      : { Icon: Network, label: 'Show what uses it', run: () => showUsers(path) };
  const overridden = overrides.map((other) => ({
    Icon: FileStack,
    label: `Open what it overrides in ${folderOf(other)}`,
    run: () => previewFile(other),
  }));
  const [first, ...others] = fileMenu(row);
  return [[...first, own], overridden, ...others];
}

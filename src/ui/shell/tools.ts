import { Download, FolderOutput, GitCompareArrows, ListChecks } from 'lucide-react';
import type { Asset } from '../../asset/model/asset';
import { openCheck, openDiff, openExport, openExportMany } from '../../state/jobs/dialogs';

/** The jobs that can be started now, for the menu and the list of commands. */
export function toolsFor(asset: Asset | undefined) {
  const exportThis = { Icon: Download, label: 'Export this file', key: 'E', run: openExport };
  return [
    ...(asset ? [exportThis] : []),
    {
      Icon: FolderOutput,
      label: 'Extract or convert many files',
      key: 'Shift+E',
      run: () => openExportMany(asset?.archive && asset.path),
    },
    { Icon: ListChecks, label: 'Check files', key: 'C', run: () => openCheck() },
    { Icon: GitCompareArrows, label: 'Compare files', key: 'D', run: () => openDiff() },
  ];
}

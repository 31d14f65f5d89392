import {
  Camera,
  Download,
  FolderOutput,
  GitCompareArrows,
  ListChecks,
  Package,
  Redo2,
  Save,
  TextSearch,
  Undo2,
} from 'lucide-react';
import type { Asset } from '../../asset/model/asset';
import {
  openCheck,
  openDiff,
  openExport,
  openExportMany,
  openPack,
} from '../../state/jobs/dialogs';
import { showDialog, type AppState } from '../../state/store';
import { showDock } from '../../state/workspace/dock';
import { nextChange, stepBack, undoStepsOf } from '../../state/workspace/undo';
import type { MenuItem } from '../menus/menu';

/** The jobs that can be started now, for the menu and the list of commands. */
export function toolsFor(asset: Asset | undefined) {
  const exportThis = { Icon: Download, label: 'Export this file', key: 'E', run: openExport };
  const capture = {
    Icon: Camera,
    label: 'Capture a picture or film',
    key: 'P',
    run: () => showDialog('capture'),
  };
  return [
    ...(asset ? [exportThis] : []),
    ...(asset?.model ? [capture] : []),
    {
      Icon: FolderOutput,
      label: 'Extract or convert many files',
      key: 'Shift+E',
      run: () => openExportMany(asset?.archive && asset.path),
    },
    { Icon: TextSearch, label: 'Search inside files', key: '/', run: () => showDock('search') },
    { Icon: ListChecks, label: 'Check files', key: 'C', run: () => openCheck() },
    { Icon: GitCompareArrows, label: 'Compare files', key: 'D', run: () => openDiff() },
    { Icon: Package, label: 'Pack an archive', run: () => openPack() },
    { Icon: Save, label: 'Review and save changes', key: 'Ctrl+S', run: () => showDock('changes') },
  ];
}

export function undoItems(state: AppState): MenuItem[] {
  const { undo, redo } = undoStepsOf(state);
  return [
    (undo.length > 0 || !!nextChange(state, 'undo')) && {
      Icon: Undo2,
      label: 'Undo',
      key: 'Ctrl+Z',
      run: () => stepBack('undo'),
    },
    (redo.length > 0 || !!nextChange(state, 'redo')) && {
      Icon: Redo2,
      label: 'Redo',
      key: 'Ctrl+Shift+Z',
      run: () => stepBack('redo'),
    },
  ].filter((item) => !!item);
}

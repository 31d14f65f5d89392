import { showDialog, useApp, type AppState, type DialogName } from '../store';
import { showDock } from '../workspace/dock';
import { cancelJob } from './run-job';

/** Changing what a job works on ends it, and drops a result that would be about something else. */
export function setJobPath(which: keyof AppState['jobPaths'], path: string): void {
  const { jobPaths } = useApp.getState();
  if (jobPaths[which] === path) return;
  cancelJob(which === 'diffA' || which === 'diffB' ? 'diff' : which);
  useApp.setState({ jobPaths: { ...jobPaths, [which]: path } });
}

/** An export under way is shown as it is, since opening a dialog must not end it. */
function showExport(dialog: DialogName, path?: string): void {
  if (!useApp.getState().jobs.export?.progress) {
    cancelJob('export');
    if (path !== undefined) setJobPath('export', path);
  }
  showDialog(dialog);
}

export const openExport = () => showExport('export');
export const openExportMany = (path?: string) => showExport('export-many', path);

export function openPack(path?: string): void {
  if (path !== undefined) setJobPath('pack', path);
  showDialog('pack');
}

export function openCheck(path?: string): void {
  if (path !== undefined) setJobPath('check', path);
  showDock('check');
}

export function openDiff(a?: string, b?: string): void {
  const { jobPaths, opened } = useApp.getState();
  const first = a ?? jobPaths.diffA ?? opened?.asset.path;
  if (first !== undefined) setJobPath('diffA', first);
  if (b !== undefined) setJobPath('diffB', b);
  showDock('diff');
}

import { DEFAULT_TOLERANCE } from '../../analysis/diff/difference';
import { openWithin, runTask } from '../files/opening';
import { nextView } from '../view/view';
import { openDiff } from './dialogs';
import { runJob } from './run-job';

export function startDiff(a: string, b: string, tolerance: number) {
  return runJob('diff', ({ startWorker, onProgress }) => {
    const worker = startWorker();
    return worker.job('diff', a, b, tolerance, worker.progressProxy(onProgress));
  });
}

/** Shows both models in one viewport, where clips of one name play together. */
export function showTogether(a: string, b: string, overlaid: boolean): Promise<void> {
  const request = { path: a, attached: [overlaid ? { path: b, overlaid } : { path: b }] };
  return runTask('Opening', (task) => openWithin(task, request, (view) => nextView(view, request)));
}

/** Opens the comparison of two files, archives or folders, and starts it. */
export function compare(a: string, b: string): void {
  openDiff(a, b);
  void startDiff(a, b, DEFAULT_TOLERANCE);
}

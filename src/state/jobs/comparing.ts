import { openWithin, runTask } from '../files/opening';
import { rememberPlace } from '../view/navigation';
import { nextView } from '../view/view';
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
  rememberPlace();
  return runTask('Opening', (task) => openWithin(task, request, (view) => nextView(view, request)));
}

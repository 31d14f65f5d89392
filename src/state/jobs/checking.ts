import { runCheck } from '../../analysis/check/check-run';
import { runJob } from './run-job';

/** Each worker indexes the archives for itself, so more of them soon cost more than they save. */
const MAX_WORKERS = 4;

export function startCheck(path: string) {
  return runJob('check', async (job) => {
    const count = Math.min(Math.max(navigator.hardwareConcurrency || 1, 1), MAX_WORKERS);
    const workers = Array.from({ length: count }, job.startWorker);
    const checkers = workers.map(
      (worker) => (file: string) => worker.job('checkFile', file, file === path),
    );
    const confirmUnused = (images: string[]) => workers[0].job('unusedImages', path, images);
    const paths = await workers[0].job('pathsToCheck', path);
    return runCheck(paths, checkers, { ...job, confirmUnused });
  });
}

import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Checker } from '../analysis/check/check-run';
import type { FileVerdict } from '../analysis/check/findings';
import { checkerFor } from '../engine/jobs/check-file';
import type { DropOptions } from '../platform/node/locate';
import { mountPath } from '../platform/node/mount-path';

interface Call {
  path: string;
  options: DropOptions;
}

/** Nearly all that a file's check makes is garbage by the next, and need never be moved. */
const YOUNG_HEAP_MB = 192;

/** Checks files, one at a time, in a thread that runs the command's own script. */
export class CheckThread {
  private worker?: Worker;

  constructor(private readonly call: Call) {}

  readonly check: Checker = async (path) => {
    this.worker ??= new Worker(realpathSync(process.argv[1]), {
      workerData: this.call,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    this.worker.postMessage(path);
    try {
      const [verdict] = (await once(this.worker, 'message')) as [FileVerdict];
      return verdict;
    } catch (error) {
      // The thread has died of it, and the next file gets a new one.
      this.worker = undefined;
      throw error;
    }
  };

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }
}

/** What the script does in such a thread. */
export async function answerChecks(): Promise<void> {
  const { path, options } = workerData as Call;
  const check = checkerFor(await mountPath(path, options));
  parentPort?.on('message', (file: string) => {
    void check(file).then((verdict) => parentPort?.postMessage(verdict));
  });
}

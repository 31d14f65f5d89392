import type { Progress } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { useApp, type Jobs } from '../store';
import { Cancelled, engine, type EngineClient } from '../worker/engine-client';

type JobName = keyof Jobs;
type ResultOf<N extends JobName> = NonNullable<NonNullable<Jobs[N]>['result']>;

/** Progress is throttled, since thousands of files can finish each second. */
const PROGRESS_EVERY_MS = 80;

export interface JobContext {
  /** Starts a worker that ends with the job. */
  startWorker: () => EngineClient;
  onProgress: (progress: Progress) => void;
  signal: AbortSignal;
}

const running = new Map<JobName, AbortController>();

function setJob<N extends JobName>(name: N, job: Jobs[N]): void {
  useApp.setState(({ jobs }) => ({ jobs: { ...jobs, [name]: job } }));
}

/** Ends the job if it runs, and forgets its result. */
export function cancelJob(name: JobName): void {
  running.get(name)?.abort(new Cancelled());
  setJob(name, undefined);
}

/** Runs work beside the viewer, which stays usable. Gives nothing if it fails or is cancelled. */
export async function runJob<N extends JobName>(
  name: N,
  work: (context: JobContext) => Promise<ResultOf<N>>,
): Promise<ResultOf<N> | undefined> {
  cancelJob(name);
  const controller = new AbortController();
  const { signal } = controller;
  running.set(name, controller);
  setJob(name, { progress: { label: 'Starting' } });
  // Closing all files empties the store, and so ends the job.
  const stopWatching = useApp.subscribe(
    ({ jobs }) => jobs[name] ?? controller.abort(new Cancelled()),
  );

  function startWorker(): EngineClient {
    signal.throwIfAborted();
    const client = engine.fork();
    signal.addEventListener('abort', () => client.close());
    return client;
  }
  let shownAt = 0;
  function onProgress(progress: Progress): void {
    if (signal.aborted || performance.now() - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = performance.now();
    setJob(name, { progress });
  }

  try {
    const result = await work({ startWorker, onProgress, signal });
    signal.throwIfAborted();
    setJob(name, { result } as Jobs[N]);
    return result;
  } catch (error) {
    if (!signal.aborted) setJob(name, { error: messageOf(error) });
    return undefined;
  } finally {
    stopWatching();
    controller.abort(new Cancelled());
  }
}

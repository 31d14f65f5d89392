import { proxy, wrap, type Remote } from 'comlink';
import type { EngineWorker } from '../../../workers/engine';
import type { OpenRequest, Progress } from '../../asset/model/asset';
import type { AssetServer } from '../../engine/service/asset-server';
import type {
  CatalogueResult,
  CatalogueServer,
  CatalogueStep,
} from '../../engine/service/catalogue-server';
import type { Answer, Question } from '../../engine/service/engine-service';
import type { JobResult, JobServer, JobStep } from '../../engine/service/job-server';
import type { Mount } from '../../engine/service/mounts';

/** A worker that has neither answered nor shown progress for this long is taken to be stuck. */
const STUCK_AFTER_MS = 30_000;
const PING_EVERY_MS = 2000;
/** Posting a file takes time on the page, so large drops go over in parts. */
const FILES_PER_MESSAGE = 500;

/** The work was ended on purpose. Nobody needs to be told. */
export class Cancelled extends Error {}

/** The worker crashed or stuck. Any of the calls that were under way may be the cause. */
export class WorkerLost extends Error {}

function inParts(mount: Mount): Mount[] {
  if (mount.kind !== 'blobs') return [mount];
  return Array.from({ length: Math.ceil(mount.files.length / FILES_PER_MESSAGE) }, (_, part) => ({
    kind: 'blobs',
    files: mount.files.slice(part * FILES_PER_MESSAGE, (part + 1) * FILES_PER_MESSAGE),
  }));
}

interface Connection {
  worker: Worker;
  remote: Remote<EngineWorker>;
  /** Settles when the worker has all the files. */
  ready: Promise<unknown>;
  /** The calls under way, each with the way to fail it. */
  calls: Set<(reason: Error) => void>;
  watchdog: number;
  silentMs: number;
}

/** The page's side of a worker. One that crashes, sticks or is cancelled is replaced unseen. */
export class EngineClient {
  private connection?: Connection;
  private mounts: Mount[] = [];
  private isClosed = false;

  /** Adds files. `isNew` marks them as the drop that `planDrop` judges next. */
  async mount(
    mount: Mount,
    isNew = true,
    onProgress?: (progress: Progress) => void,
  ): Promise<void> {
    for (const part of inParts(mount)) {
      await this.call((remote) => remote.mount(part, isNew, onProgress));
      // A newer listing replaces the older.
      if (part.kind === 'served' || part.kind === 'changes')
        this.mounts = this.mounts.filter(({ kind }) => kind !== part.kind);
      this.mounts.push(part);
    }
  }

  /** Forgets dropped files. A new worker is given the rest, since what it decoded may rest on them. */
  unmount(isGone: (path: string) => boolean): void {
    this.mounts = this.mounts.map((mount) =>
      mount.kind === 'blobs'
        ? { ...mount, files: mount.files.filter(({ path }) => !isGone(path)) }
        : mount,
    );
    this.restart(new Cancelled());
  }

  /** A client with the same files and a worker of its own, for long work that must not stall this. */
  fork(): EngineClient {
    const client = new EngineClient();
    client.mounts = [...this.mounts];
    return client;
  }

  /** Forgets all files. */
  reset(): void {
    this.mounts = [];
    this.restart(new Cancelled());
  }

  /** Ends the worker for good. Later calls fail instead of starting another. */
  close(): void {
    this.isClosed = true;
    this.reset();
  }

  /** Ends the worker, and with it all calls under way. The next call starts another. */
  restart(reason: Error): void {
    const { connection } = this;
    if (!connection) return;
    this.connection = undefined;
    connection.worker.terminate();
    clearInterval(connection.watchdog);
    for (const fail of connection.calls) fail(reason);
  }

  call<T>(work: (remote: Remote<EngineWorker>) => Promise<T>): Promise<T> {
    if (this.isClosed) return Promise.reject(new Cancelled());
    const { remote, ready, calls } = (this.connection ??= this.connect());
    return new Promise<T>((resolve, reject) => {
      calls.add(reject);
      ready
        .then(() => work(remote))
        .then(resolve, reject)
        .finally(() => calls.delete(reject));
    });
  }

  ask<Q extends Question>(request: OpenRequest, question: Q, ...args: Parameters<AssetServer[Q]>) {
    return this.call<unknown>((remote) => remote.ask(request, question, args)) as Promise<
      Answer<Q>
    >;
  }

  job<S extends JobStep>(step: S, ...args: Parameters<JobServer[S]>) {
    return this.call<unknown>((remote) => remote.job(step, ...args)) as Promise<JobResult<S>>;
  }

  catalogue<S extends CatalogueStep>(step: S, ...args: Parameters<CatalogueServer[S]>) {
    return this.call<unknown>((remote) => remote.catalogue(step, ...args)) as Promise<
      CatalogueResult<S>
    >;
  }

  /** A listener that can cross to the worker. Each report also counts as a sign of life. */
  progressProxy<T = Progress>(listener: (progress: T) => void) {
    return proxy((progress: T) => {
      if (this.connection) this.connection.silentMs = 0;
      listener(progress);
    });
  }

  private connect(): Connection {
    const worker = new Worker(new URL('../../../workers/engine.ts', import.meta.url), {
      type: 'module',
    });
    const remote = wrap<EngineWorker>(worker);
    const mounts = [...this.mounts];
    const remount = async () => {
      // A host that has gone away costs only its own files.
      for (const mount of mounts) await remote.mount(mount, false).catch(() => undefined);
    };
    const watchdog = window.setInterval(() => this.checkPulse(connection), PING_EVERY_MS);
    const connection: Connection = {
      worker,
      remote,
      watchdog,
      ready: remount(),
      calls: new Set(),
      silentMs: 0,
    };
    worker.addEventListener('error', (event: Partial<ErrorEvent>) => {
      if (this.connection !== connection) return;
      this.restart(
        new WorkerLost(`The decoder crashed (${event.message ?? 'it could not be loaded'}).`),
      );
    });
    return connection;
  }

  /** Counts ticks and not clock time, so that a machine waking from sleep is not a stuck worker. */
  private checkPulse(connection: Connection): void {
    connection.silentMs = connection.calls.size > 0 ? connection.silentMs + PING_EVERY_MS : 0;
    if (connection.silentMs > STUCK_AFTER_MS) {
      this.restart(new WorkerLost('The decoder stopped answering, and was restarted.'));
    } else if (connection.calls.size > 0) {
      void connection.remote.ping().then(() => (connection.silentMs = 0));
    }
  }
}

/** The worker that opens what the user looks at. */
export const engine = new EngineClient();

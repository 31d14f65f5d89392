import { create } from 'zustand';
import type { Progress } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { loadCatalogue, storeCatalogue } from '../library/catalogues';
import { useApp } from '../store';
import { Cancelled, engine, WorkerLost, type EngineClient } from '../worker/engine-client';

/** Views ask again this often while the catalogue grows, and less often if asking takes long. */
const PUBLISH_EVERY_MS = 500;
const YIELD_STEP_MS = 40;
/** A file that never comes on screen must not hold the catalogue up for good. */
const MAX_YIELD_MS = 3000;

/** Finding one file that ends a worker takes two. */
const MAX_LOST_WORKERS = 12;

interface CatalogueState {
  /** The worker that has it. Views ask this one. */
  client?: EngineClient;
  /** Changes when answers may have. */
  revision: number;
  /** Set until it is complete. */
  progress?: Progress;
  error?: string;
  /** The bytes of hosted files that are known only by name, until the user asks for more. */
  hostedBytes: number;
  readsHosted: boolean;
}

export const useCatalogue = create<CatalogueState>(() => ({
  revision: 0,
  hostedBytes: 0,
  readsHosted: false,
}));

/** The files that the catalogue is of, or is being made of. */
let madeFor: string | undefined;

const wait = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function yieldToUser(): Promise<void> {
  for (let waited = 0; waited < MAX_YIELD_MS; waited += YIELD_STEP_MS) {
    const { progress, opened, drawn } = useApp.getState();
    if (!progress && (!opened || opened.asset.failure || drawn === opened)) return;
    await wait(YIELD_STEP_MS);
  }
}

function publish(change: Partial<CatalogueState>): void {
  useCatalogue.setState(({ revision }) => ({ ...change, revision: revision + 1 }));
}

async function build(key: string): Promise<void> {
  const { client: earlier, readsHosted } = useCatalogue.getState();
  useCatalogue.setState({ progress: { label: 'Starting' }, error: undefined });
  const client = engine.fork();
  const check = () => {
    if (madeFor === key) return;
    // Once views have it, it serves them until the next one is ready.
    if (useCatalogue.getState().client !== client) client.close();
    throw new Cancelled();
  };
  const snapshot = await (earlier?.catalogue('snapshot').catch(() => undefined) ?? loadCatalogue());
  const crashes = new Map<string, number>();
  let reading: string[] = [];
  let losses = 0;
  const start = () => {
    const onReading = client.progressProxy((paths: string[]) => (reading = paths));
    return client.catalogue('start', snapshot, readsHosted, crashes, onReading);
  };
  const advance = async (): Promise<Progress | undefined> => {
    try {
      return await client.catalogue('advance');
    } catch (error) {
      if (!(error instanceof WorkerLost) || ++losses > MAX_LOST_WORKERS) throw error;
      for (const path of reading) crashes.set(path, (crashes.get(path) ?? 0) + 1);
      await start();
      return advance();
    }
  };

  const hostedBytes = await start();
  let progress = await advance();
  check();
  publish({ client, hostedBytes, progress });
  earlier?.close();

  for (let publishedAt = performance.now(); progress;) {
    await yieldToUser();
    check();
    progress = await advance();
    check();
    if (progress && performance.now() - publishedAt < PUBLISH_EVERY_MS) continue;
    publish({ progress });
    // The views' questions come first, and the time that they take is not counted.
    await wait(0);
    await client.call((remote) => remote.ping());
    publishedAt = performance.now();
  }
  const made = await client.catalogue('snapshot');
  check();
  await storeCatalogue(made);
}

/** Makes the catalogue of the present files, unless that is done or under way. */
export function requireCatalogue(): void {
  const { workspace, fileRevision } = useApp.getState();
  const key = `${workspace} ${fileRevision} ${useCatalogue.getState().readsHosted}`;
  if (madeFor === key || fileRevision === 0) return;
  madeFor = key;
  build(key).catch((error: unknown) => {
    if (madeFor === key) publish({ progress: undefined, error: messageOf(error) });
  });
}

/** The catalogue's worker, if it has the present files. */
export function currentCatalogue(): EngineClient | undefined {
  const { workspace, fileRevision } = useApp.getState();
  return madeFor?.startsWith(`${workspace} ${fileRevision} `)
    ? useCatalogue.getState().client
    : undefined;
}

export function readHostedFiles(): void {
  useCatalogue.setState({ readsHosted: true });
  requireCatalogue();
}

useApp.subscribe(({ workspace }, previous) => {
  if (workspace === previous.workspace) return;
  madeFor = undefined;
  useCatalogue.getState().client?.close();
  useCatalogue.setState(useCatalogue.getInitialState(), true);
});

import { create } from 'zustand';
import type { SearchHit, SearchKind, SearchReport } from '../../api/types';
import type { Progress } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import type { SearchQuery } from '../../engine/search/search-run';
import { useApp } from '../store';
import { Cancelled, engine, type EngineClient } from '../worker/engine-client';
import { currentCatalogue, useCatalogue } from './catalogue';

/** Files are read only once the user has stopped typing for this long. */
const TYPING_PAUSE_MS = 350;
const MAX_HITS = 20_000;

interface SearchForm {
  text: string;
  regex: boolean;
  kind?: SearchKind;
  path: string;
}

interface SearchState extends SearchReport {
  form: SearchForm;
  /** Set while it runs. */
  progress?: Progress;
  error?: string;
  /** Set when it ended before the last file: by the user, or for having too many hits. */
  isPartial: boolean;
}

const NOTHING = {
  hits: [],
  truncated: [],
  unreadable: [],
  progress: undefined,
  error: undefined,
  isPartial: false,
};

export const useSearch = create<SearchState>(() => ({
  form: { text: '', regex: false, path: '' },
  ...NOTHING,
}));

let running: AbortController | undefined;
/** It is kept for the next search, which is then spared listing the archives. */
let worker: { client: EngineClient; fileRevision: number } | undefined;

function searchWorker(): EngineClient {
  const { fileRevision } = useApp.getState();
  if (worker?.fileRevision !== fileRevision) {
    worker?.client.close();
    worker = { client: engine.fork(), fileRevision };
  }
  return worker.client;
}

/** Hits by file. What the catalogue knows of a file stands until the file itself has been searched. */
class HitList {
  private readonly files = new Map<string, { known: SearchHit[]; found: SearchHit[] }>();

  add(hits: SearchHit[], list: 'known' | 'found'): void {
    for (const hit of hits) {
      const lists = this.files.get(hit.file) ?? { known: [], found: [] };
      this.files.set(hit.file, lists);
      lists[list].push(hit);
    }
  }

  all(isComplete = false): SearchHit[] {
    return [...this.files.values()].flatMap(({ known, found }) =>
      isComplete || known.length === 0 || found.some((hit) => hit.in !== 'name') ? found : known,
    );
  }
}

async function run(query: SearchQuery, signal: AbortSignal, pause: number): Promise<void> {
  const list = new HitList();
  const paused = new Promise((resolve) => setTimeout(resolve, pause));
  // A pattern can take for ever, so it runs only in the worker that can be ended.
  const catalogue = query.regex ? undefined : currentCatalogue();
  list.add((await catalogue?.catalogue('searchNames', query).catch(() => [])) ?? [], 'known');
  signal.throwIfAborted();
  useSearch.setState({ hits: list.all() });
  await paused;
  signal.throwIfAborted();

  const client = searchWorker();
  signal.onabort = () => client.restart(new Cancelled());
  await client.catalogue('startSearch', query);
  for (let isDone = false; !isDone;) {
    const { progress, hits, truncated, unreadable } = await client.catalogue('advanceSearch');
    signal.throwIfAborted();
    list.add(hits, 'found');
    const before = useSearch.getState();
    const all = hits.length > 0 || !progress ? list.all(!progress) : before.hits;
    isDone = !progress || all.length >= MAX_HITS;
    useSearch.setState({
      hits: all,
      truncated: before.truncated.concat(truncated),
      unreadable: before.unreadable.concat(unreadable),
      progress: isDone ? undefined : progress,
      isPartial: isDone && !!progress,
    });
  }
  signal.onabort = null;
}

/** Changes what is sought, and searches anew. */
export function search(change: Partial<SearchForm> = {}): void {
  running?.abort();
  const form = { ...useSearch.getState().form, ...change };
  useSearch.setState({ form, ...NOTHING });
  if (form.text === '') return;
  const { signal } = (running = new AbortController());
  const { text, regex, kind, path } = form;
  const query = {
    text,
    regex,
    path,
    kinds: kind && [kind],
    skipsHosted: !useCatalogue.getState().readsHosted,
  };
  useSearch.setState({ progress: { label: 'Starting' } });
  run(query, signal, change.text === undefined ? 0 : TYPING_PAUSE_MS).catch((error: unknown) => {
    if (!signal.aborted) useSearch.setState({ progress: undefined, error: messageOf(error) });
  });
}

/** The hits so far stay. */
export function stopSearch(): void {
  if (!useSearch.getState().progress) return;
  running?.abort();
  useSearch.setState({ progress: undefined, isPartial: true });
}

useApp.subscribe(({ workspace, dock }, previous) => {
  if (!dock.open.includes('search')) stopSearch();
  if (workspace === previous.workspace) return;
  worker?.client.close();
  worker = undefined;
  useSearch.setState(useSearch.getInitialState(), true);
});

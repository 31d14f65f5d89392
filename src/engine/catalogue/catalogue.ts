import type { FileKind, Progress } from '../../api/types';
import { outermost, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { folderOf, foldPath } from '../../files/paths';
import { describeFile } from './describe-file';
import { versionStamp, type CatalogueEntry } from './entry';
import { isMedia, isModelKind, kindByName } from './kinds';
import { nameKey } from './name-index';

export interface CatalogueOptions {
  /** The entries of an earlier visit. Those that still hold are not made again. */
  stored?: CatalogueEntry[];
  /** Only the files that pass are read. The others are known by their names. */
  reads?: (file: FileEntry) => boolean;
  /** Is told which files are read next, so that a crash can be traced to them. */
  onReading?: (paths: string[]) => void;
  /** How often each file was being read at a crash. Once, it is read alone; twice, not at all. */
  crashes?: ReadonlyMap<string, number>;
}

export function isHosted(file: FileEntry): boolean {
  return outermost(file).origin === 'host';
}

/** Much of a file's time is spent waiting for its bytes, and those waits can overlap. */
export const FILES_AT_ONCE = 4;

/** Its share of the progress. Even an empty file takes as long as some kilobytes do. */
const weightOf = ({ size }: FileEntry) => size + 100_000;

/** Models come first, since the gallery waits for them, and large undecoded files last. */
function turnOf(kind: FileKind): number {
  if (kind === 'character') return 0;
  if (isModelKind(kind)) return 1;
  return kind === 'map' || kind === 'other' ? 3 : 2;
}

function crashEntry({ path }: FileEntry): CatalogueEntry {
  return { path, kind: kindByName(path), problem: 'the decoder crashed or stuck on it' };
}

/** What each file of a tree is, and what it names. It is made a little at a time. */
export class Catalogue {
  readonly entries = new Map<string, CatalogueEntry>();
  /** Changes whenever the list of assets may have. */
  revision = 0;
  /** How many files had to be read, as they were new or changed. */
  readCount = 0;
  private readonly options: Omit<CatalogueOptions, 'stored'>;
  private readonly stored: Map<string, CatalogueEntry>;
  private readonly seen = new Set<FileEntry>();
  /** The files whose entries came from storage, until a change nearby puts them in doubt. */
  private readonly reused = new Set<FileEntry>();
  private readonly changedKeys = new Set<string>();
  private readonly changedFolders = new Set<string>();
  /** The next file is the last. */
  private queue: FileEntry[] = [];
  private filesRevision = -1;
  private readWeight = 0;
  private totalWeight = 0;

  constructor(
    readonly files: FileTree,
    { stored = [], ...options }: CatalogueOptions = {},
  ) {
    this.stored = new Map(stored.map((entry) => [entry.path, entry]));
    this.options = options;
  }

  get progress(): Progress {
    const fraction = Math.min(1, this.readWeight / (this.totalWeight || 1));
    return { label: this.queue.at(-1)?.path ?? '', fraction };
  }

  kindOf(path: string): FileKind {
    return this.entries.get(path)?.kind ?? kindByName(path);
  }

  /** Reads files for about this long, and tells whether all are done. */
  async advance(milliseconds: number): Promise<boolean> {
    const end = performance.now() + milliseconds;
    do {
      await this.files.indexArchives();
      if (this.filesRevision !== this.files.revision) this.takeNewFiles();
      if (this.queue.length === 0) this.queueDoubtfulEntries();
      if (this.queue.length === 0) return true;
      const isSuspect = this.crashesIn(this.queue[this.queue.length - 1]) > 0;
      const batch = this.queue.splice(isSuspect ? -1 : -FILES_AT_ONCE).reverse();
      this.options.onReading?.(batch.map(({ path }) => path));
      await Promise.all(batch.map((file) => this.read(file)));
    } while (performance.now() < end);
    return false;
  }

  private crashesIn({ path }: FileEntry): number {
    return this.options.crashes?.get(path) ?? 0;
  }

  private async read(file: FileEntry): Promise<void> {
    const entry =
      this.crashesIn(file) > 1 ? crashEntry(file) : await describeFile(this.files, file);
    const { path, kind, problem } = entry;
    if (
      isModelKind(kind) ||
      kind !== this.kindOf(path) ||
      problem !== undefined ||
      this.entries.has(path)
    )
      this.revision++;
    this.noteChange(file, entry);
    this.entries.set(path, entry);
    this.readCount++;
    this.readWeight += weightOf(file);
  }

  private takeNewFiles(): void {
    this.filesRevision = this.files.revision;
    this.revision++;
    const suspects: FileEntry[] = [];
    const turns: FileEntry[][] = [[], [], [], []];
    for (const file of this.files.all()) {
      if (this.seen.has(file) || this.options.reads?.(file) === false) continue;
      this.seen.add(file);
      const { path } = file;
      const stamp = versionStamp(file);
      const stored = this.stored.get(path);
      const kind = kindByName(path);
      this.stored.delete(path);
      // An archive is always entered, which is how its entries come into the tree.
      if (stamp !== undefined && stored?.stamp === stamp && stored.kind !== 'archive') {
        this.entries.set(path, stored);
        if (stored.links ?? stored.problem) this.reused.add(file);
      } else if (isMedia(kind)) {
        this.entries.set(path, { path, stamp, kind });
        if (!stored) this.changedKeys.add(nameKey(path));
      } else {
        (this.crashesIn(file) > 0 ? suspects : turns[turnOf(kind)]).push(file);
        this.totalWeight += weightOf(file);
      }
    }
    this.queue = this.queue.concat(turns.flat().reverse(), suspects);
  }

  /** A changed file may now be, or define, what the entries of unchanged files refer to. */
  private noteChange(file: FileEntry, { kind, mentions = [] }: CatalogueEntry): void {
    if (this.reused.size === 0 || kind === 'archive') return;
    this.changedKeys.add(nameKey(file.path));
    if (kind !== 'text') return;
    // Skins and configs are found by lying beside a model, and scripts define names.
    this.changedFolders.add(foldPath(folderOf(file.gamePath)));
    for (const { text } of mentions) this.changedKeys.add(nameKey(text));
  }

  private queueDoubtfulEntries(): void {
    const { changedKeys, changedFolders, files } = this;
    for (const file of this.reused) {
      const { kind, links = [], problem } = this.entries.get(file.path) ?? {};
      const isDoubtful =
        (problem !== undefined && changedFolders.size > 0) ||
        (kind !== 'text' && changedFolders.has(foldPath(folderOf(file.gamePath)))) ||
        links.some(
          ({ name, path }) =>
            changedKeys.has(nameKey(name)) ||
            (path !== null && (!files.known(path) || changedKeys.has(nameKey(path)))),
        );
      if (isDoubtful) this.queue.push(file);
    }
    this.reused.clear();
    changedKeys.clear();
  }
}

const SLICE_MS = 50;

export async function buildCatalogue(
  files: FileTree,
  options?: CatalogueOptions,
  onProgress?: (progress: Progress) => void,
): Promise<Catalogue> {
  const catalogue = new Catalogue(files, options);
  while (!(await catalogue.advance(SLICE_MS))) {
    onProgress?.(catalogue.progress);
    // Timers and messages get in only between tasks.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return catalogue;
}

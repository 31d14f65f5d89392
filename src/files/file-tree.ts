import { FormatError } from '../binary/format-error';
import { decodeInCodePage, isAscii } from '../binary/text/code-pages';
import type { Archive, DropId, FileEntry, StoredFile } from './file-entry';
import { LegacyNames, type Respelling } from './legacy-names';
import { foldedName, folderOf, foldPath, isSystemJunk, normalizePath } from './paths';

type FractionListener = (fraction: number) => void;

/** How the tree learns about archives without knowing any format. */
export interface ArchiveReader {
  /** Whether the name suggests an archive. Only such files are indexed unasked. */
  suggestsArchive(path: string): boolean;
  /** Whether an archive of this name has to be read whole to be listed. */
  isReadWhole(path: string): boolean;
  /** Whether some engine lays an archive of this name over its folder. */
  isOverlaid(path: string): boolean;
  /** The file's entries, or nothing if it is no archive. */
  read(
    file: FileEntry,
    tree: FileTree,
    onProgress?: FractionListener,
  ): Promise<Archive | undefined>;
}

/** Asks a host that cannot be listed whether it has a file. */
export type Probe = (path: string) => Promise<StoredFile | undefined>;

/** How much is unpacked, unasked, to index archives that cannot be listed by range. */
const NESTED_UNPACK_BUDGET = 256 * 2 ** 20;
/** An archive can hold itself, so nesting has to end somewhere. */
const MAX_ARCHIVE_DEPTH = 8;

const NO_FILES: readonly FileEntry[] = [];

function depthOf(file: FileEntry): number {
  return file.container ? depthOf(file.container) + 1 : 0;
}

/** Loose files, folders, hosts and archives as one tree. */
export class FileTree {
  /** Changes whenever files come or go. */
  revision = 0;
  private readonly byPath = new Map<string, FileEntry>();
  private readonly byName = new Map<string, FileEntry[]>();
  /** Files that `byName` has yet to take in. Listing an archive needs no lookup by name. */
  private unnamed: FileEntry[] = [];
  private readonly contents = new Map<FileEntry, Promise<FileEntry[] | undefined>>();
  private readonly probes = new Map<DropId, Probe>();
  /** For each archive with names in a legacy code page, the one in which they are listed. */
  private readonly codePages = new WeakMap<FileEntry, string>();
  private legacyNames?: { revision: number; names: LegacyNames };
  private dropCount = 0;
  private unindexed: FileEntry[] = [];
  /** Archives that could not be indexed. A later drop may bring a missing part, or keys. */
  private failed: FileEntry[] = [];
  private indexing: Promise<void> = Promise.resolve();
  private unpackBudget = NESTED_UNPACK_BUDGET;

  constructor(private readonly archives: ArchiveReader) {}

  newDrop(): DropId {
    return ++this.dropCount;
  }

  /** Adds loose files, to the given drop or their own. A file replaces one of the same path. */
  add(files: readonly StoredFile[], drop = this.dropFor(files)): FileEntry[] {
    const added: FileEntry[] = [];
    for (const file of files) {
      const path = normalizePath(file.path);
      if (isSystemJunk(path)) continue;
      const earlier = this.byPath.get(path);
      if (earlier) this.remove(earlier);
      added.push(this.insert(Object.assign({}, file, { path, gamePath: path, drop })));
    }
    for (const file of this.failed.splice(0)) this.unindexed.push(file);
    return added;
  }

  /** What the probe finds joins `drop`. */
  addProbe(probe: Probe, drop = this.newDrop()): void {
    this.probes.set(drop, probe);
  }

  /** Forgets a drop's files, with the entries of its archives and its host. */
  removeDrop(drop: DropId): void {
    const stays = (file: FileEntry) => file.drop !== drop;
    for (const file of this.all().filter((file) => !stays(file))) {
      this.byPath.delete(file.path);
      this.contents.delete(file);
    }
    this.byName.clear();
    this.unnamed = this.all();
    this.failed = this.failed.filter(stays);
    this.probes.delete(drop);
    this.revision++;
  }

  /** Puts `file` in the place of whatever has `path`. With no file, the place is left empty. */
  substitute(path: string, file?: FileEntry): void {
    const earlier = this.byPath.get(path);
    if (earlier) this.remove(earlier);
    if (file) this.insert(file);
    this.revision++;
    const container = (earlier ?? file)?.container;
    const siblings = container && this.contents.get(container);
    if (!siblings) return;
    const relist = (entries: FileEntry[] = []) =>
      earlier
        ? entries.flatMap((entry) => (entry === earlier ? (file ?? []) : entry))
        : entries.concat(file ?? []);
    this.contents.set(container, siblings.then(relist));
  }

  /** Every file known so far, those in indexed archives too. */
  all(): FileEntry[] {
    return [...this.byPath.values()];
  }

  /** The known files with the last part of `path` as their name, in any case. */
  named(path: string): readonly FileEntry[] {
    if (this.unnamed.length > 0) this.indexNames();
    return this.byName.get(foldedName(path)) ?? NO_FILES;
  }

  /** The known file at exactly this path. */
  known(path: string): FileEntry | undefined {
    return this.byPath.get(path);
  }

  suggestsArchive(path: string): boolean {
    return this.archives.suggestsArchive(path);
  }

  /** The file at `path`, which may lead through archives and may differ in case. */
  async get(path: string): Promise<FileEntry | undefined> {
    const wanted = normalizePath(path);
    const known = this.byPath.get(wanted);
    if (known) return known;
    const parts = wanted.split('/');
    for (let count = 1; count < parts.length && !this.match(wanted); count++) {
      const outer = this.match(parts.slice(0, count).join('/'));
      if (outer) await this.entriesOf(outer);
    }
    return this.match(wanted) ?? this.match(this.respell(wanted).path) ?? this.probe(wanted);
  }

  /** `path` as it is listed, where an archive's names were read in another code page. */
  respell(path: string): Respelling {
    if (isAscii(path)) return { path };
    if (this.legacyNames?.revision !== this.revision) {
      this.legacyNames = { revision: this.revision, names: new LegacyNames(this.all()) };
    }
    return this.legacyNames.names.respell(path);
  }

  codePageOf(archive: FileEntry): string | undefined {
    return this.codePages.get(archive);
  }

  /** Lists an archive's entries again, with their names read in another code page. */
  async relist(archive: FileEntry, codePage: string): Promise<void> {
    this.codePages.set(archive, codePage);
    this.removeEntries(archive);
    await this.entriesOf(archive);
  }

  /** Asks the hosts for a file that no listing has. */
  async probe(path: string): Promise<FileEntry | undefined> {
    for (const [drop, probe] of this.probes) {
      const file = await probe(path);
      if (file) return this.byPath.get(file.path) ?? this.add([file], drop)[0];
    }
    return undefined;
  }

  get hasProbes(): boolean {
    return this.probes.size > 0;
  }

  /** Indexes `file` as an archive. Gives nothing if it is none, and throws if it is damaged. */
  entriesOf(file: FileEntry, onProgress?: FractionListener): Promise<FileEntry[] | undefined> {
    let entries = this.contents.get(file);
    if (!entries) {
      entries = this.readEntries(file, onProgress);
      this.contents.set(file, entries);
      // A failure may be mended by a later drop, such as the missing part of a split archive.
      entries.catch(() => this.contents.delete(file));
    }
    return entries;
  }

  /** Indexes all that looks like an archive, so that lookups see the overlaid game root. */
  indexArchives(onProgress?: (file: FileEntry, fraction: number) => void): Promise<void> {
    if (this.unindexed.length === 0) return this.indexing;
    this.indexing = this.indexing.then(async () => {
      const failed: FileEntry[] = [];
      for (let done = 0; done < this.unindexed.length; done++) {
        const file = this.unindexed[done];
        if (this.byPath.get(file.path) !== file || !this.affordToIndex(file)) continue;
        const report = (fraction: number) =>
          onProgress?.(file, (done + fraction) / this.unindexed.length);
        report(0);
        // A damaged archive stays a plain file, and says what is wrong when it is opened.
        await this.entriesOf(file, report).catch(() => failed.push(file));
      }
      this.unindexed = [];
      this.failed = this.failed.concat(failed);
    });
    return this.indexing;
  }

  /** Files that only replace those of one drop, as a reload's do, stay with their companions. */
  private dropFor(files: readonly StoredFile[]): DropId {
    const drops = new Set(files.map(({ path }) => this.byPath.get(normalizePath(path))?.drop));
    return (drops.size === 1 ? [...drops][0] : undefined) ?? this.newDrop();
  }

  private affordToIndex(file: FileEntry): boolean {
    if (!file.packed && !this.archives.isReadWhole(file.path)) return true;
    if (file.size > this.unpackBudget) return false;
    this.unpackBudget -= file.size;
    return true;
  }

  private async readEntries(
    container: FileEntry,
    onProgress?: FractionListener,
  ): Promise<FileEntry[] | undefined> {
    if (depthOf(container) >= MAX_ARCHIVE_DEPTH) {
      const message = `archives nest more than ${MAX_ARCHIVE_DEPTH} deep`;
      throw new FormatError(message, { file: container.path }, 'too-large');
    }
    const archive = await this.archives.read(container, this, onProgress);
    if (!archive) return undefined;

    const codePage = this.codePages.get(container) ?? archive.codePage;
    if (codePage) this.codePages.set(container, codePage);
    const { drop } = container;
    const enclosure = this.archives.isOverlaid(container.path) ? container.enclosure : container;
    const gameFolder = folderOf(container.gamePath);
    const entries: FileEntry[] = [];
    const replaced = new Set<FileEntry>();
    for (const stored of archive.entries) {
      const { storedName } = stored;
      const name = storedName && codePage ? decodeInCodePage(storedName, codePage) : stored.path;
      const inner = normalizePath(name);
      if (inner === '' || isSystemJunk(inner)) continue;
      const path = `${container.path}/${inner}`;
      const earlier = this.byPath.get(path);
      if (earlier) {
        this.remove(earlier);
        replaced.add(earlier);
      }
      const gamePath = gameFolder === '' ? inner : `${gameFolder}/${inner}`;
      // V8 is several times slower at adding properties after a leading spread.
      const { rank } = archive;
      const entry: FileEntry = { gamePath, container, enclosure, drop, rank, ...stored, path };
      if (earlier) entry.hides = earlier;
      entries.push(this.insert(entry));
    }
    return entries.filter((entry) => !replaced.has(entry));
  }

  private match(path: string): FileEntry | undefined {
    const exact = this.byPath.get(path);
    if (exact) return exact;
    const folded = foldPath(path);
    return this.named(path).find((file) => foldPath(file.path) === folded);
  }

  private indexNames(): void {
    for (const file of this.unnamed) {
      const name = foldedName(file.path);
      const namesakes = this.byName.get(name);
      if (namesakes) namesakes.push(file);
      else this.byName.set(name, [file]);
    }
    this.unnamed = [];
  }

  private insert(file: FileEntry): FileEntry {
    this.unnamed.push(file);
    this.byPath.set(file.path, file);
    if (this.archives.suggestsArchive(file.path)) this.unindexed.push(file);
    this.revision++;
    return file;
  }

  private removeEntries(archive: FileEntry): void {
    if (!this.contents.delete(archive)) return;
    for (const inner of this.all()) if (inner.container === archive) this.remove(inner);
  }

  private remove(file: FileEntry): void {
    this.removeEntries(file);
    const others = this.named(file.path).filter((other) => other !== file);
    this.byName.set(foldedName(file.path), others);
    this.byPath.delete(file.path);
  }
}

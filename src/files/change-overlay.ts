import { crc32 } from '../binary/compression/crc32';
import { blobSource } from './blob-source';
import { memorySource, readAll, readChunks, type ByteSource } from './byte-source';
import { applySplices, growthOf, type Change, type ChangeStatus } from './change';
import { outermost, type FileEntry } from './file-entry';
import type { FileTree } from './file-tree';
import { fingerprintOf } from './fingerprint';
import { folderOf, joinPath } from './paths';

interface Covered {
  base: number;
  /** Absent for a file that was added. */
  original?: FileEntry;
  /** Absent for a file that was removed. */
  shown?: FileEntry;
}

const checksums = new WeakMap<FileEntry, Promise<number>>();

async function sumOf(file: FileEntry): Promise<number> {
  let sum = 0;
  for await (const chunk of readChunks(await file.open())) sum = crc32(chunk, sum);
  return sum;
}

function checksumOf(file: FileEntry): Promise<number> {
  const sum = checksums.get(file) ?? sumOf(file);
  checksums.set(file, sum);
  return sum;
}

type Content = Pick<FileEntry, 'size' | 'open'>;

function spliced(base: Content, changes: Change[]): Content {
  if (changes.length === 0) return { size: base.size, open: () => base.open() };
  let result: Promise<ByteSource> | undefined;
  const apply = async () => {
    let bytes: Uint8Array = new Uint8Array(await readAll(await base.open()));
    for (const { splices = [] } of changes) bytes = applySplices(bytes, splices);
    return memorySource(bytes);
  };
  return {
    size: changes.reduce((size, change) => size + growthOf(change), base.size),
    open: () => (result ??= apply()),
  };
}

/** Lays changed bytes over a tree's files. All that reads the tree then sees the changed files. */
export class ChangeOverlay {
  private readonly covered = new Map<string, Covered>();
  private applied: readonly Change[] = [];

  constructor(private readonly files: FileTree) {}

  get list(): readonly Change[] {
    return this.applied;
  }

  /** Whether the file at `path` is changed, added or removed. */
  changes(path: string): boolean {
    return this.covered.has(path);
  }

  changesInside(archive: string): boolean {
    const inside = `${archive}/`;
    for (const path of this.covered.keys()) if (path.startsWith(inside)) return true;
    return false;
  }

  /** The `base` for a change to the bytes at `path` or, with `archive`, for replacing them whole. */
  async baseOf(path: string, archive?: FileEntry): Promise<number | undefined> {
    const covered = this.covered.get(path);
    if (covered) return covered.base;
    if (archive) return parseInt(await fingerprintOf(await outermost(archive).open()), 16);
    const file = this.files.known(path);
    return file && checksumOf(file);
  }

  /** Makes these the only changes, and tells for each whether it could be applied. */
  async apply(changes: readonly Change[]): Promise<ChangeStatus[]> {
    for (const [path, { original, shown }] of [...this.covered].reverse()) {
      if (this.files.known(path) === shown) this.files.substitute(path, original);
    }
    this.covered.clear();
    this.applied = changes;
    const statuses = new Map<string, ChangeStatus>();
    const keyOf = ({ base, file }: Change) => `${base} ${file}`;
    for (const change of changes) {
      const key = keyOf(change);
      if (statuses.has(key)) continue;
      const run = changes.filter((other) => keyOf(other) === key);
      statuses.set(key, await this.cover(run).catch((): ChangeStatus => 'missing'));
    }
    return changes.map((change) => statuses.get(keyOf(change)) ?? 'missing');
  }

  /** Applies the changes that were made to one version of one file. */
  private async cover(changes: Change[]): Promise<ChangeStatus> {
    const [{ file: path, base, content: firstContent }] = changes;
    if (this.covered.has(path)) return 'stale';
    const original = (await this.files.get(path)) && this.files.known(path);
    const place = firstContent === undefined ? original : (original ?? (await this.newPlace(path)));
    if (!place) return 'missing';
    const archive = firstContent === undefined ? undefined : place.container;
    if ((await this.baseOf(path, archive)) !== base) return 'stale';

    const lastWhole = changes.findLastIndex(({ content }) => content !== undefined);
    const blob = changes[lastWhole]?.content;
    const whole =
      lastWhole < 0
        ? original
        : blob && { size: blob.size, open: () => Promise.resolve(blobSource(blob)) };
    const shown = whole
      ? { ...place, ...spliced(whole, changes.slice(lastWhole + 1)), isChanged: true }
      : undefined;
    this.files.substitute(path, shown);
    this.covered.set(path, { base, original, shown });
    return 'applied';
  }

  /** What an entry that is added at `path` has in common with the others of its archive. */
  private async newPlace(path: string): Promise<Omit<FileEntry, keyof Content> | undefined> {
    for (let outer = folderOf(path); outer !== ''; outer = folderOf(outer)) {
      const container = this.files.known(outer);
      if (!container) continue;
      const { enclosure, rank } = (await this.files.entriesOf(container))?.at(0) ?? container;
      const gamePath = joinPath(folderOf(container.gamePath), path.slice(outer.length + 1));
      return { path, gamePath, container, enclosure, rank, drop: container.drop };
    }
    return undefined;
  }
}

const overlays = new WeakMap<FileTree, ChangeOverlay>();

export function overlayOf(files: FileTree): ChangeOverlay {
  const overlay = overlays.get(files) ?? new ChangeOverlay(files);
  overlays.set(files, overlay);
  return overlay;
}

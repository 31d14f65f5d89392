import type {
  DecodeOption,
  Diagnostic,
  OpenRequest,
  Progress,
  Reference,
} from '../asset/model/asset';
import type { FaultSite } from '../binary/format-error';
import type { DecodedText } from '../binary/text/text-decoding';
import type { TreeNode } from '../binary/tree/tree-node';
import type { ByteSource } from '../files/byte-source';
import type { FileEntry } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import { baseName } from '../files/paths';
import type { Format } from '../formats/format';
import { detectFormat } from './detect';

/** A broken file can have something wrong with each of a million records. */
const MAX_DIAGNOSTICS_PER_CODE = 200;

export type ProgressListener = (progress: Progress) => void;

function verdictOf({ path, match }: Pick<Reference, 'path' | 'match'>): Reference['found'] {
  if (path === null) return 'missing';
  return match === 'name-only' || match === 'guessed' ? 'guessed' : 'exact';
}

/** What all the files that are read for one opening share. */
export class DecodeSession {
  diagnostics: Diagnostic[] = [];
  /** See `DecodeContext.isSkimmed`. */
  isSkimmed = false;
  readonly references: Reference[] = [];
  readonly options: DecodeOption[] = [];
  readonly trees = new Map<string, TreeNode>();
  /** The files that were read as text, by path. */
  readonly texts = new Map<string, DecodedText>();
  /** Applied files that nothing has taken yet, and those that took effect. */
  readonly pending = new Set<FileEntry>();
  readonly used = new Set<FileEntry>();
  /** Applied files that the decoder left, and that have meshes of their own. */
  readonly wholeModels = new Set<string>();
  /** Applied animations that drive bones which the model lacks. */
  readonly partialFits = new Set<string>();
  /** Applied images that are named like none of the model's textures or materials. */
  readonly unnamedImages = new Set<string>();
  /** The results of companions, by file and parser. */
  readonly results = new Map<FileEntry, Map<unknown, Promise<unknown>>>();
  /** The paths that the user has picked, by the name of the reference. */
  readonly picked: ReadonlyMap<string, string>;

  private readonly sources = new Map<FileEntry, Promise<ByteSource>>();
  private readonly formats = new Map<FileEntry, Promise<Format>>();
  /** The warnings of missing files, with the reference that each is about. */
  private readonly gaps = new Map<Diagnostic, Pick<Reference, 'name' | 'role'>>();
  private readonly referencesByKey = new Map<string, Reference>();
  private readonly reported = new Set<string>();
  private readonly codeCounts = new Map<string, number>();

  constructor(
    readonly files: FileTree,
    readonly request: OpenRequest,
    readonly onProgress?: ProgressListener,
  ) {
    this.picked = new Map(Object.entries(request.picked ?? {}));
  }

  sourceOf(file: FileEntry): Promise<ByteSource> {
    const report = (fraction: number) =>
      this.onProgress?.({ label: `Unpacking ${baseName(file.path)}`, fraction });
    const source = this.sources.get(file) ?? file.open(report);
    this.sources.set(file, source);
    return source;
  }

  formatOf(file: FileEntry): Promise<Format> {
    const format =
      this.formats.get(file) ??
      this.sourceOf(file).then((source) => detectFormat(file.path, source));
    this.formats.set(file, format);
    return format;
  }

  markUsed(file: FileEntry): void {
    if (this.pending.delete(file)) this.used.add(file);
  }

  report(diagnostic: Diagnostic): void {
    const { code, file, field, message } = diagnostic;
    if (!this.isNew(`${code}\n${file}\n${field}\n${message}`)) return;
    const count = (this.codeCounts.get(code) ?? 0) + 1;
    this.codeCounts.set(code, count);
    if (count <= MAX_DIAGNOSTICS_PER_CODE) {
      this.diagnostics.push(diagnostic);
    } else if (count === MAX_DIAGNOSTICS_PER_CODE + 1) {
      const { severity } = diagnostic;
      this.diagnostics.push({
        severity,
        code,
        message: 'more problems of this kind are not listed',
      });
    }
  }

  reportMissing(
    { name, role }: Pick<Reference, 'name' | 'role'>,
    site: FaultSite,
    mayBeInGame = false,
  ): void {
    const subject = `the ${role} "${name}"`;
    const gap: Diagnostic = mayBeInGame
      ? { severity: 'info', code: 'base-game-file', message: `${subject} is expected in the game` }
      : { severity: 'warning', code: 'missing-file', message: `${subject} was not found` };
    this.gaps.set(Object.assign(gap, site), { name, role });
    this.report(gap);
  }

  listReference(stated: Omit<Reference, 'found'>): void {
    const { from, role, name } = stated;
    const key = `${from}\n${role}\n${name}`;
    const known = this.referencesByKey.get(key);
    if (known) {
      if (!stated.unused) known.unused = undefined;
      return;
    }
    const reference = { ...stated, found: verdictOf(stated) };
    this.referencesByKey.set(key, reference);
    this.references.push(reference);
  }

  /** Records that the user's file stands in for a reference, which is then no longer missing. */
  resolveReference(reference: Omit<Reference, 'found'>): void {
    const { name, role, path, match, reason } = reference;
    const listed = this.references.filter((other) => other.name === name && other.role === role);
    if (listed.length === 0) this.listReference(reference);
    for (const other of listed) {
      Object.assign(other, { path, match, reason, found: verdictOf(reference) });
    }
    this.diagnostics = this.diagnostics.filter((diagnostic) => {
      const gap = this.gaps.get(diagnostic);
      return gap?.name !== name || gap.role !== role;
    });
  }

  private isNew(key: string): boolean {
    const known = this.reported.size;
    return this.reported.add(key).size > known;
  }
}

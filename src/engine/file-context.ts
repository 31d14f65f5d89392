import type { DecodeOption, Reference, Severity } from '../asset/model/asset';
import type { Image } from '../asset/model/image';
import { FormatError, type FaultSite } from '../binary/format-error';
import { RecordReader } from '../binary/struct/record-reader';
import { decodeText, type DecodedText, type TextOptions } from '../binary/text/text-decoding';
import { TreeGroup } from '../binary/tree/tree-group';
import type { NodeRef } from '../binary/tree/tree-node';
import { memorySource, readAll, type ByteSource } from '../files/byte-source';
import type { FileEntry } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import { lookUp, type LookupResult, type LookupRules, type Seeker } from '../files/lookup';
import { baseName, foldPath, sharedEnding } from '../files/paths';
import type { DecodeContext, Decoded, FileRequest, Format } from '../formats/format';
import { DecodeSession, type ProgressListener } from './decode-session';
import { decoderOf, engineRulesOf } from './detect';
import { diagnose, locateSite } from './faults';
import { findCompanion } from './find-companion';

/** The option, offered by the text view, that overrides the opened file's encoding. */
const ENCODING_OPTION = 'encoding';
const MAX_REFERENCE_DEPTH = 32;

async function decodeByContent(context: DecodeContext): Promise<Decoded> {
  const decode = await decoderOf(await context.detect(context.file));
  return decode(context);
}

/** A choice may be a file's path, and a link may come from a drop where that file lay elsewhere. */
function nearestChoice({ choices }: DecodeOption, wanted: string): string | undefined {
  if (!choices || choices.includes(wanted)) return wanted;
  const fit = (choice: string) => sharedEnding(foldPath(choice), foldPath(wanted));
  return choices
    .filter((choice) => fit(choice) > 0)
    .sort((a, b) => fit(b) - fit(a))
    .at(0);
}

/** The engine's side of what a decoder sees of one file. */
export class FileContext implements DecodeContext {
  readonly tree: TreeGroup;
  private seeker?: Promise<Seeker>;
  private wholeFile?: Promise<Uint8Array>;

  /** `referrers` are the files that led here, outermost first. */
  constructor(
    private readonly session: DecodeSession,
    readonly file: FileEntry,
    private readonly referrers: readonly FileEntry[] = [],
  ) {
    this.tree = TreeGroup.root(baseName(file.path));
    if (!session.trees.has(file.path)) session.trees.set(file.path, this.tree.node);
  }

  /** A context whose diagnostics and tree nobody will see. */
  static detached(files: FileTree, file: FileEntry, onProgress?: ProgressListener): FileContext {
    return new FileContext(new DecodeSession(files, { path: '' }, onProgress), file);
  }

  get files(): FileTree {
    return this.session.files;
  }

  get isOpened(): boolean {
    return this.referrers.length === 0 && !this.isDetached;
  }

  get isDetached(): boolean {
    return this.session.request.path === '';
  }

  get isSkimmed(): boolean {
    return this.session.isSkimmed;
  }

  decode(): Promise<Decoded> {
    return decodeByContent(this);
  }

  source(): Promise<ByteSource> {
    return this.session.sourceOf(this.file);
  }

  bytes(): Promise<Uint8Array> {
    return (this.wholeFile ??= this.source().then(readAll));
  }

  async reader(): Promise<RecordReader> {
    return RecordReader.over(await this.bytes(), this.tree);
  }

  async text(options?: TextOptions): Promise<DecodedText> {
    const chosen = this.isOpened ? this.session.request.options?.[ENCODING_OPTION] : undefined;
    const text = decodeText(
      await this.bytes(),
      chosen ? { ...options, encoding: chosen } : options,
    );
    if (!chosen && !options?.legacy && !text.encoding.startsWith('utf-')) {
      const message = `the text is not Unicode and is read as ${text.encoding}, so names in another script will be wrong`;
      this.report('info', 'not-unicode', message);
    }
    const noted = new Set<string>();
    text.onTolerated = (message, position) => {
      if (noted.has(message)) return;
      noted.add(message);
      this.report('info', 'tolerated', message, { offset: text.byteOffset(position) });
    };
    this.session.texts.set(this.file.path, text);
    return text;
  }

  ref(path: string): NodeRef {
    return { file: this.file.path, path };
  }

  report(severity: Severity, code: string, message: string, site: FaultSite = {}): void {
    const file = site.file ?? this.file.path;
    const located = locateSite(site, file, this.session.trees.get(file));
    this.session.report({ severity, code, message, ...located });
  }

  attempt<T>(what: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.report('warning', error.code, `${what} could not be read: ${error.message}`, error.site);
      return undefined;
    }
  }

  progress(fraction: number): void {
    this.session.onProgress?.({ label: `Reading ${baseName(this.file.path)}`, fraction });
  }

  async find(request: FileRequest): Promise<FileEntry | undefined> {
    const { engine } = await this.seekerOfOpened();
    const { file, reference } = await findCompanion(this.session, this, request, engine);
    const { name, role, field, reason } = reference;
    if (!file && request.optional && !this.session.picked.has(name)) return undefined;
    this.listReference(reference);
    if (!file && !request.unused && !request.optional) {
      const { path } = this.file;
      const site = locateSite({ field }, path, this.session.trees.get(path));
      const mayBeInGame = await engine?.gameMayHave?.(this.files, reference.tried);
      this.session.reportMissing(reference, site, mayBeInGame);
    } else if (file && file === request.guess?.file && reference.match === 'guessed') {
      const message = `${baseName(file.path)} is a guess for the ${role} "${name}": ${reason}`;
      this.report('info', 'guessed-file', message, { field });
    }
    return file;
  }

  async peek(rules: LookupRules): Promise<LookupResult> {
    return lookUp(this.files, this.file, rules, await this.seekerOfOpened());
  }

  /** The rules are those of the opened file's engine, since scripts and skins serve several. */
  private seekerOfOpened(): Promise<Seeker> {
    const opened = this.referrers.at(0) ?? this.file;
    this.seeker ??= this.detect(opened).then((format) => ({
      opened,
      engine: engineRulesOf(format),
    }));
    return this.seeker;
  }

  listReference(reference: Omit<Reference, 'from' | 'found'>): void {
    this.session.listReference({ from: this.file.path, ...reference });
  }

  open(file: FileEntry): Promise<Decoded | undefined> {
    return this.read(file, decodeByContent);
  }

  read<T>(file: FileEntry, parse: (context: DecodeContext) => Promise<T>): Promise<T | undefined> {
    const chain = [...this.referrers, this.file];
    if (chain.includes(file) || chain.length > MAX_REFERENCE_DEPTH) {
      const way = [...chain, file].map(({ path }) => baseName(path)).join(' → ');
      this.report('warning', 'reference-cycle', `the references never end: ${way}`);
      return Promise.resolve(undefined);
    }
    const results = this.session.results.get(file) ?? new Map<unknown, Promise<unknown>>();
    this.session.results.set(file, results);
    if (!results.has(parse)) {
      const context = new FileContext(this.session, file, chain);
      context.progress(0);
      const result = parse(context).catch((error: unknown) => {
        this.session.report(diagnose(error, 'warning', file.path, context.tree.node));
      });
      results.set(parse, result);
    }
    return results.get(parse) as Promise<T | undefined>;
  }

  async loadImage(from: FileEntry | { name: string; bytes: Uint8Array }): Promise<Image> {
    const file: FileEntry =
      'bytes' in from
        ? {
            path: from.name,
            gamePath: from.name,
            size: from.bytes.length,
            open: () => Promise.resolve(memorySource(from.bytes)),
          }
        : from;
    const { image } = await FileContext.detached(this.files, file).decode();
    if (image) return image;
    throw new FormatError('expected an image', { file: file.path, offset: 0 }, 'unsupported');
  }

  detect(file: FileEntry): Promise<Format> {
    return this.session.formatOf(file);
  }

  async appliedOf(formatId: string): Promise<FileEntry[]> {
    const pending = [...this.session.pending];
    const formats = await Promise.all(
      pending.map((file) => this.detect(file).catch(() => undefined)),
    );
    return pending.filter((_, index) => formats[index]?.id === formatId);
  }

  async takeApplied(test: (format: Format, file: FileEntry) => boolean): Promise<FileEntry[]> {
    const taken: FileEntry[] = [];
    for (const file of [...this.session.pending]) {
      const format = await this.detect(file).catch(() => undefined);
      if (!format || !test(format, file)) continue;
      this.session.markUsed(file);
      taken.push(file);
    }
    return taken;
  }

  option(option: DecodeOption): string {
    const { options, request } = this.session;
    const wanted = new Map(Object.entries(request.options ?? {})).get(option.id);
    const value =
      (wanted !== undefined ? nearestChoice(option, wanted) : undefined) ?? option.value;
    if (!options.some(({ id }) => id === option.id)) options.push({ ...option, value });
    return value;
  }
}

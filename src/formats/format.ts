import type { DecodeOption, Reference, Severity } from '../asset/model/asset';
import type { Image } from '../asset/model/image';
import type { Item } from '../asset/model/item';
import type { LazyModel } from '../asset/model/model';
import type { Sound } from '../asset/model/sound';
import type { Table } from '../asset/model/table';
import type { FaultSite } from '../binary/format-error';
import type { RecordReader } from '../binary/struct/record-reader';
import type { DecodedText, TextOptions } from '../binary/text/text-decoding';
import type { TreeGroup } from '../binary/tree/tree-group';
import type { NodeRef } from '../binary/tree/tree-node';
import type { ByteSource } from '../files/byte-source';
import type { Archive, FileEntry, StoredFile } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import type { EngineRules, LookupResult, LookupRules } from '../files/lookup';

/** What a detector may look at. */
export interface Sample {
  path: string;
  /** In lower case. Use it only to break ties, since files are often renamed. */
  extension: string;
  size: number;
  /** The first few kilobytes. */
  head: Uint8Array;
  /** The same, decoded; empty if they are not text. */
  text: string;
}

/** How sure a detector is. The surest format wins. */
export const Match = {
  no: 0,
  /** Fits only because nothing else does. */
  lastResort: 1,
  /** The content could be this format's. */
  plausible: 2,
  /** Plausible, and the name agrees. */
  likely: 3,
  /** A magic number or an unmistakable header. */
  certain: 4,
  /** A more special format inside one that is itself certain. */
  specific: 5,
} as const;

export type Match = (typeof Match)[keyof typeof Match];

/** What a file holds. Any of these may come together. */
export interface Decoded {
  version?: string;
  /** In the file's own conventions. The engine finishes it. */
  model?: LazyModel;
  image?: Image;
  tables?: Table[];
  archive?: Archive;
  text?: DecodedText;
  audio?: Sound;
  item?: Item;
  /** Rules that are too slow for every opening. A check runs them, and they report as a decoder does. */
  check?: () => Promise<void> | void;
}

export type Decoder = (context: DecodeContext) => Promise<Decoded>;

/** What a format is mostly for. In a drop, earlier kinds are opened first. */
export const FORMAT_KINDS = [
  'assembly',
  'model',
  'animation',
  'archive',
  'table',
  'image',
  'sound',
  'text',
  'other',
] as const;

export type FormatKind = (typeof FORMAT_KINDS)[number];

/** A kind of file that is published apart from the game, with one for each game. */
export interface PublishedFiles {
  /** Such as "schema". */
  role: string;
  /** Who publishes them. */
  publisher: string;
  files: { game: string; url: string }[];
}

export interface Format {
  /** The `format` of `inspect --json`: usually the extension. */
  id: string;
  name: string;
  kind: FormatKind;
  extensions: string[];
  /** Extensions that it has too, but that mostly belong to other kinds of file. */
  sharedExtensions?: string[];
  detect(sample: Sample): Match;
  /** Imports the decoder, which is fetched only when a file needs it. */
  load(): Promise<Decoder>;
  /** For an archive that cannot be listed by range, and so is indexed unasked only if it is small. */
  isReadWhole?: boolean;
  /** It serves many assets, as a schema does, so the library keeps it and adds it to every drop. */
  kept?: boolean;
  /** What would let a file be read that is refused as `unsupported`. The app offers to fetch it. */
  needs?: PublishedFiles;
  /** Among files of one kind, a higher result makes this one likelier to be a drop's main file. */
  prominence?(path: string): number;
  /** For an archive that decodes to a model too: whether that model stands for this entry. */
  presents?: (entryPath: string) => boolean;
  /** Where one extension covers several kinds of file: the kind that a name suggests. */
  kindByName?(path: string): FormatKind;
  /**
   * For an archive that leaves entries in others, which it lists as references of the role
   * `archive`: a copy that holds them itself. Bundles and links carry that in place of both.
   */
  selfContained?(file: FileEntry, files: FileTree): Promise<Pick<StoredFile, 'size' | 'open'>>;
}

export interface Family {
  name: string;
  formats: Format[];
  /** Folders, in lower case, that lie directly in this family's game root. */
  rootFolders?: string[];
  /** Folders of a modding tool's project, such as `source/raw`. Their parent is the root. */
  projectFolders?: string[];
  lookup?: EngineRules;
}

export interface FileRequest extends LookupRules {
  /** As the file writes it. */
  name: string;
  role: string;
  /** Taken, and marked as a guess, when nothing else is found. */
  guess?: { file: FileEntry; reason: string };
  /** What is shown does not need it, so it is listed, but its absence is no problem. */
  unused?: boolean;
  /** The field that holds the name. */
  field?: string;
}

/** All that a decoder can reach. Each file that is read has a context of its own. */
export interface DecodeContext {
  readonly file: FileEntry;
  readonly files: FileTree;
  /** The root of this file's property tree. */
  readonly tree: TreeGroup;
  /** Whether the user opened this file, rather than one that refers to it. */
  readonly isOpened: boolean;
  /** Set when only an archive's entries or an image are wanted, and nothing will be shown. */
  readonly isDetached: boolean;
  /** Set when only its references and fields are wanted, so that costly geometry can be left out. */
  readonly isSkimmed: boolean;

  /** For reading by range. Archives use nothing else. */
  source(): Promise<ByteSource>;
  bytes(): Promise<Uint8Array>;
  /** A reader over the whole file that records into `tree`. */
  reader(): Promise<RecordReader>;
  text(options?: TextOptions): Promise<DecodedText>;

  /** A reference to a node of `tree`, for the `source` of a part. */
  ref(path: string): NodeRef;
  /** A site that names a field gets its offset from the tree. */
  report(severity: Severity, code: string, message: string, site?: FaultSite): void;
  /** Runs `read`. If the data is damaged, that costs only `what`, with a warning. */
  attempt<T>(what: string, read: () => T): T | undefined;
  progress(fraction: number): void;

  /** Seeks a companion and lists the reference. Files that the user applied or picked come first. */
  find(request: FileRequest): Promise<FileEntry | undefined>;
  /** The same search, which lists and reports nothing. */
  peek(rules: LookupRules): Promise<LookupResult>;
  /** Lists a reference that the decoder has resolved by other means. */
  listReference(reference: Omit<Reference, 'from' | 'found'>): void;
  /** Decodes a companion by its content, once. Damage or a cycle gives a warning and nothing. */
  open(file: FileEntry): Promise<Decoded | undefined>;
  /** The same, with the family's own parser. Results are cached by file and function. */
  read<T>(file: FileEntry, parse: (context: DecodeContext) => Promise<T>): Promise<T | undefined>;
  /** Decodes a file of the tree, or embedded bytes, as an image. It throws if that fails. */
  loadImage(image: FileEntry | { name: string; bytes: Uint8Array }): Promise<Image>;
  /** The format of another file. */
  detect(file: FileEntry): Promise<Format>;

  /** The applied files that nothing has taken yet, if they are of this format. */
  appliedOf(formatId: string): Promise<FileEntry[]>;
  /** Takes the applied files that pass `test`. The engine deals with the images and clips left. */
  takeApplied(test: (format: Format, file: FileEntry) => boolean): Promise<FileEntry[]>;
  /** Offers a choice. `value` is the default; the result is what the user chose. */
  option(option: DecodeOption): string;
}

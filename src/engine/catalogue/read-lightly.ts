import type { FileKind } from '../../api/types';
import type { ByteSource } from '../../files/byte-source';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import type { Decoded, Format } from '../../formats/format';
import { plainFiles, unknownFormat } from '../../formats/plain/family';
import { unreadFormats } from '../../formats/unread/family';
import { DecodeSession } from '../decode-session';
import { diagnose } from '../faults';
import { FileContext } from '../file-context';
import { isMedia, kindOfContent, kindOfFormat } from './kinds';

/** A larger file is only scanned, since nobody has asked to see it. */
const MAX_DECODED_BYTES = 96 * 2 ** 20;
const WITHOUT_REFERENCES = new Set([
  unknownFormat,
  ...plainFiles.formats,
  ...unreadFormats.formats,
]);

/** A file that is read for its names and fields. Its model is not finished, and no texture loads. */
export class LightReading {
  kind: FileKind;
  content: Decoded = {};
  problem?: string;

  private constructor(
    readonly session: DecodeSession,
    readonly file: FileEntry,
    readonly format: Format,
    readonly source: ByteSource,
  ) {
    this.kind = kindOfFormat(format, file.path);
  }

  /** It throws if the file's bytes cannot be had. */
  static async of(files: FileTree, file: FileEntry): Promise<LightReading> {
    const session = new DecodeSession(files, { path: file.path });
    session.isSkimmed = true;
    const format = await session.formatOf(file);
    return new LightReading(session, file, format, await session.sourceOf(file));
  }

  get tree() {
    return this.session.trees.get(this.file.path);
  }

  /** Lists an archive, and tells whether its entries now stand for its bytes. */
  async enter(): Promise<boolean> {
    if (this.format.kind !== 'archive') return false;
    return !!(await this.attempt(() => this.session.files.entriesOf(this.file)));
  }

  /** Decodes it, unless that would tell no more than its bytes do. */
  async decode(): Promise<void> {
    const { format, file, kind } = this;
    const isSkipped =
      WITHOUT_REFERENCES.has(format) ||
      !!format.kept ||
      isMedia(kind) ||
      (format.kind === 'archive' && !format.presents) ||
      file.size > MAX_DECODED_BYTES;
    if (isSkipped) return;
    this.content = (await this.attempt(() => new FileContext(this.session, file).decode())) ?? {};
    this.kind = kindOfContent(this.content, format, file.path);
  }

  private async attempt<T>(read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      this.problem = diagnose(error, 'error', this.file.path).message;
      return undefined;
    }
  }
}

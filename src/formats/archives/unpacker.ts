import { FormatError } from '../../binary/format-error';
import type { LibraryReader, ListedEntry } from './library-reader';

/** How much of a solid archive is kept unpacked. Beyond it, the oldest entries go. */
const KEPT_BYTES = 384 * 2 ** 20;

/**
 * Gives entries in any order from a library that only goes forward. What has to be unpacked on the
 * way through a solid archive is kept, so that it is not unpacked twice.
 */
export class Unpacker {
  readonly listed: ListedEntry[] = [];
  private readonly kept = new Map<number, Uint8Array>();
  private keptBytes = 0;
  private reader?: LibraryReader;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly startReader: () => Promise<LibraryReader>,
    private readonly isSolid: boolean,
  ) {}

  /** Unpacks and keeps the reader's entry, unless it could not be kept. */
  pass(reader: LibraryReader, onStep?: (bytes: number) => void): void {
    const { kind, size, isEncrypted } = this.listed[reader.index];
    if (kind !== 'file' || isEncrypted || size > KEPT_BYTES) return;
    this.keep(reader.index, reader.read(size, onStep));
  }

  unpack(index: number, onProgress?: (fraction: number) => void): Promise<Uint8Array> {
    const result = this.queue.then(() => this.kept.get(index) ?? this.advanceTo(index, onProgress));
    this.queue = result.catch(() => (this.reader = undefined));
    return result;
  }

  private async advanceTo(index: number, onProgress?: (fraction: number) => void) {
    if (!this.reader || this.reader.index >= index) {
      this.reader = await this.startReader();
    }
    const { reader, listed } = this;
    const ahead = listed.slice(this.isSolid ? reader.index + 1 : index, index + 1);
    const total = ahead.reduce((sum, { size }) => sum + size, 0);
    let done = 0;
    const onStep = (bytes: number) => onProgress?.((done += bytes) / total);
    while (reader.index < index) {
      if (!reader.next()) throw new FormatError('the archive has changed since it was listed');
      if (this.isSolid && reader.index < index) this.pass(reader, onStep);
    }
    const bytes = reader.read(listed[index].size, onStep);
    if (bytes.length <= KEPT_BYTES) this.keep(index, bytes);
    return bytes;
  }

  private keep(index: number, bytes: Uint8Array): void {
    if (!this.kept.has(index)) this.keptBytes += bytes.length;
    this.kept.set(index, bytes);
    for (const [oldest, { length }] of this.kept) {
      if (this.keptBytes <= KEPT_BYTES) break;
      this.kept.delete(oldest);
      this.keptBytes -= length;
    }
  }
}

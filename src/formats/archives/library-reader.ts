import { create, type Libarchive } from 'codec:libarchive';
import { checkUnpackedSize } from '../../binary/compression/unpacked-size';
import { FormatError, messageOf } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { concatBytes } from '../../binary/struct/byte-cursor';
import { decodeUpToNul } from '../../binary/struct/strings';
import type { ByteEdit } from './rar-edits';
import { passwordRefusal } from './refusals';

const STEP_BYTES = 2 ** 20;
const REGULAR_FILE = 0o100000;
const FOLDER = 0o040000;

export interface ListedEntry {
  path: string;
  size: number;
  kind: 'file' | 'folder' | 'special';
  isEncrypted: boolean;
}

function refusalOf(reason: string): FormatError {
  if (/encrypt/i.test(reason)) return passwordRefusal();
  if (/out of memory|allocat/i.test(reason)) {
    return new FormatError(`unpacking it takes too much memory (${reason})`, {}, 'too-large');
  }
  if (!/unsupported|not supported|no support|support unavailable|unknown codec/i.test(reason)) {
    return new FormatError(`the archive is damaged (${reason || 'its data makes no sense'})`);
  }
  const message = `it is packed in a way that is not read (${reason}); unpack it with 7-Zip or WinRAR, and open the folder`;
  return new FormatError(message, {}, 'unsupported');
}

/** One pass of libarchive through an archive. It has its own memory, which goes when it does. */
export class LibraryReader {
  /** The number of the entry at hand, from 0. */
  index = -1;
  private readonly buffer: number;
  private readonly archive: number;

  private constructor(
    private readonly library: Libarchive,
    bytes: Uint8Array,
    edits: ByteEdit[],
  ) {
    this.buffer = library._malloc(STEP_BYTES + bytes.length);
    if (this.buffer === 0) throw refusalOf('out of memory');
    const data = this.buffer + STEP_BYTES;
    library.HEAPU8.set(bytes, data);
    for (const { offset, value } of edits) library.HEAPU8[data + offset] = value;
    this.archive = guarded(() => library._archive_read_new_memory(data, bytes.length, 0));
    if (this.archive === 0) throw refusalOf('');
  }

  static async open(bytes: Uint8Array, edits: ByteEdit[]): Promise<LibraryReader> {
    return new LibraryReader(await create(), bytes, edits);
  }

  /** Moves to the next entry, if there is one. */
  next(): ListedEntry | undefined {
    const { library } = this;
    const entry = guarded(() => library._archive_read_next_entry(this.archive));
    if (entry === 0) {
      if (this.lastFault() !== '') throw refusalOf(this.lastFault());
      return undefined;
    }
    this.index++;
    const type = library._archive_entry_filetype(entry);
    return {
      path: this.textAt(library._archive_entry_pathname_utf8(entry)) || `(unnamed)/${this.index}`,
      size: Number(library._archive_entry_size(entry)),
      kind: type === REGULAR_FILE ? 'file' : type === FOLDER ? 'folder' : 'special',
      isEncrypted: library._archive_entry_is_encrypted(entry) !== 0,
    };
  }

  /** The entry at hand. Memory is taken as the data comes, since `size` may be a lie. */
  read(size: number, onStep?: (bytes: number) => void): Uint8Array {
    checkBlockSize(size, 'the entry');
    const { library, archive, buffer } = this;
    const chunks: Uint8Array[] = [];
    let total = 0;
    // Reading on to the end is what makes the library test the checksum.
    while (total <= size) {
      const count = guarded(() => library._archive_read_data(archive, buffer, STEP_BYTES));
      if (count < 0) throw refusalOf(this.lastFault());
      if (count === 0) break;
      chunks.push(library.HEAPU8.slice(buffer, buffer + count));
      total += count;
      onStep?.(count);
    }
    checkUnpackedSize(total, size);
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  }

  private lastFault(): string {
    return this.textAt(this.library._archive_error_string(this.archive)).replace(/\.?\s*$/, '');
  }

  private textAt(pointer: number): string {
    return pointer === 0 ? '' : decodeUpToNul(this.library.HEAPU8.subarray(pointer));
  }
}

/** Damaged data can make the library trap or abort. */
function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw refusalOf(messageOf(error));
  }
}

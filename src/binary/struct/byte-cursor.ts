import { FormatError } from '../format-error';

/**
 * A bounds-checked position in some bytes. Offsets count from the start of the file, even when
 * `bytes` is only a window of it that begins at `origin`.
 */
export class ByteCursor {
  readonly view: DataView;
  offset: number;

  constructor(
    readonly bytes: Uint8Array,
    readonly origin = 0,
    view?: DataView,
  ) {
    this.view = view ?? new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.offset = origin;
  }

  get end(): number {
    return this.origin + this.bytes.length;
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  /** An independent cursor over the same bytes. */
  fork(offset = this.offset): ByteCursor {
    const cursor = new ByteCursor(this.bytes, this.origin, this.view);
    cursor.offset = offset;
    return cursor;
  }

  has(length: number): boolean {
    return length >= 0 && this.offset >= this.origin && length <= this.remaining;
  }

  /** Moves past `length` bytes and returns the index in `bytes` at which they begin. */
  claim(length: number): number {
    if (!this.has(length)) throw this.shortage(length);
    const index = this.offset - this.origin;
    this.offset += length;
    return index;
  }

  /** The next `length` bytes as a view, not a copy. */
  take(length: number): Uint8Array {
    const index = this.claim(length);
    return this.bytes.subarray(index, index + length);
  }

  /** The error for wanting `length` bytes here. `what` names them, as in `12 records`. */
  shortage(length: number, what = `${length} bytes`): FormatError {
    const site = { offset: this.offset };
    if (!(length >= 0)) return new FormatError(`expected a size of 0 or more, not ${what}`, site);
    if (this.offset < this.origin || this.offset > this.end) {
      const range = `${this.origin} to ${this.end}`;
      return new FormatError(`expected ${what} at an offset within the data (${range})`, site);
    }
    return new FormatError(`expected ${what}, but only ${this.remaining} bytes remain`, site);
  }
}

export function startsWith(bytes: Uint8Array, magic: string, offset = 0): boolean {
  for (let i = 0; i < magic.length; i++) {
    if (bytes[offset + i] !== magic.charCodeAt(i)) return false;
  }
  return true;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

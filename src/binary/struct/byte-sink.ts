import { checkBlockSize } from '../limits';

/** A buffer that grows as it is written: the mirror of `ByteCursor`. */
export class ByteSink {
  length = 0;
  view = new DataView(new ArrayBuffer(256));

  /** Adds `length` zero bytes and returns where they begin. It may replace `view`. */
  claim(length: number): number {
    const start = this.length;
    this.length += length;
    if (this.length > this.view.byteLength) {
      checkBlockSize(this.length, 'the written file');
      const grown = new Uint8Array(Math.max(this.length, Math.floor(start * 1.5)));
      grown.set(new Uint8Array(this.view.buffer, 0, start));
      this.view = new DataView(grown.buffer);
    }
    return start;
  }

  /** Appends an array's bytes, and returns where they begin. */
  append({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const start = this.claim(byteLength);
    this.overwrite(start, new Uint8Array(buffer, byteOffset, byteLength));
    return start;
  }

  overwrite(offset: number, bytes: Uint8Array): void {
    new Uint8Array(this.view.buffer).set(bytes, offset);
  }

  align(multiple: number): void {
    this.claim((multiple - (this.length % multiple)) % multiple);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }
}

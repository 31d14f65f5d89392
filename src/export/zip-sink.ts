import { Zip, ZipPassThrough } from 'fflate';
import { FormatError } from '../binary/format-error';
import { readChunks } from '../files/byte-source';
import { blobSource } from '../files/blob-source';
import type { Chunks, FileSink } from './file-sink';

/** What a ZIP without 64-bit records can hold, with room for its index. */
const ZIP_LIMITS = { entries: 65_000, bytes: 4e9 };

/**
 * Gathers files into ZIPs, and starts another when one is full. The data is held as blobs, which a
 * browser moves to disk when they grow large.
 */
export class ZipSink implements FileSink {
  private current?: { zip: Zip; parts: Blob[]; entries: number; bytes: number };

  constructor(
    private readonly onZip: (zip: Blob) => void,
    private readonly limits = ZIP_LIMITS,
  ) {}

  async write(path: string, chunks: Chunks): Promise<void> {
    // An entry cannot be taken back out, so it goes in only when all of it has been read.
    const pieces: Blob[] = [];
    for await (const chunk of chunks) pieces.push(new Blob([chunk as BlobPart]));
    const file = new Blob(pieces);
    if (file.size > this.limits.bytes) {
      throw new FormatError('it is too large for a ZIP download', {}, 'too-large');
    }
    const entry = new ZipPassThrough(path);
    this.zipWithRoom(file.size).add(entry);
    for await (const chunk of readChunks(blobSource(file))) entry.push(chunk);
    entry.push(new Uint8Array(0), true);
  }

  /** Hands over the ZIP that is being filled, if there is one. */
  finish(): void {
    if (!this.current) return;
    this.current.zip.end();
    this.onZip(new Blob(this.current.parts, { type: 'application/zip' }));
    this.current = undefined;
  }

  private zipWithRoom(size: number): Zip {
    const { entries = 0, bytes = 0 } = this.current ?? {};
    if (entries >= this.limits.entries || bytes + size > this.limits.bytes) this.finish();
    if (!this.current) {
      const parts: Blob[] = [];
      const zip = new Zip((error, data) => {
        if (error) throw error;
        parts.push(new Blob([data]));
      });
      this.current = { zip, parts, entries: 0, bytes: 0 };
    }
    this.current.entries++;
    this.current.bytes += size;
    return this.current.zip;
  }
}

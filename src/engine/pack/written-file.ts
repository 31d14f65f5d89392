import { FormatError } from '../../binary/format-error';
import { blobSource } from '../../files/blob-source';
import { readChunks, sameBytes, type ByteSource } from '../../files/byte-source';

/** A file that is ready to be written. Whoever stores it reads it back and has it verified. */
export interface WrittenFile {
  name: string;
  chunks(): AsyncIterable<Uint8Array>;
  /** Throws unless `written` holds what it should. */
  verify(written: ByteSource): Promise<void>;
}

/** Small chunks are joined up to this size, since each blob has a cost of its own. */
const BLOB_PART_BYTES = 8 * 2 ** 20;

export function plainCopy(name: string, source: ByteSource): WrittenFile {
  return {
    name,
    chunks: () => readChunks(source),
    async verify(written) {
      if (await sameBytes(source, written)) return;
      throw new FormatError(`the written ${name} differs from what it should be`, {}, 'unreadable');
    },
  };
}

/** The verified file as a blob, which a browser moves to disk when it grows large. */
export async function toBlob(file: WrittenFile): Promise<Blob> {
  const parts: Blob[] = [];
  const pending: BlobPart[] = [];
  let pendingBytes = 0;
  for await (const chunk of file.chunks()) {
    pending.push(chunk as BlobPart);
    pendingBytes += chunk.length;
    if (pendingBytes < BLOB_PART_BYTES) continue;
    parts.push(new Blob(pending.splice(0)));
    pendingBytes = 0;
  }
  const blob = new Blob([...parts, ...pending]);
  await file.verify(blobSource(blob));
  return blob;
}

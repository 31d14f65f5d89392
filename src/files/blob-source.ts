import { FormatError } from '../binary/format-error';
import type { ByteSource } from './byte-source';

/** Each read is a trip to another process, which takes longer than copying this much. */
const READ_WHOLE_BYTES = 256 * 2 ** 10;

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    const message = 'the file has changed or moved since it was dropped; drop it again';
    throw new FormatError(message, {}, 'unreadable');
  }
}

export function blobSource(blob: Blob): ByteSource {
  let whole: Promise<Uint8Array> | undefined;
  return {
    size: blob.size,
    async read(offset, length) {
      if (blob.size > READ_WHOLE_BYTES) return bytesOf(blob.slice(offset, offset + length));
      return (await (whole ??= bytesOf(blob))).subarray(offset, offset + length);
    },
  };
}

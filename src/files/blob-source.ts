import { FormatError } from '../binary/format-error';
import { blockSource } from './block-source';
import type { ByteSource } from './byte-source';

/** Each read is a trip to another process, which takes longer than copying this much. */
const BLOCK_BYTES = 256 * 2 ** 10;
const KEPT_BLOCKS = 8;

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    const message = 'the file has changed or moved since it was dropped; drop it again';
    throw new FormatError(message, {}, 'unreadable');
  }
}

export function blobSource(blob: Blob): ByteSource {
  const readRange = (offset: number, length: number) =>
    bytesOf(length === blob.size ? blob : blob.slice(offset, offset + length));
  return blockSource(blob.size, readRange, { bytes: BLOCK_BYTES, kept: KEPT_BLOCKS });
}

import { concatBytes } from '../binary/struct/byte-cursor';
import { availableLength, type ByteSource } from './byte-source';

interface Blocks {
  bytes: number;
  kept: number;
  /** The first block, if it has been read already. */
  first?: Uint8Array;
}

/** Where each read is a costly trip, small ones are rounded to blocks, and the latest are kept. */
export function blockSource(
  size: number,
  readRange: ByteSource['read'],
  { bytes: blockBytes, kept, first }: Blocks,
): ByteSource {
  const blocks = new Map<number, Promise<Uint8Array>>();
  if (first) blocks.set(0, Promise.resolve(first));

  function blockAt(start: number): Promise<Uint8Array> {
    const block = blocks.get(start) ?? readRange(start, availableLength(size, start, blockBytes));
    block.catch(() => blocks.delete(start));
    blocks.set(start, block);
    for (const oldest of blocks.keys()) if (blocks.size > kept) blocks.delete(oldest);
    return block;
  }

  return {
    size,
    async read(offset, length) {
      const count = availableLength(size, offset, length);
      if (count === 0) return new Uint8Array(0);
      if (count > blockBytes) return readRange(offset, count);
      const within = offset % blockBytes;
      const start = offset - within;
      if (within + count <= blockBytes) {
        // A copy does not keep the whole block in memory.
        return (await blockAt(start)).slice(within, within + count);
      }
      const [head, tail] = await Promise.all([blockAt(start), blockAt(start + blockBytes)]);
      return concatBytes([head.subarray(within), tail.subarray(0, within + count - blockBytes)]);
    },
  };
}

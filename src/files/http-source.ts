import { FormatError } from '../binary/format-error';
import { concatBytes } from '../binary/struct/byte-cursor';
import { availableLength, type ByteSource } from './byte-source';

/** Small reads are rounded to blocks, since a request costs far more than its bytes. */
export const BLOCK_BYTES = 32_768;
const KEPT_BLOCKS = 64;

/** A link must not make the browser act as the user, or tell the host where it was opened. */
export const ANONYMOUS: RequestInit = { credentials: 'omit', referrerPolicy: 'no-referrer' };

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

export function fetchRange(url: URL, offset: number, length: number): Promise<Response> {
  return fetch(url, { ...ANONYMOUS, headers: { Range: `bytes=${offset}-${offset + length - 1}` } });
}

async function readRange(url: URL, offset: number, length: number): Promise<Uint8Array> {
  let reason = 'does not answer';
  try {
    const response = await fetchRange(url, offset, length);
    const bytes =
      response.status === 206 ? await response.arrayBuffer() : await response.body?.cancel();
    if (bytes?.byteLength === length) return new Uint8Array(bytes);
    reason = bytes
      ? 'has a different file now'
      : `answered ${response.status} for a part of the file`;
  } catch {
    // The reason above holds.
  }
  throw new FormatError(`${url.host} ${reason}`, {}, 'unreadable');
}

/** A file of known size on a host that answers range requests. */
export function rangeSource(url: URL, size: number, firstBlock?: Uint8Array): ByteSource {
  const blocks = new Map<number, Promise<Uint8Array>>();
  if (firstBlock) blocks.set(0, Promise.resolve(firstBlock));

  function blockAt(start: number): Promise<Uint8Array> {
    const block =
      blocks.get(start) ?? readRange(url, start, availableLength(size, start, BLOCK_BYTES));
    block.catch(() => blocks.delete(start));
    blocks.set(start, block);
    for (const oldest of blocks.keys()) if (blocks.size > KEPT_BLOCKS) blocks.delete(oldest);
    return block;
  }

  return {
    size,
    async read(offset, length) {
      const count = availableLength(size, offset, length);
      if (count === 0) return new Uint8Array(0);
      if (count > BLOCK_BYTES) return readRange(url, offset, count);
      const within = offset % BLOCK_BYTES;
      const pieces = [blockAt(offset - within)];
      if (within + count > BLOCK_BYTES) pieces.push(blockAt(offset - within + BLOCK_BYTES));
      return concatBytes(await Promise.all(pieces)).subarray(within, within + count);
    },
  };
}

import { FormatError } from '../binary/format-error';
import { concatBytes } from '../binary/struct/byte-cursor';
import { availableLength, type ByteSource } from './byte-source';
import { receiveBytes, requestRange, statedSize, versionOf } from './http-request';

/** Small reads are rounded to blocks, since a request costs far more than its bytes. */
export const BLOCK_BYTES = 32_768;
const KEPT_BLOCKS = 64;

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

function refusal(url: URL, reason: string): FormatError {
  return new FormatError(`${url.host} ${reason}`, {}, 'unreadable');
}

/** Gives a function that reads ranges, and refuses them once the file is no longer the same. */
function rangeReader(url: URL, size: number, version?: string) {
  async function readPart(offset: number, length: number): Promise<Uint8Array> {
    const response = await requestRange(url, offset, length);
    const { status } = response;
    const found = status === 206 ? versionOf(response) : undefined;
    version ??= found;
    const hasChanged =
      status === 416 || (statedSize(response) ?? size) !== size || (found ?? version) !== version;
    if (hasChanged || status !== 206) await response.body?.cancel();
    if (hasChanged) throw refusal(url, 'has a different file now; open it again');
    if (status !== 206) throw refusal(url, `answered ${status} for a part of the file`);
    const start = /\d+/.exec(response.headers.get('Content-Range') ?? '')?.[0] ?? offset;
    const bytes = await receiveBytes(url, response);
    if (Number(start) === offset && bytes.length > 0 && bytes.length <= length) return bytes;
    throw refusal(url, 'sent another part of the file than was asked for');
  }

  // A host may send less than was asked for.
  return async (offset: number, length: number): Promise<Uint8Array> => {
    const parts: Uint8Array[] = [];
    for (let done = 0; done < length; done += parts[parts.length - 1].length) {
      const part = await readPart(offset + done, length - done).catch((error: unknown) => {
        throw error instanceof FormatError ? error : refusal(url, 'does not answer');
      });
      parts.push(part);
    }
    return parts.length === 1 ? parts[0] : concatBytes(parts);
  };
}

/** A file of known size on a host that answers range requests. `first` is its first block. */
export function rangeSource(
  url: URL,
  size: number,
  first?: { bytes: Uint8Array; version?: string },
): ByteSource {
  const readRange = rangeReader(url, size, first?.version);
  const blocks = new Map<number, Promise<Uint8Array>>();
  if (first) blocks.set(0, Promise.resolve(first.bytes));

  function blockAt(start: number): Promise<Uint8Array> {
    const block = blocks.get(start) ?? readRange(start, availableLength(size, start, BLOCK_BYTES));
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
      if (count > BLOCK_BYTES) return readRange(offset, count);
      const within = offset % BLOCK_BYTES;
      const pieces = [blockAt(offset - within)];
      if (within + count > BLOCK_BYTES) pieces.push(blockAt(offset - within + BLOCK_BYTES));
      return concatBytes(await Promise.all(pieces)).subarray(within, within + count);
    },
  };
}

import { FormatError } from '../binary/format-error';
import { concatBytes } from '../binary/struct/byte-cursor';
import { blockSource } from './block-source';
import type { ByteSource } from './byte-source';
import { receiveBytes, requestRange, statedSize, versionOf } from './http-request';

/** A request costs far more than this many bytes do. */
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
  const blocks = { bytes: BLOCK_BYTES, kept: KEPT_BLOCKS, first: first?.bytes };
  return blockSource(size, rangeReader(url, size, first?.version), blocks);
}

/** Bytes cost next to nothing on the same machine, so most files there take one request. */
export function localRangeSource(url: URL, size: number): ByteSource {
  return blockSource(size, rangeReader(url, size), { bytes: 2 ** 20, kept: 4 });
}

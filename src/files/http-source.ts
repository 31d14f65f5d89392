import { FormatError } from '../binary/format-error';
import { availableLength, type ByteSource } from './byte-source';

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** A file of known size on a host that answers range requests. */
export function rangeSource(url: string, size: number): ByteSource {
  return {
    size,
    async read(offset, length) {
      const count = availableLength(size, offset, length);
      if (count === 0) return new Uint8Array(0);
      const headers = { Range: `bytes=${offset}-${offset + count - 1}` };
      const response = await fetch(url, { headers, credentials: 'omit' }).catch(() => undefined);
      if (response?.status === 206) return new Uint8Array(await response.arrayBuffer());
      const reason = response ? `answered ${response.status}` : 'does not answer';
      throw new FormatError(`${new URL(url).host} ${reason}`, {}, 'unreadable');
    },
  };
}

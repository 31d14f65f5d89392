import { FormatError } from '../binary/format-error';
import type { ByteSource } from './byte-source';

export function blobSource(blob: Blob): ByteSource {
  return {
    size: blob.size,
    async read(offset, length) {
      try {
        return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
      } catch {
        const message = 'the file has changed or moved since it was dropped; drop it again';
        throw new FormatError(message, {}, 'unreadable');
      }
    },
  };
}

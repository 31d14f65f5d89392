import {
  allocateUnpacked,
  checkUnpackedSize,
  copyMatch,
} from '../../../binary/compression/unpacked-size';
import { FormatError } from '../../../binary/format-error';
import { viewOf } from '../../../binary/struct/byte-cursor';

const HEADER_BYTES = 12;
/** A match of three bytes unpacks to at most 255. */
const MAX_RATIO = 85;

/** An LZSS stream states its own length, which may count a checksum before it. */
export function hasLzssHeader(packed: Uint8Array): boolean {
  if (packed.length < HEADER_BYTES) return false;
  const excess = viewOf(packed).getUint32(4, true) - packed.length;
  return excess === 0 || Math.abs(excess) === 4;
}

/** Falcom's LZSS: literals, and an escape byte that opens a distance and a length. */
export function unpackLzss(packed: Uint8Array, size: number): Uint8Array {
  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  const end = Math.min(packed.length, viewOf(packed).getUint32(4, true));
  const escape = packed[8];
  let at = HEADER_BYTES;
  let written = 0;
  while (at < end && written < size) {
    const byte = packed[at++];
    if (byte !== escape) {
      output[written++] = byte;
      continue;
    }
    const distance = packed[at++];
    if (distance === escape) {
      output[written++] = escape;
      continue;
    }
    if (at >= end) throw new FormatError('the LZSS data ends within a repeat');
    const length = packed[at++];
    if (length > 0) copyMatch(output, written, distance > escape ? distance - 1 : distance, length);
    written += length;
  }
  checkUnpackedSize(written, size);
  return output;
}

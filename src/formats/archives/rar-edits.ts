// Changes to the headers of the copy of a RAR archive that libarchive is given.
import { crc32 } from '../../binary/compression/crc32';

export interface ByteEdit {
  offset: number;
  value: number;
}

interface Header {
  start: number;
  end: number;
  /** A header begins with this many bytes of the CRC-32 of its rest. */
  checksumSize: number;
}

/** Changes one byte of a header and its checksum. A checksum that was wrong stays wrong. */
export function editHeader(bytes: Uint8Array, header: Header, edit: ByteEdit): ByteEdit[] {
  const { start, end, checksumSize } = header;
  const from = start + checksumSize;
  const covered = bytes.subarray(from, end);
  if (edit.offset - from >= covered.length) return [];
  const change = crc32(covered) ^ crc32(covered.with(edit.offset - from, edit.value));
  const checksum = Array.from({ length: checksumSize }, (_, index) => ({
    offset: start + index,
    value: bytes[start + index] ^ ((change >>> (index * 8)) & 0xff),
  }));
  return [...checksum, edit];
}

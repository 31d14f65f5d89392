// Format reference: https://github.com/ip7z/7zip/blob/main/DOC/7zFormat.txt
import { hexOf, offsetOf } from '../../binary/struct/annotations';
import { startsWith } from '../../binary/struct/byte-cursor';
import { rawBytes, struct, vector } from '../../binary/struct/composites';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32, u64, u8 } from '../../binary/struct/scalars';
import { readRar4, readRar5, type RarFile } from './rar-headers';
import { splitRefusal } from './refusals';

export interface ArchiveTraits {
  version?: string;
  /** Whether an entry can only be unpacked after those before it. */
  isSolid: boolean;
  /** Whether even passing over an entry means unpacking it. */
  listingUnpacks: boolean;
  files?: RarFile[];
}

const SevenZipHeader = struct('SignatureHeader', {
  magic: rawBytes(6),
  version: vector(u8, 2),
  crc32: hexOf(u32),
  indexOffset: offsetOf(u64, 32),
  indexSize: u64,
  indexCrc32: hexOf(u32),
});

function readSevenZip(reader: RecordReader, path: string): ArchiveTraits {
  const { version, indexOffset, indexSize } = reader.read('header', SevenZipHeader);
  if (indexOffset + indexSize > reader.remaining) {
    if (/\.\d{3}$/.test(path)) throw splitRefusal();
    throw reader.fault('header.indexOffset', 'the archive ends before its index; it is cut short');
  }
  reader.bytes('data', indexOffset);
  reader.bytes('index', indexSize);
  return { version: version.join('.'), isSolid: true, listingUnpacks: false };
}

/** Reads the first header for the tree, and refuses what the library would only call damaged. */
export function readArchiveHeader(reader: RecordReader, path: string): ArchiveTraits {
  const { bytes } = reader.cursor;
  if (startsWith(bytes, '7z')) return readSevenZip(reader, path);
  if (!startsWith(bytes, 'Rar!')) return { isSolid: true, listingUnpacks: true };
  return bytes[6] === 0 ? readRar4(reader) : readRar5(reader);
}

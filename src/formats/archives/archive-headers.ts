// Format references: https://github.com/ip7z/7zip/blob/main/DOC/7zFormat.txt
// and https://github.com/libarchive/libarchive/tree/master/libarchive
import { FormatError } from '../../binary/format-error';
import { flagsOf, hexOf, offsetOf } from '../../binary/struct/annotations';
import { startsWith } from '../../binary/struct/byte-cursor';
import { rawBytes, struct, vector } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32, u64, u8 } from '../../binary/struct/scalars';
import { passwordRefusal } from './library-reader';

export interface ArchiveTraits {
  version?: string;
  /** Whether an entry can only be unpacked after those before it. */
  isSolid: boolean;
  /** Whether even passing over an entry means unpacking it. */
  listingUnpacks: boolean;
}

const SevenZipHeader = struct('SignatureHeader', {
  magic: rawBytes(6),
  version: vector(u8, 2),
  crc32: hexOf(u32),
  indexOffset: offsetOf(u64, 32),
  indexSize: u64,
  indexCrc32: hexOf(u32),
});

const Rar4 = { volume: 0x1, solid: 0x8, encrypted: 0x80 };
const Rar4Header = struct('MainHeader', {
  magic: rawBytes(7),
  crc16: hexOf(u16),
  type: hexOf(u8),
  flags: flagsOf(u16, {
    [Rar4.volume]: 'volume',
    [Rar4.solid]: 'solid',
    [Rar4.encrypted]: 'encrypted',
  }),
  size: u16,
});

const Rar5 = { volume: 0x1, solid: 0x4, hasExtra: 0x1, encryptionHeader: 4 };

/** Seven bits a byte, the lowest first. */
const varint: Field<number> = {
  type: 'vint',
  size: 1,
  variable: true,
  read(cursor) {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
      byte = u8.read(cursor);
      value += (byte & 0x7f) * scale;
    }
    return value;
  },
};

function splitRefusal(): FormatError {
  const message =
    'this is one part of a split archive; put all parts in one folder, unpack the first with 7-Zip or WinRAR, and open the result';
  return new FormatError(message, { field: 'header' }, 'unsupported');
}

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

function readRar4(reader: RecordReader): ArchiveTraits {
  const { flags } = reader.read('header', Rar4Header);
  if (flags & Rar4.encrypted) throw passwordRefusal();
  if (flags & Rar4.volume) throw splitRefusal();
  return { version: '4', isSolid: (flags & Rar4.solid) !== 0, listingUnpacks: false };
}

function readRar5(reader: RecordReader): ArchiveTraits {
  const header = reader.group('header', 'MainHeader');
  header.bytes('magic', 8);
  header.read('crc32', hexOf(u32));
  header.read('size', varint);
  if (header.read('type', varint) === Rar5.encryptionHeader) throw passwordRefusal();
  if (header.read('headerFlags', varint) & Rar5.hasExtra) header.read('extraSize', varint);
  const names = { [Rar5.volume]: 'volume', [Rar5.solid]: 'solid' };
  const flags = header.read('flags', flagsOf(varint, names));
  if (flags & Rar5.volume) throw splitRefusal();
  const isSolid = (flags & Rar5.solid) !== 0;
  return { version: '5', isSolid, listingUnpacks: isSolid };
}

/** Reads the first header for the tree, and refuses what the library would only call damaged. */
export function readArchiveHeader(reader: RecordReader, path: string): ArchiveTraits {
  const { bytes } = reader.cursor;
  if (startsWith(bytes, '7z')) return readSevenZip(reader, path);
  if (!startsWith(bytes, 'Rar!')) return { isSolid: true, listingUnpacks: true };
  return bytes[6] === 0 ? readRar4(reader) : readRar5(reader);
}

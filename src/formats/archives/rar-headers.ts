// Format reference: https://github.com/libarchive/libarchive/tree/master/libarchive
import { FormatError } from '../../binary/format-error';
import { flagsOf, hexOf } from '../../binary/struct/annotations';
import { rawBytes, struct } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { editHeader, type ByteEdit } from './rar-edits';
import { passwordRefusal, splitRefusal } from './refusals';

const Rar4 = {
  volume: 0x1,
  solid: 0x8,
  encrypted: 0x80,
  continues: 0x10,
  stored: 0x30,
  large: 0x100,
  hasData: 0x8000,
  fileBlock: 0x74,
  endBlock: 0x7b,
};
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

const Rar5 = {
  volume: 0x1,
  solid: 0x4,
  hasExtra: 0x1,
  hasData: 0x2,
  hasTime: 0x2,
  hasChecksum: 0x4,
  fileBlock: 2,
  encryptionHeader: 4,
  endBlock: 5,
};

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

const Rar4Block = struct('BlockHeader', {
  crc16: hexOf(u16),
  type: hexOf(u8),
  flags: hexOf(u16),
  size: u16,
});
const Rar4File = struct('FileHeader', {
  packedSize: u32,
  size: u32,
  system: u8,
  crc32: hexOf(u32),
  time: hexOf(u32),
  version: u8,
  method: hexOf(u8),
  nameLength: u16,
  attributes: hexOf(u32),
});

/** What a file's header says that libarchive does not pass on. */
export interface RarFile {
  checksum?: number;
  /** Set when it is packed as the continuation of the file before it, which libarchive cannot read. */
  isChained?: boolean;
  edits: ByteEdit[];
}

/** Reads one block. It gives a file in a list, and nothing at the archive's end. */
type BlockReader = (block: RecordReader) => RarFile[] | undefined;

const readRar4Block: BlockReader = (block) => {
  const start = block.offset;
  const { type, flags, size } = block.read('header', Rar4Block);
  if (type === Rar4.endBlock || size < Rar4Block.size) return undefined;
  const file = type === Rar4.fileBlock ? block.read('file', Rar4File) : undefined;
  const dataSize = file?.packedSize ?? (flags & Rar4.hasData ? block.read('dataSize', u32) : 0);
  const high = file && flags & Rar4.large ? block.bytes('highSizes', 8) : undefined;
  if (file) block.tree.node.meaning = block.read('name', fixedString(file.nameLength));
  if (high?.[0]) return undefined;
  block.seek(start + size).bytes('data', dataSize);
  if (!file) return [];
  if (!(flags & Rar4.continues)) return [{ checksum: file.crc32, edits: [] }];
  // libarchive ends its listing at this flag. Without it, it names every file.
  const cleared = {
    offset: start + Rar4Block.offsets.flags,
    value: flags & 0xff & ~Rar4.continues,
  };
  const header = { start, end: start + size, checksumSize: 2 };
  const edits = editHeader(block.cursor.bytes, header, cleared);
  return [{ checksum: file.crc32, isChained: file.method !== Rar4.stored && file.size > 0, edits }];
};

/** A window has 128 KiB, doubled as often as four bits in the method's second byte say. */
const WINDOW_BITS = 0b1111000;
const WINDOW_OF_8_MIB = 6 << 3;

/**
 * libarchive 3.7.7 never returns from a filter that is longer than half the window. Filters have at
 * most 4 MiB, and a window may always be larger than the file needs.
 */
function widenWindow(bytes: Uint8Array, start: number, end: number, methodAt: number): ByteEdit[] {
  const [low, high] = bytes.subarray(methodAt);
  const isPacked = (low & 0x80) !== 0;
  if (!isPacked || (high & WINDOW_BITS) >= WINDOW_OF_8_MIB) return [];
  const edit = { offset: methodAt + 1, value: (high & ~WINDOW_BITS) | WINDOW_OF_8_MIB };
  return editHeader(bytes, { start, end, checksumSize: 4 }, edit);
}

const readRar5Block: BlockReader = (block) => {
  const start = block.offset;
  block.read('headerCrc32', hexOf(u32));
  const end = block.read('headerSize', varint) + block.offset;
  const type = block.read('type', varint);
  if (type === Rar5.endBlock) return undefined;
  const flags = block.read('headerFlags', varint);
  if (flags & Rar5.hasExtra) block.read('extraSize', varint);
  const dataSize = flags & Rar5.hasData ? block.read('dataSize', varint) : 0;
  const files: RarFile[] = [];
  if (type === Rar5.fileBlock) {
    const fileFlags = block.read('fileFlags', varint);
    block.read('size', varint);
    block.read('attributes', varint);
    if (fileFlags & Rar5.hasTime) block.read('time', u32);
    const checksum = fileFlags & Rar5.hasChecksum ? block.read('crc32', hexOf(u32)) : undefined;
    files.push({ checksum, edits: widenWindow(block.cursor.bytes, start, end, block.offset) });
    block.read('method', varint);
    block.read('system', varint);
    block.tree.node.meaning = block.read('name', fixedString(block.read('nameLength', varint)));
  }
  block.seek(end).bytes('data', dataSize);
  return files;
};

/** A fault only ends the list, since the library says what is wrong. */
function readFiles(reader: RecordReader, readBlock: BlockReader): RarFile[] {
  const blocks = reader.rows('blocks', 'Block[]');
  const files: RarFile[] = [];
  try {
    while (reader.remaining > 0) {
      const found = readBlock(blocks.group('', 'Block'));
      if (!found) break;
      files.push(...found);
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  return files;
}

export function readRar4(reader: RecordReader) {
  const { flags, size } = reader.read('header', Rar4Header);
  if (flags & Rar4.encrypted) throw passwordRefusal();
  if (flags & Rar4.volume) throw splitRefusal();
  const files = readFiles(reader.seek(Rar4Header.offsets.crc16 + size), readRar4Block);
  // The files that can be read depend on no other.
  return { files, version: '4', isSolid: false, listingUnpacks: false };
}

export function readRar5(reader: RecordReader) {
  const header = reader.group('header', 'MainHeader');
  header.bytes('magic', 8);
  header.read('crc32', hexOf(u32));
  const end = header.read('size', varint) + header.offset;
  if (header.read('type', varint) === Rar5.encryptionHeader) throw passwordRefusal();
  if (header.read('headerFlags', varint) & Rar5.hasExtra) header.read('extraSize', varint);
  const names = { [Rar5.volume]: 'volume', [Rar5.solid]: 'solid' };
  const flags = header.read('flags', flagsOf(varint, names));
  if (flags & Rar5.volume) throw splitRefusal();
  const isSolid = (flags & Rar5.solid) !== 0;
  const files = readFiles(reader.seek(end), readRar5Block);
  return { files, version: '5', isSolid, listingUnpacks: isSolid };
}

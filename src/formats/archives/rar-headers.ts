// Format reference: https://github.com/libarchive/libarchive/tree/master/libarchive
import { FormatError } from '../../binary/format-error';
import { flagsOf, hexOf } from '../../binary/struct/annotations';
import { rawBytes, struct } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { passwordRefusal, splitRefusal } from './refusals';

const Rar4 = {
  volume: 0x1,
  solid: 0x8,
  encrypted: 0x80,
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

/** Reads one block. It gives a file's checksum in a list, and nothing at the archive's end. */
type BlockReader = (block: RecordReader) => (number | undefined)[] | undefined;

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
  return file ? [file.crc32] : [];
};

const readRar5Block: BlockReader = (block) => {
  block.read('headerCrc32', hexOf(u32));
  const end = block.read('headerSize', varint) + block.offset;
  const type = block.read('type', varint);
  if (type === Rar5.endBlock) return undefined;
  const flags = block.read('headerFlags', varint);
  if (flags & Rar5.hasExtra) block.read('extraSize', varint);
  const dataSize = flags & Rar5.hasData ? block.read('dataSize', varint) : 0;
  const checksums: (number | undefined)[] = [];
  if (type === Rar5.fileBlock) {
    const fileFlags = block.read('fileFlags', varint);
    block.read('size', varint);
    block.read('attributes', varint);
    if (fileFlags & Rar5.hasTime) block.read('time', u32);
    checksums.push(fileFlags & Rar5.hasChecksum ? block.read('crc32', hexOf(u32)) : undefined);
    block.read('method', varint);
    block.read('system', varint);
    block.tree.node.meaning = block.read('name', fixedString(block.read('nameLength', varint)));
  }
  block.seek(end).bytes('data', dataSize);
  return checksums;
};

/** A fault only ends the list, since the library says what is wrong. */
function readChecksums(reader: RecordReader, readBlock: BlockReader): (number | undefined)[] {
  const blocks = reader.rows('blocks', 'Block[]');
  const checksums: (number | undefined)[] = [];
  try {
    while (reader.remaining > 0) {
      const found = readBlock(blocks.group('', 'Block'));
      if (!found) break;
      checksums.push(...found);
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  return checksums;
}

export function readRar4(reader: RecordReader) {
  const { flags, size } = reader.read('header', Rar4Header);
  if (flags & Rar4.encrypted) throw passwordRefusal();
  if (flags & Rar4.volume) throw splitRefusal();
  const checksums = readChecksums(reader.seek(Rar4Header.offsets.crc16 + size), readRar4Block);
  return { checksums, version: '4', isSolid: (flags & Rar4.solid) !== 0, listingUnpacks: false };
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
  const checksums = readChecksums(reader.seek(end), readRar5Block);
  return { checksums, version: '5', isSolid, listingUnpacks: isSolid };
}

// Format reference: https://github.com/libarchive/libarchive/blob/master/libarchive/tar.5
import { FormatError } from '../../binary/format-error';
import { rawBytes, struct } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import { RecordReader } from '../../binary/struct/record-reader';
import { decodeUpToNul, fixedString } from '../../binary/struct/strings';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { sliceSource, type ByteSource } from '../../files/byte-source';
import type { StoredFile } from '../../files/file-entry';
import type { DecodeContext, Decoder } from '../format';
import { listUpToFault } from './partial-listing';

const BLOCK = 512;
const MAX_EXTENDED_HEADER = 2 ** 20;
const FILE_TYPES = ['', '0', '7'];
const [HARD_LINK, FOLDER, LONG_LINK, LONG_NAME, PAX, GLOBAL_PAX] = '15KLxg';

/** Octal digits, or after a set top bit a big-endian number. */
function octal(size: number): Field<number> {
  return {
    type: `octal[${size}]`,
    size,
    read(cursor) {
      const bytes = cursor.take(size);
      if (bytes[0] & 0x80) return bytes.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
      return Math.abs(Number.parseInt(decodeUpToNul(bytes), 8)) || 0;
    },
  };
}

const Header = struct('TarHeader', {
  name: fixedString(100),
  mode: fixedString(8),
  owner: octal(8),
  group: octal(8),
  size: octal(12),
  modified: octal(12),
  checksum: octal(8),
  type: fixedString(1),
  link: fixedString(100),
  magic: fixedString(6),
  version: rawBytes(2),
  ownerName: fixedString(32),
  groupName: fixedString(32),
  device: rawBytes(16),
  prefix: fixedString(155),
});

/** The sum of a header's bytes, with its own field taken as spaces. */
function checksumOf(block: Uint8Array): number {
  const { checksum, type } = Header.offsets;
  return block.reduce((sum, byte, at) => sum + (at >= checksum && at < type ? 32 : byte), 0);
}

export function isTar(bytes: Uint8Array): boolean {
  const stated = decodeUpToNul(bytes.subarray(Header.offsets.checksum, Header.offsets.type));
  return (
    bytes.length >= BLOCK && Number.parseInt(stated, 8) === checksumOf(bytes.subarray(0, BLOCK))
  );
}

/** What an extended header says of the entry that follows it. */
function overridesOf(type: string, bytes: Uint8Array): [string, string][] {
  const text = decodeUpToNul(bytes);
  if (type !== PAX) return [[type === LONG_NAME ? 'path' : 'linkpath', text]];
  return [...text.matchAll(/^\d+ (path|linkpath|size)=(.*)$/gm)].map(([, key, value]) => [
    key,
    value,
  ]);
}

async function listEntries(
  context: DecodeContext,
  source: ByteSource,
  rows: TreeGroup,
  entries: StoredFile[],
): Promise<void> {
  const byPath = new Map<string, StoredFile>();
  const overrides = new Map<string, string>();
  for (let at = 0; at < source.size;) {
    const block = await source.read(at, BLOCK);
    if (block.every((byte) => byte === 0)) return;
    const header = RecordReader.over(block, rows, at).read('', Header);
    if (!isTar(block)) throw new FormatError('the checksum of a header is wrong', { offset: at });
    const { type } = header;
    const isExtension = [LONG_LINK, LONG_NAME, PAX].includes(type);
    const stated =
      (!isExtension && Math.abs(Number.parseInt(overrides.get('size') ?? ''))) || header.size;
    // Some writers give a link or a folder a size, but no data.
    const size = type === HARD_LINK || type === FOLDER ? 0 : stated;
    const start = at + BLOCK;
    if (start + size > source.size) {
      throw new FormatError(`the archive ends inside "${header.name}"`, { offset: at });
    }
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    if (isExtension) {
      const bytes = await source.read(start, Math.min(size, MAX_EXTENDED_HEADER));
      for (const [key, value] of overridesOf(type, bytes)) overrides.set(key, value);
      continue;
    }
    // GNU tar, whose magic ends in a space, keeps times where the prefix is.
    const prefix = header.magic === 'ustar' && header.prefix !== '' ? `${header.prefix}/` : '';
    const path = overrides.get('path') ?? prefix + header.name;
    const linked = type === HARD_LINK && byPath.get(overrides.get('linkpath') ?? header.link);
    overrides.clear();
    if (type === FOLDER || type === GLOBAL_PAX || path.endsWith('/')) continue;
    if (linked || FILE_TYPES.includes(type)) {
      const open = () => Promise.resolve(sliceSource(source, start, size));
      const entry = linked ? { ...linked, path } : { path, size, open };
      entries.push(entry);
      byPath.set(path, entry);
    } else {
      context.report(
        'info',
        'unsupported',
        `"${path}" is a link or a special file, and is left out`,
      );
    }
  }
}

export function readTar(context: DecodeContext, source: ByteSource, tree: TreeGroup) {
  const rows = tree.list('entries', 'TarHeader[]');
  return listUpToFault(context, (entries) => listEntries(context, source, rows, entries));
}

export const decodeTar: Decoder = async (context) => ({
  archive: await readTar(context, await context.source(), context.tree),
});

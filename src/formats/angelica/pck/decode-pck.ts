// Format reference: https://github.com/Smertig/autoangel-rs
import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { toHex } from '../../../binary/struct/annotations';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext, Decoder } from '../../format';
import { LENGTH_WORDS, MAX_RECORD_LENGTH, readDirectory, recordLength } from './directory';
import { isDeflated, openEntry } from './entry';
import { findUserKeys, knownKeys, type PackageKeys } from './keys';
import { FLAG_SCRAMBLED, type Tail } from './layout';
import { joinParts, type JoinedPackage } from './parts';

const UNKNOWN_KEYS =
  "no known game's keys fit this package. If you have its keys, put the line " +
  '"pck-keys MASK CHECK" (two hexadecimal words) in a file ending in .keys, and drop that file';

/** A 64-bit offset is masked with the sign-extended mask. */
function directoryOffset({ maskedOffset, maskedOffsetHigh }: Tail, { mask }: PackageKeys): number {
  const high = maskedOffsetHigh === undefined ? 0 : (maskedOffsetHigh ^ (mask >> 31)) >>> 0;
  return high * 2 ** 32 + ((maskedOffset ^ mask) >>> 0);
}

/** A reader of the joined bytes. Those of later parts are not in this file, so they show apart. */
async function readerAt(
  context: DecodeContext,
  { source }: JoinedPackage,
  name: string,
  offset: number,
  length: number,
): Promise<RecordReader> {
  checkBlockSize(length, 'the directory');
  const bytes = await source.read(offset, length);
  if (offset + length <= context.file.size) return RecordReader.over(bytes, context.tree, offset);
  const group = context.tree.unpacked(name, 'bytes of a later part', 0, 0, bytes);
  group.node.meaning = `at offset ${offset} of the joined parts`;
  return RecordReader.over(bytes, group);
}

async function chooseKeys(context: DecodeContext, joined: JoinedPackage, tail: Tail) {
  const fits = async (keys: PackageKeys) => {
    const offset = directoryOffset(tail, keys);
    if (offset > joined.end - joined.layout.tail.size) return false;
    if (tail.entryCount === 0) return true;
    const words = await joined.source.read(offset, LENGTH_WORDS);
    return recordLength(new ByteCursor(words), keys) !== undefined;
  };
  for (const keys of knownKeys(tail)) if (await fits(keys)) return keys;
  const own = await findUserKeys(context, fits);
  if (own) return own;
  throw new FormatError(UNKNOWN_KEYS, {}, 'protected');
}

export const decodePck: Decoder = async (context) => {
  const joined = await joinParts(context);
  const { source, end, layout } = joined;
  const tailStart = end - layout.tail.size;
  if (tailStart < 0) throw new FormatError(`expected a tail of ${layout.tail.size} bytes`);
  const tailReader = await readerAt(context, joined, 'end', tailStart, layout.tail.size);
  const tail = tailReader.read('tail', layout.tail);

  const keys = await chooseKeys(context, joined, tail);
  const value = `${toHex(keys.mask, 8)} ${toHex(keys.check, 8)}`;
  context.tree.add({ name: 'keys', type: 'derived', value, meaning: keys.name });

  const start = directoryOffset(tail, keys);
  const length = Math.min(tailStart - start, tail.entryCount * (LENGTH_WORDS + MAX_RECORD_LENGTH));
  const directory = await readerAt(context, joined, 'directory', start, length);
  const isScrambled = (tail.flags & FLAG_SCRAMBLED) !== 0;
  const { records, starts } = readDirectory(context, directory, tail.entryCount, keys, layout);
  const entries = records.map((record) => ({
    path: record.name.replaceAll('\\', '/'),
    size: record.size,
    packed: isScrambled || isDeflated(record),
    open: () => openEntry(source, record, isScrambled),
  }));
  const writer = async () => {
    const recordAt = (index: number) => directory.cursor.fork(starts[index]);
    return (await import('./write-pck')).pckWriter({ ...joined, tail, keys, records, recordAt });
  };
  return { version: toHex(joined.version), archive: { entries, writer } };
};

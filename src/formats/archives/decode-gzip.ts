// Format reference: https://www.rfc-editor.org/rfc/rfc1952
import { crc32 } from '../../binary/compression/crc32';
import { inflate, inflateUpTo } from '../../binary/compression/inflate';
import { FormatError } from '../../binary/format-error';
import { flagsOf, hexOf } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import { cString } from '../../binary/struct/strings';
import { memorySource } from '../../files/byte-source';
import { stemOf } from '../../files/paths';
import type { Decoder } from '../format';
import { isTar, readTar } from './decode-tar';

const [EXTRA, NAME, COMMENT] = [4, 8, 16];

const Header = struct('GzipHeader', {
  magic: hexOf(u16),
  method: u8,
  flags: flagsOf(u8, {
    1: 'text',
    2: 'header checksum',
    [EXTRA]: 'extra',
    [NAME]: 'name',
    [COMMENT]: 'comment',
  }),
  modified: u32,
  level: u8,
  system: u8,
});
const Trailer = struct('GzipTrailer', { crc32: hexOf(u32), size: u32 });

/** The trailer describes only the last member, and a file may have several. */
function unpack(packed: Uint8Array, last: { crc32: number; size: number }): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = inflate(packed, 'gzip', last.size);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    bytes = inflateUpTo(packed, 'gzip');
  }
  if (last.size <= bytes.length && crc32(bytes.subarray(bytes.length - last.size)) === last.crc32) {
    return bytes;
  }
  const message = 'the data is damaged or cut short: its checksum does not match';
  throw new FormatError(message, { field: 'trailer.crc32' });
}

/** A tar archive inside is entered at once. Anything else is the one entry. */
export const decodeGzip: Decoder = async (context) => {
  const reader = await context.reader();
  const { flags } = reader.read('header', Header);
  if (flags & EXTRA) reader.bytes('extra', reader.read('extraLength', u16));
  if (flags & NAME) reader.read('name', cString());
  if (flags & COMMENT) reader.read('comment', cString());
  const start = reader.offset;
  const end = Math.max(start, context.file.size - Trailer.size);
  const trailer = reader.seek(end).read('trailer', Trailer);

  context.progress(0);
  const bytes = unpack(reader.cursor.bytes, trailer);
  const source = memorySource(bytes);
  const tree = context.tree.unpacked('data', 'deflate', start, end - start, bytes);
  if (isTar(bytes)) return { version: 'tar', archive: await readTar(context, source, tree) };
  const open = () => Promise.resolve(source);
  return { archive: { entries: [{ path: stemOf(context.file.path), size: bytes.length, open }] } };
};

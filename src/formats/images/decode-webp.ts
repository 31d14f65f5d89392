// Format reference: https://developers.google.com/speed/webp/docs/riff_container
import { checkImageSize, plainImage } from '../../asset/model/image';
import { FormatError } from '../../binary/format-error';
import { struct } from '../../binary/struct/composites';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import type { Decoder } from '../format';

const Header = struct('Header', { magic: fixedString(4), size: u32, form: fixedString(4) });

/** Reads the chunks, and gives the size that the one with the picture states. */
function readChunks(reader: RecordReader, end: number) {
  const chunks = reader.rows('chunks', 'Chunk[]');
  let picture: { width: number; height: number; description: string } | undefined;
  while (reader.remaining >= 8 && reader.offset < end) {
    const chunk = chunks.group('', 'Chunk');
    const type = (chunk.tree.node.meaning = chunk.read('type', fixedString(4)));
    const length = chunk.read('length', u32);
    const start = chunk.offset;
    chunk.bytes('data', length);
    if (type === 'VP8 ') {
      const bits = u32.read(chunk.cursor.fork(start + 6));
      picture = { width: bits & 0x3fff, height: (bits >> 16) & 0x3fff, description: 'lossy' };
    } else if (type === 'VP8L') {
      const bits = u32.read(chunk.cursor.fork(start + 1));
      picture = {
        width: (bits & 0x3fff) + 1,
        height: ((bits >> 14) & 0x3fff) + 1,
        description: 'lossless',
      };
    }
    chunk.seek(start + length + (length % 2));
  }
  return picture;
}

export const decodeWebp: Decoder = async (context) => {
  const reader = await context.reader();
  const picture = readChunks(reader, reader.read('header', Header).size + 8);
  if (!picture) throw reader.fault('chunks', 'expected a still picture', 'unsupported');
  checkImageSize(picture.width, picture.height, 'chunks');
  const codec = await (await import('codec:webp')).default();
  const texels = codec.decode(reader.cursor.bytes)?.data;
  if (texels?.length !== picture.width * picture.height * 4) {
    throw new FormatError('the WebP data is damaged', { field: 'chunks' });
  }
  return { image: plainImage({ ...picture, format: 'rgba8' }, new Uint8Array(texels.buffer)) };
};

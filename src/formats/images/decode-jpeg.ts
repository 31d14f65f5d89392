// Format reference: https://www.w3.org/Graphics/JPEG/itu-t81.pdf
import { checkImageSize, plainImage } from '../../asset/model/image';
import { checked, enumOf } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import { u16be, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import type { Decoder } from '../format';

const START_OF_SCAN = 0xffda;
const COMMENT = 0xfffe;
const FILL = 0xffff;

const FRAME_KINDS: Record<number, string | undefined> = {
  0xffc0: 'baseline',
  0xffc1: 'extended',
  0xffc2: 'progressive',
};

const MARKERS: Record<number, string | undefined> = {
  ...FRAME_KINDS,
  ...Object.fromEntries(Array.from({ length: 16 }, (_, n) => [0xffe0 + n, `APP${n}`])),
  0xffc4: 'Huffman tables',
  0xffd8: 'start of image',
  0xffdb: 'quantisation tables',
  0xffdd: 'restart interval',
  [START_OF_SCAN]: 'start of scan',
  [COMMENT]: 'comment',
};

const Marker = checked(enumOf(u16be, MARKERS), 'a JPEG marker', (code) => code > 0xff00);
const Length = checked(u16be, 'a length of 2 or more', (length) => length >= 2);
const Frame = struct('Frame', { precision: u8, height: u16be, width: u16be, components: u8 });

/** Reads the segments for the tree. The texels are decoded when they are needed. */
export const decodeJpeg: Decoder = async (context) => {
  const reader = await context.reader();
  reader.read('start', Marker);
  const segments = reader.rows('segments', 'Segment[]');
  let frame: (ValueOf<typeof Frame> & { kind: string }) | undefined;

  for (let marker = 0; marker !== START_OF_SCAN;) {
    while (reader.remaining >= 2 && reader.peek(u16be) === FILL) reader.seek(reader.offset + 1);
    const segment = segments.group('', 'Segment');
    marker = segment.read('marker', Marker);
    segment.tree.node.meaning = MARKERS[marker];
    const end = segment.offset + segment.read('length', Length);
    const kind = FRAME_KINDS[marker];
    if (kind) frame = { ...segment.read('frame', Frame), kind };
    if (marker === COMMENT) segment.read('text', fixedString(end - segment.offset));
    else segment.bytes('data', end - segment.offset);
  }
  reader.bytes('scans', reader.remaining);
  if (!frame) {
    const message = 'expected a baseline, extended or progressive frame before the scan';
    throw reader.fault('scans', message, 'unsupported');
  }
  const { width, height, kind, components } = frame;
  checkImageSize(width, height, 'segments');
  const description = `${kind}, ${components === 1 ? 'grey' : 'colour'}`;
  return { image: plainImage({ width, height, format: 'jpeg', description }, reader.cursor.bytes) };
};

// Format reference: https://www.w3.org/Graphics/JPEG/itu-t81.pdf
import { checkImageData, checkImageSize, plainImage } from '../../asset/model/image';
import { checked, enumOf } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16be, u8 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import type { DecodeContext, Decoder } from '../format';
import { joinKept } from './join-kept';

const START_OF_SCAN = 0xffda;
const COMMENT = 0xfffe;
const EXIF = 0xffe1;
const FILL = 0xff;
/** Each block of 64 texels takes at least a bit. */
const MAX_TEXELS_PER_BYTE = 512;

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

/** Like libjpeg, it passes over fill bytes and anything else that lies between two segments. */
function seekMarker(context: DecodeContext, reader: RecordReader): void {
  const { bytes } = reader.cursor;
  const start = reader.offset;
  let at = start;
  const isMarker = () => bytes[at] === FILL && bytes[at + 1] !== FILL && bytes[at + 1] !== 0;
  while (at < bytes.length && !isMarker()) at++;
  if (at === bytes.length) return;
  if (bytes.subarray(start, at).some((byte) => byte !== FILL)) {
    context.report('info', 'tolerated', 'stray bytes lie between segments', { offset: start });
  }
  reader.seek(at);
}

/** Reads the segments for the tree. The texels are decoded when they are needed. */
export const decodeJpeg: Decoder = async (context) => {
  const reader = await context.reader();
  const { bytes } = reader.cursor;
  reader.read('start', Marker);
  const segments = reader.rows('segments', 'Segment[]');
  // Browsers turn a picture as its EXIF says, and games do not, so it is left out of the surface.
  const kept = [bytes.subarray(0, reader.offset)];
  let frame: (ValueOf<typeof Frame> & { kind: string }) | undefined;

  for (let marker = 0; marker !== START_OF_SCAN;) {
    seekMarker(context, reader);
    const start = reader.offset;
    const segment = segments.group('', 'Segment');
    marker = segment.read('marker', Marker);
    segment.tree.node.meaning = MARKERS[marker];
    const end = segment.offset + segment.read('length', Length);
    const kind = FRAME_KINDS[marker];
    if (kind) frame = { ...segment.read('frame', Frame), kind };
    if (marker === COMMENT) segment.read('text', fixedString(end - segment.offset));
    else segment.bytes('data', end - segment.offset);
    if (marker !== EXIF) kept.push(bytes.subarray(start, end));
  }
  const scans = reader.bytes('scans', reader.remaining);
  if (!frame) {
    const message = 'expected a baseline, extended or progressive frame before the scan';
    throw reader.fault('scans', message, 'unsupported');
  }
  const { width, height, kind, components } = frame;
  checkImageSize(width, height, 'segments');
  checkImageData(width, height, scans.length * MAX_TEXELS_PER_BYTE, 'scans');
  const description = `${kind}, ${components === 1 ? 'grey' : 'colour'}`;
  const surface = joinKept(bytes, [...kept, scans]);
  return { image: plainImage({ width, height, format: 'jpeg', description }, surface) };
};

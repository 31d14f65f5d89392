// Format reference: ISO/IEC 11172-3 and 13818-3
import type { Sound } from '../../../asset/model/sound';
import { hexOf } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { u32be } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';

const RATES = [44_100, 48_000, 32_000];
/** By the header's version bits: MPEG 2.5, none, MPEG 2 and MPEG 1. */
const RATE_DIVISORS = [4, 0, 2, 1];
const KILOBITS = {
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRate: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const ID3_HEADER_BYTES = 10;

/** The frame of layer 2 or 3 that begins at `at`, if one does. */
function frameAt(bytes: Uint8Array, at: number) {
  if (bytes[at] !== 0xff || bytes[at + 1] < 0xe0 || at + 4 > bytes.length) return undefined;
  const divisor = RATE_DIVISORS[(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  if (divisor === 0 || (layer !== 2 && layer !== 3)) return undefined;
  const rate = RATES[(bytes[at + 2] >> 2) & 3] / divisor;
  const kilobits =
    KILOBITS[divisor > 1 ? 'lowRate' : (`layer${layer}` as const)][bytes[at + 2] >> 4];
  if (!(rate > 0 && kilobits > 0)) return undefined;
  const samples = layer === 3 && divisor > 1 ? 576 : 1152;
  const length = Math.floor((samples * kilobits * 125) / rate) + ((bytes[at + 2] >> 1) & 1);
  return { layer, rate, kilobits, samples, length, channels: bytes[at + 3] >> 6 === 3 ? 1 : 2 };
}

/** Two bytes can look like a frame by chance, so another frame, a tag or the end must follow. */
function findFrame(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const frame = frameAt(bytes, at);
    if (!frame) continue;
    const next = at + frame.length;
    const isLast = next === bytes.length || startsWith(bytes, 'TAG', next);
    if (isLast || frameAt(bytes, next)?.rate === frame.rate) return at;
  }
  return -1;
}

/** An MP3 states no length, so its frames are counted. */
export async function readMpeg(context: DecodeContext): Promise<Partial<Sound>> {
  const reader = await context.reader();
  const { bytes } = reader.cursor;
  if (startsWith(bytes, 'ID3')) {
    const size = bytes.subarray(6, ID3_HEADER_BYTES).reduce((sum, byte) => sum * 128 + byte, 0);
    reader.bytes('id3', Math.min(bytes.length, ID3_HEADER_BYTES + size));
  }
  const start = findFrame(bytes, reader.offset);
  const first = frameAt(bytes, start);
  if (!first) return {};

  const starts: number[] = [];
  let end = start;
  for (let at = start; at >= 0;) {
    starts.push(at);
    end = Math.min(bytes.length, at + (frameAt(bytes, at)?.length ?? 1));
    at = frameAt(bytes, end) ? end : findFrame(bytes, end);
  }
  reader.lazyList('frames', 'Frame', [...starts, end], readFrame, true);
  function readFrame(row: typeof reader, index: number): void {
    row.read('header', hexOf(u32be));
    const frame = frameAt(bytes, starts[index]);
    row.tree.node.meaning = `${frame?.kilobits} kbit/s, ${frame?.rate} Hz`;
  }

  // An encoder's notes take the place of the first frame's sound.
  const hasNotes = /Xing|Info|VBRI/.test(String.fromCharCode(...bytes.subarray(start, start + 40)));
  const { layer, channels, rate, samples } = first;
  const seconds = ((starts.length - Number(hasNotes)) * samples) / rate;
  return { codec: `MP${layer}`, channels, rate, seconds };
}

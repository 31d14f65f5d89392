// Format references: RFC 3533 (Ogg), RFC 7845 (Opus), RFC 9639 (FLAC), and the Vorbis I specification
import type { Sound } from '../../../asset/model/sound';
import { hexOf } from '../../../binary/struct/annotations';
import { startsWith, viewOf } from '../../../binary/struct/byte-cursor';
import { rawBytes, struct } from '../../../binary/struct/composites';
import { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u16, u16be, u32, u32be, u8 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import type { ByteSource } from '../../../files/byte-source';
import type { DecodeContext } from '../../format';

const Page = struct('Page', {
  magic: fixedString(4),
  version: u8,
  flags: hexOf(u8),
  position: rawBytes(8),
  stream: u32,
  sequence: u32,
  checksum: hexOf(u32),
  segmentCount: u8,
});
const VorbisHeader = struct('VorbisHeader', {
  type: u8,
  magic: fixedString(6),
  version: u32,
  channels: u8,
  rate: u32,
  maximumBitrate: i32,
  nominalBitrate: i32,
  minimumBitrate: i32,
});
const OpusHeader = struct('OpusHeader', {
  magic: fixedString(8),
  version: u8,
  channels: u8,
  skippedSamples: u16,
  originalRate: u32,
});
const StreamInfo = struct('StreamInfo', {
  blockHeader: hexOf(u32be),
  minimumBlockSize: u16be,
  maximumBlockSize: u16be,
  frameSizes: rawBytes(6),
  /** 20 bits of rate, 3 of channels, 5 of depth, and the top 4 of the sample count. */
  layout: hexOf(u32be),
  samples: u32be,
  md5: rawBytes(16),
});

const HEAD_BYTES = 512;
const MAX_PAGE_BYTES = 65_307;
const OPUS_RATE = 48_000;

/** The position that the stream's last page states, which counts its samples. */
async function lastPosition(source: ByteSource, stream: number): Promise<number | undefined> {
  const tail = await source.read(Math.max(0, source.size - MAX_PAGE_BYTES), MAX_PAGE_BYTES);
  const view = viewOf(tail);
  for (let at = tail.length - Page.size; at >= 0; at--) {
    if (tail[at] !== 0x4f || !startsWith(tail, 'OggS', at)) continue;
    const position = view.getBigInt64(at + Page.offsets.position, true);
    const isOwn = view.getUint32(at + Page.offsets.stream, true) === stream;
    if (isOwn && position >= 0) return Number(position);
  }
  return undefined;
}

export async function readOgg(context: DecodeContext): Promise<Partial<Sound>> {
  const source = await context.source();
  const head = await source.read(0, HEAD_BYTES);
  const reader = RecordReader.over(head, context.tree);
  const { stream, segmentCount } = reader.read('page', Page);
  reader.bytes('segments', segmentCount);
  const samples = (await lastPosition(source, stream)) ?? NaN;
  if (startsWith(head, '\x01vorbis', reader.offset)) {
    const { channels, rate } = reader.read('header', VorbisHeader);
    return { codec: 'Vorbis', channels, rate, seconds: samples / rate };
  }
  if (startsWith(head, 'OpusHead', reader.offset)) {
    const { channels, skippedSamples } = reader.read('header', OpusHeader);
    const seconds = Math.max(0, samples - skippedSamples) / OPUS_RATE;
    return { codec: 'Opus', channels, rate: OPUS_RATE, seconds };
  }
  return {};
}

export async function readFlac(context: DecodeContext): Promise<Partial<Sound>> {
  const source = await context.source();
  const reader = RecordReader.over(await source.read(0, HEAD_BYTES), context.tree);
  reader.read('magic', fixedString(4));
  const { layout, samples } = reader.read('streamInfo', StreamInfo);
  const rate = layout >>> 12;
  const total = (layout & 0xf) * 2 ** 32 + samples;
  return {
    codec: `${((layout >> 4) & 31) + 1}-bit FLAC`,
    channels: ((layout >> 9) & 7) + 1,
    rate,
    // An encoder that does not know the length writes 0.
    seconds: total > 0 ? total / rate : undefined,
  };
}

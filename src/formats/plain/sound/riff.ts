// Format reference for Wwise: https://github.com/hcs64/ww2ogg
import type { Sound } from '../../../asset/model/sound';
import { FormatError } from '../../../binary/format-error';
import { enumOf, toHex } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u16, u16be, u32, u32be } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import type { DecodeContext } from '../../format';

const EXTENSIBLE = 0xfffe;
const CODECS: Record<number, string | undefined> = {
  0x0001: 'PCM',
  0x0002: 'ADPCM',
  0x0003: 'floating-point PCM',
  0x0006: 'A-law',
  0x0007: 'µ-law',
  0x0011: 'IMA ADPCM',
  0x0055: 'MP3',
  0x3039: 'Wwise Opus',
  0x3040: 'Wwise Opus',
  0x3041: 'Wwise Opus',
  0x8311: 'Wwise ADPCM',
  [EXTENSIBLE]: 'PCM',
  0xffff: 'Wwise Vorbis',
};
/** These keep their number of samples in the format chunk. */
const COUNTS_SAMPLES = /^Wwise (Vorbis|Opus)/;
const MAX_CHUNKS = 256;
/** A chunk's header, and all that is read of any chunk. */
const CHUNK_WINDOW = 128;

type Integers = { short: typeof u16; long: typeof u32 };

function readFormat(chunk: RecordReader, size: number, { short, long }: Integers) {
  let tag = chunk.read('codec', enumOf(short, CODECS));
  const channels = chunk.read('channels', short);
  const rate = chunk.read('rate', long);
  const bytesPerSecond = chunk.read('bytesPerSecond', long);
  chunk.read('blockSize', short);
  const bits = size >= 16 ? chunk.read('bitsPerSample', short) : 0;
  let samples: number | undefined;
  if (size >= 28) {
    chunk.read('extensionSize', short);
    chunk.read('validBits', short);
    chunk.read('channelMask', long);
    if (tag === EXTENSIBLE) tag = chunk.read('subformat', short);
    else if (COUNTS_SAMPLES.test(CODECS[tag] ?? '')) samples = chunk.read('samples', long);
  }
  const name = CODECS[tag] ?? `codec ${toHex(tag, 4)}`;
  const codec = bits > 0 && name.endsWith('PCM') ? `${bits}-bit ${name}` : name;
  return { codec, channels, rate, bytesPerSecond, samples };
}

/** Reads a WAV or a Wwise sound. Only the start of each chunk is fetched. */
export async function readRiff(context: DecodeContext): Promise<Partial<Sound>> {
  const source = await context.source();
  const head = await source.read(0, 12);
  const integers = startsWith(head, 'RIFX')
    ? { short: u16be, long: u32be }
    : { short: u16, long: u32 };
  const header = RecordReader.over(head, context.tree).group('header');
  header.read('magic', fixedString(4));
  header.read('size', integers.long);
  header.read('form', fixedString(4));

  const chunks = context.tree.list('chunks');
  let format: ReturnType<typeof readFormat> | undefined;
  let dataSize: number | undefined;
  let samples: number | undefined;
  for (let at = 12, count = 0; at + 8 <= source.size && count < MAX_CHUNKS; count++) {
    const bytes = await source.read(at, CHUNK_WINDOW);
    if (!bytes.subarray(0, 4).every((code) => code >= 32 && code < 127)) break;
    const chunk = RecordReader.over(bytes, chunks, at).group('', 'Chunk');
    const id = chunk.read('id', fixedString(4));
    // Programs that write as they record leave the last size too large.
    const size = Math.min(chunk.read('size', integers.long), source.size - at - 8);
    chunk.tree.node.meaning = id;
    chunk.tree.cover(at, size + 8);
    if (id === 'fmt ') format = readFormat(chunk, size, integers);
    else if (id === 'data') dataSize ??= size;
    else if (id === 'vorb' && size >= 4) samples = chunk.read('samples', integers.long);
    at += 8 + size + (size % 2);
  }
  if (!format) throw new FormatError('expected a "fmt " chunk', { offset: 12 });

  const { codec, channels, rate, bytesPerSecond } = format;
  samples ??= format.samples;
  const seconds = samples === undefined ? (dataSize ?? 0) / bytesPerSecond : samples / rate;
  return { codec, channels, rate, seconds };
}

// Real streams that unpack to far more than they state, one for each codec, bare and in files.
import { constants, deflateRawSync } from 'node:zlib';
import { ByteWriter } from '../../fixtures/byte-writer';
import { open } from '../../fixtures/open';
import { fromBase64 } from '../../fixtures/packed';
import { inserted, pngChunk, QUADRANTS_PNG } from '../../fixtures/signs';
import { unpackBzip2 } from '../../src/binary/compression/bzip2';
import { inflate } from '../../src/binary/compression/inflate';
import { unpackLz4Block } from '../../src/binary/compression/lz4';
import { unpackLzma } from '../../src/binary/compression/lzma';
import { unpackZstd } from '../../src/binary/compression/zstd';
import { FormatError, messageOf } from '../../src/binary/format-error';
import { concatBytes } from '../../src/binary/struct/byte-cursor';
import { exercise } from './exercise';
import { seededRandom } from './mutate';

const MAX_SECONDS = 10;
const MAX_KILOBYTES = 2 ** 20;
const STATED_SIZE = 1000;

const repeated = (bytes: Uint8Array, count: number) =>
  concatBytes(new Array<Uint8Array>(count).fill(bytes));
const after = (head: number[], bytes: Uint8Array) => concatBytes([Uint8Array.from(head), bytes]);

/** 256 MiB of zeros, as `bzip2` packs them. */
const BZIP2 = fromBase64(
  'QlpoOTFBWSZTWQ4J4t8BX45AAMAAAAggADCATUZCoCWpCoCXMUFZJlNZDgni3wFfjkAAwAAACCAAMIBNRkKgJakK' +
    'gJcxQVkmU1kOCeLfAV+OQADAAAAIIAAwgE1GQqAlqQqAlzFBWSZTWQ4J4t8BX45AAMAAAAggADCATUZCoCWpCoCX' +
    'MUFZJlNZDgni3wFfjkAAwAAACCAAMIBNRkKgJakKgJcxQVkmU1kezuTbASo/wADABAAIIAAwzAUppqqoSRsAIkjx' +
    'dyRThQkGsXyvAA==',
);

function bombs(): Record<string, () => unknown> {
  const piece = deflateRawSync(new Uint8Array(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
  const deflate = concatBytes([repeated(piece, 192), Uint8Array.of(3, 0)]);
  const zlib = after([0x78, 0x9c], deflate);
  const zstdRun = Uint8Array.of(0x02, 0x00, 0x10, 0);
  const zstd = after([0x28, 0xb5, 0x2f, 0xfd, 0, 0x88], repeated(zstdRun, 24_000));
  const lz4 = after([0x1f, 0, 1, 0], new Uint8Array(12e6).fill(255).with(-1, 0));
  const png = (chunk: Uint8Array) => inserted(QUADRANTS_PNG, 33, chunk);
  const opening = (name: string, bytes: Uint8Array) => async () =>
    exercise(seededRandom(0), await open({ [name]: bytes }));
  return {
    deflate: () => inflate(deflate, 'raw', STATED_SIZE),
    zstd: () => unpackZstd(zstd, STATED_SIZE),
    lz4: () => unpackLz4Block(lz4, STATED_SIZE),
    bzip2: () => unpackBzip2(BZIP2, STATED_SIZE),
    // A range coder that reads only zeros yields only zeros.
    lzma: () =>
      unpackLzma(Uint8Array.of(0x5d, 255, 255, 255, 255), new Uint8Array(2 ** 24), STATED_SIZE),
    'PNG rows': opening('a.png', png(pngChunk('IDAT', zlib))),
    'PNG profile': opening('a.png', png(pngChunk('iCCP', after([97, 0, 0], zlib)))),
    gzip: opening(
      'a.gz',
      after([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3], concatBytes([deflate, new Uint8Array(8)])),
    ),
    M3D: opening(
      'a.m3d',
      new ByteWriter()
        .text('3DMO')
        .u32(zlib.length + 8)
        .bytes(zlib)
        .finish(),
    ),
  };
}

/** Each must end in a result or a plain refusal. The memory is the process's, so run this first. */
export async function bombFaults(): Promise<string[]> {
  const faults: string[] = [];
  for (const [name, explode] of Object.entries(bombs())) {
    const started = process.cpuUsage();
    try {
      await explode();
    } catch (error) {
      if (!(error instanceof FormatError)) faults.push(`${name}: ${messageOf(error)}`);
    }
    if (process.cpuUsage(started).user / 1e6 > MAX_SECONDS)
      faults.push(`${name}: it took too long`);
    if (process.resourceUsage().maxRSS > MAX_KILOBYTES)
      return [...faults, `${name}: it took over 1 GiB`];
  }
  return faults;
}

import { utf8 } from '../../fixtures/byte-writer';
import { treeOf } from '../../fixtures/open';
import { lzssStream, sha256, writePkaIndex, type PkaFile } from '../../fixtures/phyre-archives';
import { writeRibbon } from '../../fixtures/phyre-scenes';
import { availableLength, type ByteSource } from '../../src/files/byte-source';
import { unpackLzss } from '../../src/formats/phyre/archives/lzss';
import { growth } from '../growth';
import { medianTime, type Figure } from '../suite';

const PACKAGES = 5000;
const FILES_PER_PACKAGE = 10;
const FILE_BYTES = 100_000;
const DATA_START = 2 ** 24;
const ESCAPE = 0xff;

/** An archive of 5 GB, of which all but the index reads as zeros. */
function sparsePka(): ByteSource {
  const packages: Record<string, PkaFile[]> = {};
  let size = DATA_START;
  for (let i = 0; i < PACKAGES; i++) {
    packages[`C_CHR${i}.pkg`] = Array.from({ length: FILES_PER_PACKAGE }, (_, j) => {
      const name = `chr${i}_${j}.dds.phyre`;
      size += FILE_BYTES;
      return { name, hash: sha256(utf8(name)), offset: size - FILE_BYTES, size: FILE_BYTES };
    });
  }
  const index = writePkaIndex(packages);
  function read(offset: number, length: number) {
    const bytes = new Uint8Array(availableLength(size, offset, length));
    bytes.set(index.subarray(offset, offset + bytes.length));
    return Promise.resolve(bytes);
  }
  return { size, read };
}

async function list(source: ByteSource): Promise<void> {
  const files = treeOf({});
  const open = () => Promise.resolve(source);
  const [archive] = files.add([{ path: 'assets.pka', size: source.size, open }]);
  const entries = await files.entriesOf(archive);
  if (entries?.length !== PACKAGES * FILES_PER_PACKAGE) throw new Error('entries are missing');
}

/** Short literal runs and short repeats in no order, which is the slow case. */
function lzssSample() {
  const tokens = new Uint8Array(2 ** 24);
  let [at, size, seed] = [256, 256, 1];
  const random = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  while (at < tokens.length - 16) {
    const [literals, length] = [random(12), 4 + random(12)];
    for (let i = 0; i < literals; i++) tokens[at++] = random(ESCAPE);
    tokens.set([ESCAPE, 1 + random(ESCAPE - 1), length], at);
    at += 3;
    size += literals + length;
  }
  return { packed: lzssStream(size, ESCAPE, tokens.subarray(0, at)), size };
}

export async function* figures(): AsyncIterable<Figure> {
  const pka = sparsePka();
  yield {
    name: 'list a sparse .pka of 5,000 packages, 50,000 files and 5 GB',
    value: await medianTime(() => list(pka)),
    unit: 'ms',
    atMost: 1000,
  };
  const { packed, size } = lzssSample();
  const time = await medianTime(() => unpackLzss(packed, size));
  yield { name: 'unpack LZSS', value: size / 1000 / time, unit: 'MB/s', atLeast: 100 };
  yield* growth('PhyreEngine model', (scale) => ({
    'a.dae.phyre': writeRibbon({ squares: 20_000 * scale, indices: [], spareNodes: 200 * scale }),
  }));
}

import { utf8 } from '../../fixtures/byte-writer';
import { writeObjSheet } from '../../fixtures/obj';
import { modelOf, treeOf } from '../../fixtures/open';
import { openAsset } from '../../src/engine/open-asset';
import { memoryInUse, type Figure } from '../suite';

const MEGABYTE = 2 ** 20;

async function openSheet(side: number) {
  const bytes = utf8(writeObjSheet(side));
  const before = memoryInUse();
  let peak = 0;
  // Garbage counts here, since it too takes memory until it is collected.
  const notePeak = () => {
    const { heapUsed, external } = process.memoryUsage();
    peak = Math.max(peak, heapUsed + external);
  };
  const started = performance.now();
  modelOf(await openAsset(treeOf({ 'sheet.obj': bytes }), { path: 'sheet.obj' }, notePeak));
  const milliseconds = performance.now() - started;
  notePeak();
  const held = peak - before + bytes.length;
  return { megabytes: bytes.length / MEGABYTE, milliseconds, share: held / bytes.length };
}

export async function* figures(): AsyncIterable<Figure> {
  await openSheet(100);
  const [small, large] = [await openSheet(400), await openSheet(790)];
  const name = `an OBJ of ${Math.round(large.megabytes)} MB`;
  yield { name: `open ${name}`, value: large.milliseconds, unit: 'ms' };
  const growth = large.milliseconds / large.megabytes / (small.milliseconds / small.megabytes);
  yield {
    name: 'its time for each byte, over that of a quarter the size',
    value: growth,
    unit: '×',
    atMost: 1.5,
  };
  yield {
    name: `peak memory for ${name}, the file included`,
    value: large.share,
    unit: '× its size',
    atMost: 5,
  };
}

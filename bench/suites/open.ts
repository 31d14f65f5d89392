import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { utf8 } from '../../fixtures/byte-writer';
import { writeObjSheet } from '../../fixtures/obj';
import { modelOf, open } from '../../fixtures/open';
import { corpusCases } from '../../scripts/corpus';
import { compare, medianTime, memoryInUse, type Comparison, type Figure } from '../suite';

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void; delete(): void };
  ConvertFileList(files: unknown, format: string): { IsSuccess(): boolean; delete(): void };
}

const MEGABYTE = 2 ** 20;
const RUNS = 21;

async function openSheet(side: number) {
  const bytes = utf8(writeObjSheet(side));
  const before = memoryInUse();
  const started = performance.now();
  const opened = await open({ 'sheet.obj': bytes });
  const milliseconds = performance.now() - started;
  const held = memoryInUse() - before + bytes.length;
  modelOf(opened);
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
    name: `memory held for ${name}, the file included`,
    value: large.share,
    unit: '× its size',
    atMost: 5,
  };
}

/** The peer has no call that only imports. GLB is its quickest way to hand over the arrays. */
function convert(assimp: Assimp, name: string, bytes: Uint8Array): boolean {
  const files = new assimp.FileList();
  files.AddFile(name, bytes);
  const result = assimp.ConvertFileList(files, 'glb2');
  const isRead = result.IsSuccess();
  result.delete();
  files.delete();
  return isRead;
}

export async function* comparisons(): AsyncIterable<Comparison> {
  const assimp = await (createRequire(import.meta.url)('assimpjs') as () => Promise<Assimp>)();
  for (const format of ['obj', 'md5mesh', 'glb']) {
    const times: { ours: number; peer: number }[] = [];
    for (const item of corpusCases(`open:${format}`)) {
      const [name, bytes] = [basename(item.open), readFileSync(join(item.dir, item.open))];
      if (!convert(assimp, name, bytes)) continue;
      const ours = await medianTime(async () => modelOf(await open({ [name]: bytes })), RUNS);
      times.push({ ours, peer: await medianTime(() => convert(assimp, name, bytes), RUNS) });
    }
    if (times.length > 0) yield compare(`${format} to drawable arrays, against assimpjs`, 3, times);
  }
}

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { writeObjSheet } from '../../fixtures/obj';
import { modelOf, open, treeOf } from '../../fixtures/open';
import { CORPUS } from '../../scripts/corpus';
import { BUILT_COMMAND } from '../../scripts/start-serve';
import { runCheck, type CheckReport } from '../../src/analysis/check/check-run';
import { checkFile, pathsToCheck } from '../../src/engine/jobs/check-file';
import { diffPaths } from '../../src/engine/jobs/diff-files';
import { writeGlb } from '../../src/export/glb/write-glb';
import { medianTime, memoryInUse, type Figure } from '../suite';

const SHEET_SIDE = 500;
const COPIES = 4000;

/** The bytes that stay in use for each further model, once the first half has warmed all up. */
async function growthPerFile(): Promise<number> {
  const model = writeIqm(bannerSpec(''));
  const copies = Array.from({ length: COPIES }, (_, i) => [`${i}.iqm`, model] as const);
  const marks: number[] = [];
  let done = 0;
  const files = treeOf(Object.fromEntries(copies));
  const checker = (path: string) => {
    if (++done % (COPIES / 2) === 0) marks.push(memoryInUse());
    return checkFile(files, { path });
  };
  await runCheck(await pathsToCheck(files, ''), [checker]);
  return Math.max(0, marks[1] - marks[0]) / (COPIES / 2);
}

function corpusFigure(): Figure {
  const started = performance.now();
  const call = [BUILT_COMMAND, 'check', CORPUS, '--json'];
  const { stdout } = spawnSync(process.execPath, call, { encoding: 'utf8', maxBuffer: Infinity });
  const value = (performance.now() - started) / 1000;
  const { files } = JSON.parse(stdout) as CheckReport;
  return { name: `check the corpus, ${files} files`, value, unit: 's', atMost: 30 };
}

export async function* figures(): AsyncIterable<Figure> {
  if (existsSync(CORPUS)) yield corpusFigure();
  yield {
    name: 'memory kept for each checked file',
    value: await growthPerFile(),
    unit: 'B',
    atMost: 200,
  };

  const obj = writeObjSheet(SHEET_SIDE);
  const model = modelOf(await open({ 'a.obj': obj }));
  const exporting = await medianTime(() => writeGlb(model, 'a'));
  yield { name: 'export 498,000 triangles as GLB', value: exporting, unit: 'ms' };

  const files = treeOf({ 'a.obj': obj, 'a.glb': (await writeGlb(model, 'a')).bytes });
  const sideAt = (path: string) => ({ files, request: { path } });
  const comparing = await medianTime(() => diffPaths([sideAt('a.obj'), sideAt('a.glb')]), 3);
  yield { name: 'open both and compare them', value: comparing, unit: 'ms' };
}

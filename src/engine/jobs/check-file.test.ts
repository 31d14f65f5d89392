import { expect, test } from 'vitest';
import { morphingTriangle } from '../../../fixtures/gltf';
import { RED, writeTga } from '../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { treeOf } from '../../../fixtures/open';
import { writeZip } from '../../../fixtures/zip';
import { runCheck } from '../../analysis/check/check-run';
import { checkFile, pathsToCheck } from './check-file';

const texture = writeTga([[RED]]);

async function check(drop, path = '') {
  const files = treeOf(drop);
  const checker = (file) => checkFile(files, { path: file }, file === path);
  const report = await runCheck(await pathsToCheck(files, path), [checker, checker]);
  const found = report.diagnostics.map(({ severity, code, file }) => `${severity} ${code} ${file}`);
  return { ...report, found };
}

function gltfWithBuffer(change = (binary) => binary) {
  const { document, binary } = morphingTriangle();
  const buffers = [{ uri: 'a.bin', byteLength: binary.length }];
  const gltf = JSON.stringify({ asset: { version: '2.0' }, buffers, ...document });
  return { 'a.gltf': gltf, 'a.bin': change(binary) };
}

test('a sound mod has no problems, and files of other kinds are only counted', async () => {
  const drop = {
    'a.iqm': writeIqm(bannerSpec()),
    'banner.tga': texture,
    'x.dll': texture.slice(3),
  };
  expect(await check(drop)).toMatchObject({ found: [], files: 2, skipped: 1 });
  expect((await check(drop, 'x.dll')).found).toEqual(['error unknown-format x.dll']);
});

test('faults are found inside nested archives, worst first, each once', async () => {
  const inner = writeZip({
    'cut.iqm': writeIqm(bannerSpec()).subarray(0, 200),
    'case.md3': writeMd3(flagSpec('FLAG.tga')),
    'lost.md3': writeMd3(flagSpec('absent.tga')),
    'flag.tga': texture,
    'spare.tga': texture,
  });
  const { found } = await check({ 'mod.zip': writeZip({ 'p.pk3': inner }) });
  expect(found).toEqual([
    'error damaged mod.zip/p.pk3/cut.iqm',
    'warning missing-file mod.zip/p.pk3/lost.md3',
    'info unused-texture mod.zip/p.pk3/spare.tga',
  ]);
});

test('bad geometry is found, and a flat triangle leads to its record', async () => {
  const spec = bannerSpec();
  spec.arrays[1].values[0] = NaN;
  spec.arrays[3].values[0] = 100;
  spec.triangles = [0, 2, 9, 0, 2, 1, 0, 3, 3];
  spec.meshes[0].triangles = [0, 3];
  const { diagnostics } = await check({ 'a.iqm': writeIqm(spec), 'banner.tga': texture });
  expect(diagnostics.map(({ code }) => code)).toEqual([
    'bad-index',
    'not-a-number',
    'weight-sum',
    'degenerate-triangle',
  ]);
  expect(diagnostics[3]).toMatchObject({ field: 'triangles[2]', offset: expect.any(Number) });
});

test('a triangle that is flat in only some frames is not degenerate', async () => {
  const spec = flagSpec();
  spec.surfaces[0].frames[0].fill(0);
  expect((await check({ 'a.md3': writeMd3(spec), 'flag.tga': texture })).found).toEqual([]);
});

test('keys that are not numbers are found, though opening does not read them', async () => {
  expect((await check(gltfWithBuffer())).found).toEqual([]);
  const broken = gltfWithBuffer((binary) => binary.fill(0xff, 64, 68));
  expect((await check(broken)).found).toEqual(['warning not-a-number a.gltf']);
});

test('a checker that crashes costs one file, and cancelling ends the run', async () => {
  const verdict = { kind: 'other', diagnostics: [], uses: [], entries: [] };
  const flaky = async (path) => (path === 'b' ? Promise.reject(new Error('lost')) : verdict);
  expect(await runCheck([...'abc'], [flaky])).toMatchObject({
    files: 3,
    diagnostics: [{ code: 'internal', file: 'b' }],
  });

  const controller = new AbortController();
  const seen = [];
  const cancelling = async (path) => {
    seen.push(path);
    controller.abort(new Error('stop'));
    return verdict;
  };
  await expect(runCheck([...'abc'], [cancelling], controller)).rejects.toThrow('stop');
  expect(seen).toEqual(['a']);
});

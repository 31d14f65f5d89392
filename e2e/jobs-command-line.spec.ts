import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RED, writeTga } from '../fixtures/images';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { validatorErrors } from '../fixtures/round-trip';
import { writeZip } from '../fixtures/zip';
import { expect, test } from './app';
import { rigscope, writeFolder } from './command';

const banner = writeIqm(bannerSpec());
const mod = { 'a.iqm': banner, 'banner.tga': writeTga([[RED]]) };

test('convert writes a valid GLB that diff finds equal to its source', async () => {
  const folder = writeFolder(mod);
  const status = (...args) => rigscope(folder, ...args).status;
  expect(status('convert', 'a.iqm', '-o', 'out/a.glb')).toBe(0);
  expect(await validatorErrors(readFileSync(join(folder, 'out/a.glb')))).toEqual([]);
  expect(status('diff', 'a.iqm', 'out/a.glb')).toBe(0);

  expect(status('convert', 'a.iqm', '-o', 'b.glb', '--clip', 'absent')).toBe(2);
  expect(status('convert', 'a.iqm', '-o', 'b.fbx')).toBe(2);
  expect(status('convert', 'a.iqm', '-o', 'b.png')).toBe(1);
  expect(status('convert', 'out/a.glb', '-o', 'out/a.glb')).toBe(1);
  expect(readdirSync(folder).sort()).toEqual(['a.iqm', 'banner.tga', 'out']);
});

test('convert goes on after a file that fails', () => {
  const entries = { 'cut.iqm': banner.subarray(0, 200), ...mod, 'note.txt': 'hello' };
  const folder = writeFolder({ 'p.pk3': writeZip(entries) });
  const { status, stderr } = rigscope(folder, 'convert', 'absent.md3', 'p.pk3', '-o', 'out');
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: absent\.md3.*\nerror: cut\.iqm/);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['a.glb', 'banner.png']);
});

test('check fails on errors, and on warnings only when strict', () => {
  const folder = writeFolder({ 'good/a.iqm': banner, 'bad/cut.iqm': banner.subarray(0, 200) });
  const status = (...args) => rigscope(folder, 'check', ...args).status;
  expect(status('good')).toBe(0);
  expect(status('good', '--strict')).toBe(1);
  expect(status('good', '--strict', '--ignore', 'missing-file')).toBe(0);
  const { status: both, stdout } = rigscope(folder, 'check', 'bad', 'good', '--json');
  expect(both).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { severity: 'error', code: 'damaged', file: join('bad', 'cut.iqm') },
    { severity: 'warning', code: 'missing-file', file: join('good', 'a.iqm') },
  ]);
});

test('a mod that is large enough for several threads gives the same report', () => {
  const entries = {
    ...mod,
    'cut.iqm': banner.subarray(0, 200),
    'filler.bin': new Uint8Array(2 ** 24),
  };
  const folder = writeFolder({ 'p.pk3': writeZip(entries, 0) });
  expect(JSON.parse(rigscope(folder, 'check', 'p.pk3', '--json').stdout)).toMatchObject({
    files: 4,
    skipped: 1,
    diagnostics: [{ code: 'damaged', file: join('p.pk3', 'cut.iqm') }],
  });
});

test('diff compares an archive with a folder, and exits with 1 when they differ', () => {
  const folder = writeFolder({ 'p.pk3': writeZip(mod), 'work/a.iqm': banner });
  expect(rigscope(folder, 'diff', 'p.pk3', 'work')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^- banner\.tga: \d+ bytes\n$/),
  });
});

import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { bannerSpec, writeIqm } from '../fixtures/iqm';
import { writeZip } from '../fixtures/zip';
import { startServe } from '../scripts/start-serve';
import { expect, expectState, test } from './app';
import { rigscope, writeFolder } from './command';

const banner = writeIqm(bannerSpec());
const pack = writeZip({ 'models/a.iqm': banner, 'note.txt': 'hello' });

test('inspect, dump, ls and cat reach into an archive', () => {
  const folder = writeFolder({ 'p.pk3': pack });
  const json = (...args) => JSON.parse(rigscope(folder, ...args).stdout);
  const { model } = json('inspect', 'p.pk3/models/a.iqm', '--json', '--frame', '2');
  expect(model.area).toBeCloseTo(8, 2);
  expect(JSON.stringify(json('dump', 'p.pk3/models/a.iqm'))).toContain('stretch');
  expect(rigscope(folder, 'ls', 'p.pk3').stdout).toBe('models/a.iqm\nnote.txt\n');
  expect(rigscope(folder, 'cat', 'p.pk3/note.txt').stdout).toBe('hello');
});

test('a bad file exits with 1 and a wrong call with 2', () => {
  const folder = writeFolder({ 'cut.iqm': banner.subarray(0, 200) });
  const cut = rigscope(folder, 'inspect', 'cut.iqm');
  expect(cut.status).toBe(1);
  expect(cut.stderr).toMatch(/cut\.iqm, field \S+, offset \d+/);
  expect(rigscope(folder, 'inspect', 'cut.iqm', '--frame', 'x').status).toBe(2);
});

test('extract writes nothing outside its folder', () => {
  const folder = writeFolder({ 'p.zip': writeZip({ '../up.txt': 'up', 'link/in.txt': 'in' }) });
  mkdirSync(join(folder, 'out'));
  mkdirSync(join(folder, 'private'));
  symlinkSync(join(folder, 'private'), join(folder, 'out/link'));
  expect(rigscope(folder, 'extract', 'p.zip', '-o', 'out').status).toBe(1);
  expect(readFileSync(join(folder, 'out/up.txt'), 'utf8')).toBe('up');
  expect(existsSync(join(folder, 'up.txt'))).toBe(false);
  expect(readdirSync(join(folder, 'private'))).toEqual([]);
});

test('serve opens its file, answers ranges and gives out nothing else', async ({ page }) => {
  const folder = writeFolder({ 'game/p.pk3': pack, 'secret.txt': 'secret' });
  symlinkSync(join(folder, 'secret.txt'), join(folder, 'game/link.txt'));
  const { url, stop } = await startServe([join(folder, 'game/p.pk3/models/a.iqm')]);
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      get(url, { path, headers }, (response) => resolve(response.resume().statusCode)),
    );
  try {
    await page.goto(url);
    await expectState(page, 'ready');
    expect(await status('/~drop/files/p.pk3', { Range: 'bytes=0-1' })).toBe(206);
    expect(await status('/~drop/files/..%2Fsecret.txt')).toBe(404);
    expect(await status('/~drop/files/link.txt')).toBe(404);
    expect(await status('/~drop/list', { Host: 'other.example' })).toBe(403);
  } finally {
    stop();
  }
});

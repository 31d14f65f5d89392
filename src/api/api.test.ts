import { describe, expect, it } from 'vitest';
import { utf8 } from '../../fixtures/byte-writer';
import { RED, writeTga } from '../../fixtures/images';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { writeLoc } from '../../fixtures/totalwar-tables';
import { writeZip } from '../../fixtures/zip';
import { check, diff, open, RigscopeError } from './index';

const banner = { name: 'a.iqm', bytes: writeIqm(bannerSpec()) };
const texture = { name: 'banner.tga', bytes: writeTga([[RED]]) };
const codeOf = (promise) => promise.catch((error) => error instanceof RigscopeError && error.code);

describe('the library', () => {
  it('opens the main file of a set, and one that is applied', async () => {
    for (const asset of [await open([texture, banner]), await open(banner, { with: [texture] })]) {
      expect([asset.format, asset.references[0].path]).toEqual(['iqm', 'banner.tga']);
    }
  });

  it('gives fields, and refuses a path that only begins right', async () => {
    const asset = await open(banner);
    expect(await asset.get('header.version')).toBe(2);
    expect(await asset.get('header')).toMatchObject({ version: 2 });
    expect(await codeOf(asset.get('header.versions'))).toBe('invalid-argument');
  });

  it('poses a model, and lets nobody change it through a result', async () => {
    const bytes = Buffer.from(banner.bytes);
    const asset = await open({ name: 'a.iqm', bytes });
    (await asset.model()).meshes[0].positions.fill(9);
    (await asset.bytes()).fill(0);
    const { positions } = await asset.pose({ clip: 'stretch', frame: 2 });
    expect(Math.max(...positions[0])).toBeCloseTo(4);
    expect(bytes.equals(banner.bytes)).toBe(true);
  });

  it('reads rows, and the entries of a Blob', async () => {
    const loc = writeLoc({ a: 'one', b: 'two' });
    const zip = { name: 'p.zip', bytes: new Blob([writeZip({ 'text/a.loc': loc })]) };
    const archive = await open(zip);
    expect(await archive.entries()).toEqual([{ path: 'text/a.loc', size: loc.length }]);
    expect(await archive.bytes('text/a.loc')).toEqual(loc);
    const { rows } = await (await open(zip, { path: 'p.zip/text/a.loc' })).rows({ start: 1 });
    expect(rows.map((row) => row.slice(0, 2))).toEqual([['b', 'two']]);
  });

  it('throws one type of error, with a code and a place', async () => {
    const cut = { name: 'a.iqm', bytes: banner.bytes.subarray(0, 200) };
    await expect(open(cut)).rejects.toMatchObject({ code: 'damaged', site: { file: 'a.iqm' } });
    expect(await (await open(cut, { partial: true })).get('header.version')).toBe(2);
    expect(await codeOf(open({ name: 'a', bytes: Uint8Array.of(0, 0, 0, 0, 1) }))).toBe(
      'unknown-format',
    );
    expect(await codeOf(open([banner], { path: 'b.iqm' }))).toBe('unreadable');
    expect(await codeOf(open(null))).toBe('invalid-argument');
    expect(await codeOf((await open(banner)).export('png'))).toBe('unsupported');
  });

  it('reports progress, and stops when it is aborted', async () => {
    const files = ['a', 'b', 'c', 'd'].map((name) => ({ name: `${name}.txt`, bytes: utf8(name) }));
    const controller = new AbortController();
    const seen = [];
    const onProgress = ({ label }) => seen.push(label) === 2 && controller.abort();
    expect(await codeOf(check(files, { signal: controller.signal, onProgress }))).toBe('aborted');
    expect(seen).toEqual(['a.txt', 'b.txt']);
    expect(await codeOf(open(banner, { signal: controller.signal }))).toBe('aborted');
  });

  it('checks and compares', async () => {
    expect((await check([banner])).diagnostics).toMatchObject([{ code: 'missing-file' }]);
    const { differences } = await diff([banner], [banner, texture]);
    expect(differences).toMatchObject([{ kind: 'added', subject: 'banner.tga' }]);
  });
});

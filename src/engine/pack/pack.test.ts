import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writePackage } from '../../../fixtures/angelica-package';
import { utf8 } from '../../../fixtures/byte-writer';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { treeOf } from '../../../fixtures/open';
import { writeAnimPack, writePack } from '../../../fixtures/totalwar-tables';
import { writeZip, writeZip64 } from '../../../fixtures/zip';
import { open, pack, packTo } from '../../api/index';
import { ByteCursor } from '../../binary/struct/byte-cursor';
import { ARCHIVE_FORMATS } from '../../export/export-formats';
import { memorySource } from '../../files/byte-source';
import { centralRecord } from '../../formats/zip/write-records';
import { zipWriter } from '../../formats/zip/write-zip';
import { readZipRecord } from '../../formats/zip/zip-directory';
import { newArchive } from './new-archive';
import { toBlob } from './written-file';

const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
const inputs = (files: Record<string, string>) =>
  Object.entries(files).map(([name, text]) => ({ name, bytes: utf8(text) }));

async function contents(name: string, bytes: Blob | Uint8Array) {
  const archive = await open({ name, bytes });
  const read = async ({ path }) => [path, Buffer.from(await archive.bytes(path)).toString()];
  return Object.fromEntries(await Promise.all((await archive.entries()).map(read)));
}

const FILES = { 'a/long.txt': 'long '.repeat(99), 'a/模型.txt': 'short', 'empty.txt': '' };
const OLD = { 'a/kept.txt': 'kept '.repeat(20), 'a/replaced.txt': 'old', 'removed.txt': 'gone' };
const OWN_KEYS = [0xab12908f, 0xb3231902, 0x2a63810e, 0x18734563];
const SOURCES = [
  ['a.pk3', writeZip({ 'a/': '', ...OLD })],
  ['a.zip', writeZip64(OLD)],
  ['a.pck', writePackage({ entries: Object.entries(OLD), wide: true, keys: OWN_KEYS })],
  ['a.pack', writePack(OLD, { version: 3, flags: 0x42 })],
  [
    'a.animpack',
    writeAnimPack(Object.fromEntries(inputs(OLD).map(({ name, bytes }) => [name, bytes]))),
  ],
];

describe('packing', () => {
  it.each(ARCHIVE_FORMATS)(
    'writes a %s that depends only on the names and contents',
    async (format) => {
      const packed = await pack(inputs(FILES), format);
      expect(await contents(`a.${format}`, packed)).toEqual(FILES);
      expect(await bytesOf(await pack(inputs(FILES).reverse(), format))).toEqual(
        await bytesOf(packed),
      );
    },
  );

  it.each(SOURCES)('saves %s with entries replaced, added and removed', async (name, bytes) => {
    const archive = await open({ name, bytes });
    await archive.edit({ kind: 'entry', entry: 'A/Replaced.txt', bytes: utf8('new') });
    await archive.edit({ kind: 'entry', entry: 'b/added.txt', bytes: utf8('added') });
    await archive.edit({ kind: 'entry', entry: 'removed.txt', bytes: null });
    const saved = await archive.save();
    expect(await contents(name, saved)).toEqual({
      'a/kept.txt': OLD['a/kept.txt'],
      'a/replaced.txt': 'new',
      'b/added.txt': 'added',
    });
    const { version } = await (await open({ name, bytes: saved })).summary();
    expect(version).toBe((await archive.summary()).version);
  });

  it('takes keys and flags from a pattern of the same format', async () => {
    const like = ([name, bytes]) => ({ like: { name, bytes } });
    const pck = await open({
      name: 'b.pck',
      bytes: await pack(inputs(FILES), 'pck', like(SOURCES[2])),
    });
    expect(await pck.get('keys')).toBe('0x2A63810E 0x18734563');
    const twPack = await open({
      name: 'b.pack',
      bytes: await pack(inputs(FILES), 'pack', like(SOURCES[3])),
    });
    expect([await twPack.get('header.magic'), await twPack.get('header.flags')]).toEqual([
      'PFH3',
      0x42,
    ]);
    await expect(pack(inputs(FILES), 'pck', like(SOURCES[3]))).rejects.toThrow(/is no .pck/);
  });

  it('copies untouched entries and folders as they are stored', async () => {
    const [name, bytes] = SOURCES[0];
    const archive = await open({ name, bytes });
    await archive.edit({ kind: 'entry', entry: 'removed.txt', bytes: null });
    const kept = Buffer.from(bytes).indexOf('removed.txt') - 30;
    expect((await bytesOf(await archive.save())).subarray(0, kept)).toEqual(
      bytes.subarray(0, kept),
    );
  });

  it('saves an edit inside an archive inside another', async () => {
    const bytes = writeZip({ 'mod.pk3': writeZip({ 'a.md3': writeMd3(flagSpec()) }) });
    const path = 'a.zip/mod.pk3/a.md3';
    const model = await open([{ name: 'a.zip', bytes }], { path });
    await model.set('header.name', 'mended');
    const saved = await open([{ name: 'a.zip', bytes: await model.save({ archive: true }) }], {
      path,
    });
    expect(await saved.get('header.name')).toBe('mended');
  });

  it('never writes protected content', async () => {
    const zip = writeZip({ 'secret.txt': 'a', 'b.txt': 'b' });
    zip[Buffer.from(zip).indexOf('PK\x01\x02') + 8] |= 1;
    for (const [name, bytes] of [
      ['a.zip', zip],
      ['a.pack', writePack(OLD, { flags: 0x13 })],
    ]) {
      const archive = await open({ name, bytes });
      const saving = archive
        .edit({ kind: 'entry', entry: 'b.txt', bytes: utf8('c') })
        .then(() => archive.save());
      await expect(saving).rejects.toMatchObject({ code: 'protected' });
    }
  });

  it('notices a writer that loses data', async () => {
    const entry = (text: string) => [{ path: 'a', content: async () => memorySource(utf8(text)) }];
    const write = () => zipWriter()(entry('wrong'));
    const plan = {
      name: 'a.zip',
      write,
      entries: entry('right'),
      originals: [],
      surroundings: treeOf({}),
    };
    await expect(toBlob(newArchive(plan))).rejects.toThrow(/differs in a/);
  });

  it('states sizes and offsets beyond 32 bits in a ZIP64 field', async () => {
    const zip = await bytesOf(await pack(inputs({ a: 'a' }), 'zip'));
    expect(unzipSync(zip).a).toEqual(utf8('a'));
    const header = readZipRecord(new ByteCursor(zip).fork(Buffer.from(zip).indexOf('PK\x01\x02')));
    const wide = { size: 5e9, packedSize: 7, localOffset: 6e9 };
    const record = centralRecord({
      header: { ...header, ...wide },
      name: utf8('a'),
      extra: utf8(''),
      comment: utf8(''),
    });
    expect(readZipRecord(new ByteCursor(record))).toMatchObject(wide);
  });
});

describe('writing to disk', () => {
  async function editedOnDisk() {
    const folder = mkdtempSync(join(tmpdir(), 'rigscope-'));
    const archive = join(folder, 'a.pk3');
    writeFileSync(archive, writeZip({ 'a.md3': writeMd3(flagSpec()) }));
    const model = await open(`${archive}/a.md3`);
    await model.set('header.name', 'mended');
    return { folder, archive, model };
  }

  it('replaces the original only when that is asked for', async () => {
    const { archive, model } = await editedOnDisk();
    await expect(model.saveTo(archive, { archive: true })).rejects.toThrow(/is the original/);
    await model.saveInPlace();
    expect(await (await open(`${archive}/a.md3`)).get('header.name')).toBe('mended');
  });

  it('leaves a file that has changed since it was read, and no other behind', async () => {
    const { folder, archive, model } = await editedOnDisk();
    const newer = Buffer.concat([readFileSync(archive), Buffer.from('more')]);
    writeFileSync(archive, newer);
    await expect(model.saveInPlace()).rejects.toThrow(/has changed since it was read/);
    expect([readdirSync(folder), readFileSync(archive)]).toEqual([['a.pk3'], newer]);
  });

  it('does not pack an earlier result into the next', async () => {
    const { folder } = await editedOnDisk();
    const output = join(folder, 'all.zip');
    await packTo(folder, output);
    await packTo(folder, output);
    expect(Object.keys(unzipSync(readFileSync(output)))).toEqual(['a.pk3']);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ELEMENTS_CONFIG, writeElements } from '../../../fixtures/angelica-elements';
import { utf8 } from '../../../fixtures/byte-writer';
import { checkFieldEdits, checkTables } from '../../../fixtures/edit-properties';
import { RED, writeTga } from '../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { treeOf, type Drop } from '../../../fixtures/open';
import { ARMY_SCHEMA, armyFiles, writeLoc } from '../../../fixtures/totalwar-tables';
import { writeZip } from '../../../fixtures/zip';
import { open } from '../../api/operations';
import { overlayOf } from '../../files/change-overlay';
import { planEdit } from './plan-edit';

const openDrop = (drop: Drop, path = Object.keys(drop)[0]) =>
  open({ files: treeOf(drop), request: { path } });
const flag = writeMd3(flagSpec('wrong.tga'));
const SHADER = 'surfaces[0].shaders[0].name';
const differing = (a: Uint8Array, b: Uint8Array) => [...a.keys()].filter((i) => a[i] !== b[i]);

describe('editing a field', () => {
  it('mends a texture path, and changes no other byte', async () => {
    const asset = await openDrop({ 'a.md3': flag, 'right.tga': writeTga([[RED]]) });
    await asset.set(SHADER, 'right.tga');
    expect(asset.references.map(({ path }) => path)).toEqual(['right.tga']);
    const start = Buffer.from(flag).indexOf('wrong');
    expect(differing(flag, await asset.bytes())).toEqual([0, 1, 2, 3, 4].map((i) => start + i));
  });

  it.each([
    ['header.flags', 2 ** 32, /whole number from/],
    ['header.flags', 1.5, /whole number from/],
    ['header.flags', '', /expected a number/],
    ['header.version', 3, /version 15/],
    ['header.surfaceCount', 9, /would not open/],
    ['header', 1, /choose one of the values/],
    ['header.flag', 1, /no such field/],
    ['frames[0].radius', 1e39, /an f32 can hold/],
    [SHADER, 'x'.repeat(64), /room for its NUL/],
  ])('refuses %s = %s, and leaves the file alone', async (field, value, reason) => {
    const asset = await openDrop({ 'a.md3': flag });
    await expect(asset.set(field, value)).rejects.toThrow(reason);
    expect(await asset.bytes()).toEqual(flag);
  });

  it('takes flags by name', async () => {
    const asset = await openDrop({ 'a.iqm': writeIqm(bannerSpec()) });
    await asset.set('animations[0].flags', 'loop | 0x10');
    expect(await asset.get('animations[0].flags')).toBe(0x11);
  });

  it('can change every stored value of a model within its own bytes', async () => {
    const { opened } = await openDrop({ 'a.iqm': writeIqm(bannerSpec()) });
    expect(await checkFieldEdits(opened)).toBeGreaterThan(80);
  });

  it('refuses what a checksum covers, what is packed, and the bytes of an archive', async () => {
    const png = await openDrop({
      'a.png': await (await openDrop({ 'a.tga': writeTga([[RED]]) })).export('png'),
    });
    await expect(png.set('chunks[0].data.width', 2)).rejects.toThrow(/checksum/);
    await expect(png.edit({ kind: 'bytes', offset: 18, bytes: Uint8Array.of(1) })).rejects.toThrow(
      /checksum/,
    );
    const m3d = await openDrop({
      'a.m3d': await (await openDrop({ 'a.md3': flag })).export('m3d'),
    });
    await expect(m3d.edit({ kind: 'bytes', offset: 40, bytes: Uint8Array.of(1) })).rejects.toThrow(
      /packed data/,
    );
    const zip = await openDrop({ 'a.zip': writeZip({ 'a.txt': 'a' }) });
    await expect(zip.set('end.disk', 1)).rejects.toThrow(/only through its entries/);
  });

  it("pads a shorter value in a GLB's JSON", async () => {
    const glb = await (await openDrop({ 'a.md3': flag })).export('glb');
    const asset = await openDrop({ 'a.glb': glb });
    await asset.set('json.meshes[0].name', 'c');
    expect([await asset.get('json.meshes[0].name'), (await asset.bytes()).length]).toEqual([
      'c',
      glb.length,
    ]);
  });
});

describe('editing text', () => {
  it("keeps the file's encoding and line ends, whatever is typed", async () => {
    const lines = fc.array(fc.string({ unit: fc.constantFrom('a', 'é', ' ', '😀', '😁') }), {
      minLength: 1,
    });
    const encode = (text: string[]) =>
      new Uint8Array(Buffer.from(`\ufefftitle\r\n${text.join('\r\n')}`, 'utf16le'));
    await fc.assert(
      fc.asyncProperty(lines, lines, async (before, after) => {
        const asset = await openDrop({ 'a.txt': encode(before) });
        await asset.edit({ kind: 'text', text: `title\n${after.join('\n')}` });
        expect(await asset.bytes()).toEqual(encode(after));
      }),
      { numRuns: 40 },
    );
  });

  it('refuses a character that the code page lacks', async () => {
    const asset = await openDrop({ 'a.txt': Uint8Array.of(...utf8('caf'), 0xe9, 10) });
    await expect(asset.edit({ kind: 'text', text: 'café ж\n' })).rejects.toThrow(/has no "ж"/);
  });

  it('sets a field of a text format', async () => {
    const asset = await openDrop({ 'a.json': '{ "name": "old", "size": 12 }' });
    await asset.set('name', 'a "longer" one');
    await asset.set('size', 3);
    expect(await asset.bytes()).toEqual(utf8('{ "name": "a \\"longer\\" one", "size": 3 }'));
  });
});

describe('editing a table', () => {
  const openUnits = () => openDrop({ ...armyFiles(), 'schema.ron': ARMY_SCHEMA });

  it('writes text of another length, flags, enum names and colours', async () => {
    const asset = await openUnits();
    const wanted = {
      key: 'yeoman',
      weapon: 'pike',
      traits_1: false,
      traits_2: true,
      size: 'small',
      banner: '#010203',
    };
    await asset.edit({
      kind: 'cells',
      cells: Object.entries(wanted).map(([column, value]) => ({ row: 1, column, value })),
    });
    const { columns, rows } = await asset.rows();
    expect(Object.fromEntries(columns.map((name, i) => [name, rows[1][i]]))).toMatchObject(wanted);
    expect(rows[0]).toEqual((await (await openUnits()).rows()).rows[0]);
  });

  it('changes no cell if one does not fit', async () => {
    const asset = await openUnits();
    const cells = [
      { row: 0, column: 'key', value: 'king' },
      { row: 1, column: 'size', value: 'vast' },
    ];
    await expect(asset.edit({ kind: 'cells', cells })).rejects.toThrow(
      /rows\[1\].size: expected a number/,
    );
    expect(await asset.get('rows[0].key')).toBe('emperor');
  });

  it('removes, adds and copies rows, down to none and back', async () => {
    const asset = await openDrop({ 'a.loc': writeLoc({ a: 'A', b: 'B' }) });
    await asset.edit({ kind: 'remove-rows', rows: [1, 0] });
    await asset.edit({ kind: 'insert-rows' });
    await asset.edit({
      kind: 'cells',
      cells: [
        { row: 0, column: 0, value: 'c' },
        { row: 0, column: 1, value: 'Ç' },
      ],
    });
    expect(await asset.bytes()).toEqual(writeLoc({ c: 'Ç' }));
    await asset.edit({ kind: 'insert-rows', at: 0, copyOf: 0 });
    expect((await asset.rows()).rows.map(([key]) => key)).toEqual(['c', 'c']);
  });

  it('edits elements.data, and gives back the same bytes once that is undone', async () => {
    const asset = await openDrop({
      'elements.data': writeElements(),
      'PW_v12.cfg': ELEMENTS_CONFIG,
    });
    expect(await checkTables(asset)).toBeGreaterThan(5);
    await asset.edit({ kind: 'insert-rows', table: 1, copyOf: 0 });
    await asset.edit({
      kind: 'cells',
      table: 1,
      cells: [{ row: 2, column: 'file', value: '刀.ecm' }],
    });
    expect((await asset.rows({ table: 1 })).rows[2]).toEqual([7, 7, '百战刀', '刀.ecm', 0.1]);
  });
});

it('applies a change only to the version of the file that it was made on', async () => {
  const { opened } = await openDrop({ 'a.md3': flag });
  const change = await planEdit(opened, { kind: 'field', field: SHADER, value: 'b' });
  const statusIn = async (drop: Drop) => (await overlayOf(treeOf(drop)).apply([change!]))[0];
  expect(await statusIn({ 'a.md3': flag })).toBe('applied');
  expect(await statusIn({ 'a.md3': writeMd3(flagSpec('other.tga')) })).toBe('stale');
  expect(await statusIn({ 'b.md3': flag })).toBe('missing');
});

import { describe, expect, it } from 'vitest';
import { ByteWriter, utf8 } from '../../../../fixtures/byte-writer';
import { findingsOf } from '../../../../fixtures/findings';
import { open } from '../../../../fixtures/open';
import {
  ARMY_SCHEMA,
  armyFiles,
  startDb,
  writeLoc,
  writePack,
} from '../../../../fixtures/totalwar-tables';

const UNITS = 'db/units_tables/my_units';
const schema = { 'schema_wh3.ron': ARMY_SCHEMA };
const HEAD = `key\tweapon\ticon\ttraits_1\ttraits_2\tsize\tbanner_hex\n#units_tables;2;${UNITS}\t\t\t\t\t\t\n`;
const line = (key: string, weapon = '', icon = '') =>
  `${key}\t${weapon}\t${icon}\ttrue\tfalse\t7\t000000\n`;
const units = (...lines: string[]) => ({ [`${UNITS}.tsv`]: HEAD + lines.join(''), ...schema });
const weapons = startDb(0, 1).str8('hammer').f32(45).finish();
const rowsOf = ({ content: { tables } }) =>
  Array.from({ length: tables[0].rowCount }, (_, row) => tables[0].row(row));

describe("RPFM's TSV", () => {
  it('is written with its header line, and reads back as the binary table', async () => {
    const binary = await open({ ...armyFiles(), ...schema });
    const text = binary.content.tables![0].toRpfmTsv!();
    expect(text).toBe(
      `${HEAD}emperor\thammer\tcrown\tfalse\ttrue\thuge\tFF8010\n${line('peasant')}`,
    );
    expect(rowsOf(await open({ 'a.tsv': text, ...armyFiles(), ...schema }))).toEqual(
      rowsOf(binary),
    );
  });

  it('keeps quotation marks and line breaks, and needs no schema for text', async () => {
    const text = 'key\ttext\ttooltip\n#Loc;1;text/a.loc\t\t\na\t"Hi"\\\\nthere\tfalse\n';
    expect(rowsOf(await open({ 'a.loc.tsv': text }))).toEqual([['a', '"Hi"\nthere', false]]);
  });

  it('is a plain table once it has another delimiter', async () => {
    const opened = await open({ 'a.tsv': (HEAD + line('a')).replaceAll('\t', ',') });
    expect([opened.asset.format, rowsOf(opened)[1][5]]).toEqual(['tsv', '7']);
  });

  it('opens as text columns without a schema', async () => {
    expect(rowsOf(await open({ 'a.tsv': HEAD + line('a') }))[0][5]).toBe('7');
  });
});

it('reads a schema packed with zstd, and shows its lookups', async () => {
  const text = utf8(
    ARMY_SCHEMA.replace('("weapons", "key")))', '("weapons", "key")), lookup: Some(["damage"]))'),
  );
  const block = (text.length << 3) | 1;
  const packed = new ByteWriter()
    .u32(0xfd2fb528)
    .u8(0xa0)
    .u32(text.length)
    .u16(block & 0xffff)
    .u8(block >> 16);
  const opened = await open({ ...armyFiles(), 'schema_wh3.ron.zst': packed.bytes(text).finish() });
  expect(opened.content.tables![0].columns.at(-1)?.name).toBe('weapon → damage');
  expect(rowsOf(opened).map((row) => row.at(-1))).toEqual(['45', null]);
});

describe('check', () => {
  it.each([
    ['repeated-key', line('a')],
    ['empty-key', line('', 'pike')],
    ['bad-cell', line('b').replace('7', '7x')],
  ])('finds a %s on its line', async (code, row) => {
    expect(await findingsOf(units(line('a'), row))).toMatchObject([{ code, line: 4 }]);
  });

  it("takes required cells from patches.ron, for the schema's game alone", async () => {
    const patches = (game) =>
      `(patches: {"${game}": (tables: {"units_tables": {"icon": {"not_empty": "true"}}})})`;
    const check = (game) => findingsOf({ ...units(line('a')), 'patches.ron': patches(game) });
    expect(await check('warhammer_3')).toMatchObject([{ code: 'required-cell' }]);
    expect(await check('troy')).toEqual([]);
    expect(rowsOf(await open({ 'patches.ron': patches('troy') }))).toEqual([
      ['troy', 'units_tables', 'icon', 'not_empty', 'true'],
    ]);
  });

  it("reports a missing row only if the target replaces the game's table", async () => {
    const check = (name) =>
      findingsOf({ ...units(line('a', 'hamer')), [`db/weapons_tables/${name}`]: weapons });
    expect(await check('mine')).toEqual([]);
    expect(await check('weapons')).toEqual([]);
    expect(await check('data__')).toMatchObject([
      { code: 'missing-row', message: expect.stringContaining('"hammer"') },
    ]);
  });

  it("reports a missing file and an old version only beside the game's packs", async () => {
    const newer = ARMY_SCHEMA.replace(
      '"units_tables": [',
      '$& (version: 3, fields: [(name: "key", field_type: StringU8)]),',
    );
    const mod = { ...units(line('a', '', 'crwn')), 'schema_wh3.ron': newer };
    const game = { 'ui/crown.txt': 'a', 'db/units_tables/data__': startDb(3, 0).finish() };
    expect(await findingsOf(mod)).toEqual([]);
    const found = await findingsOf({ ...mod, 'data.pack': writePack(game, { flags: 1 }) });
    expect(found.map(({ code }) => code)).toEqual(['outdated-table', 'missing-file']);
  });

  it('passes text without repeats', async () => {
    expect(await findingsOf({ 'a.loc': writeLoc({ a: 'x', b: 'x' }) })).toEqual([]);
  });

  it("reports a missing dependency, but none of the game's own", async () => {
    const names = 'data.pack\0other_mod.pack\0';
    const pack = new ByteWriter()
      .text('PFH5')
      .u32(3, 2, names.length, 0, 0, 0)
      .text(names)
      .finish();
    expect(await findingsOf({ 'a.pack': pack })).toMatchObject([
      { code: 'missing-dependency', field: 'dependencies[1]' },
    ]);
  });
});

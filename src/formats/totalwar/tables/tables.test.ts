import { expect, it } from 'vitest';
import { codesOf, fieldOf, open, treeOf } from '../../../../fixtures/open';
import { ARMY_SCHEMA, armyFiles, startDb, writeLoc } from '../../../../fixtures/totalwar-tables';
import { cellRef } from '../../../asset/model/table';
import { openAsset } from '../../../engine/open-asset';

const army = { ...armyFiles(), 'schema.ron': ARMY_SCHEMA };
const WEAPONS = 'db/weapons_tables/my_weapons';

function rowOf({ content }, index = 0) {
  const [table] = content.tables;
  return Object.fromEntries(table.row(index).map((cell, i) => [table.columns[i].name, cell]));
}

it('shows flags, enums, colours and localised text as the schema says', async () => {
  const opened = await open(army);
  expect(rowOf(opened)).toEqual({
    key: 'emperor',
    title: 'The Émperor',
    weapon: 'hammer',
    icon: 'crown',
    traits_1: false,
    traits_2: true,
    size: 'huge',
    banner: '#ff8010',
  });
  expect(rowOf(opened, 1)).toMatchObject({ title: null, weapon: null, traits_1: true, size: 7 });
  expect(opened.asset.tables![0].columns[0]).toMatchObject({
    key: true,
    description: "The unit's id",
  });
});

it('joins text by the first column where no key is marked', async () => {
  const keyless = ARMY_SCHEMA.replace('is_key: true,', '').replace('order: [0]', 'order: []');
  expect(rowOf(await open({ ...army, 'schema.ron': keyless })).title).toBe('The Émperor');
});

it('shows the stored values on request', async () => {
  const opened = await open(army, { options: { columns: 'Raw columns' } });
  expect(rowOf(opened)).toMatchObject({ traits: 2, size: -1, banner_b: 16 });
});

it('leads from a cell to its bytes, to text, to a row and, by a patch, to a file', async () => {
  const opened = await open(army);
  const [table] = opened.content.tables!;
  const { path } = cellRef(table.source!, 0, table.columns[2]);
  expect(fieldOf(opened, path)).toMatchObject({ value: 'hammer', offset: 40, length: 9 });
  expect(await table.follow!(0, 1)).toEqual({ file: 'text/units.loc', path: 'rows[0].text' });
  expect(await table.follow!(0, 2)).toEqual({ file: WEAPONS, path: 'rows[1].key' });
  expect(await table.follow!(0, 3)).toEqual({ file: 'ui/crown.txt', path: '' });
});

it('tries the unversioned definitions until one ends with the file', async () => {
  expect(rowOf(await open(army, { path: WEAPONS }))).toEqual({ key: 'pike', damage: 0.1 });
});

it('guesses the table of a file that has left its folder', async () => {
  const opened = await open({ loose: army[WEAPONS], 'schema.ron': ARMY_SCHEMA });
  expect(opened.asset.tables![0].name).toBe('weapons_tables');
  expect(codesOf(opened)).toEqual(['guessed-table']);
});

it('reads the rarer types and nested sequences with a versioned_files JSON schema', async () => {
  const fieldsOf = (types) => types.map((type, i) => ({ name: `f${i}`, type }));
  const inner = { SequenceU16: { fields: fieldsOf(['I16']) } };
  const outer = { SequenceU32: { fields: fieldsOf(['StringU16', inner]) } };
  const fields = fieldsOf(['OptionalI32', 'LongInteger', 'ColourRGB', 'Boolean', outer]);
  const schema = {
    version: 3,
    versioned_files: [{ Loc: [] }, { DB: ['t', [{ version: 1, fields }]] }],
  };
  const db = startDb(1, 1)
    .u8(0)
    .i32(9)
    .u32(1, 2 ** 30, 0x0000ff)
    .u8(1)
    .u32(1)
    .str16('é')
    .u16(2)
    .i16(-3, 4);
  const opened = await open({ 'db/t/x': db.finish(), 's.json': JSON.stringify(schema) });
  expect(Object.values(rowOf(opened))).toEqual([
    null,
    '4611686018427387905',
    '#0000ff',
    true,
    '[["é", [[-3], [4]]]]',
  ]);
  expect(fieldOf(opened, 'rows[0].f4.rows[0].f1.rows[1].f0')).toMatchObject({
    value: 4,
    offset: db.length - 2,
  });
});

it('says what is needed when no definition fits, and keeps the header', async () => {
  const opened = await open({ 'db/units_tables/x': startDb(9, 4).finish(), 's.ron': ARMY_SCHEMA });
  expect(opened.asset.failure!.message).toMatch(/version 9 of table units_tables.*rpfm-schemas/);
  expect(fieldOf(opened, 'header.rowCount').value).toBe(4);
  const lying = await open({ 'db/units_tables/x': startDb(2, 4e9).finish(), 's.ron': ARMY_SCHEMA });
  expect(lying.asset.failure!.message).toMatch(/fails at row 0/);
});

it('opens a schema as tables whose cells lead to its text', async () => {
  const opened = await open({ nameless: ARMY_SCHEMA });
  const [units] = opened.content.tables!;
  expect(units.row(1)).toEqual(['weapon', 'OptionalStringU8', false, '', 'weapons.key', '']);
  const node = fieldOf(opened, `${cellRef(units.source!, 1, units.columns[4]).path}[1]`);
  expect(ARMY_SCHEMA.slice(node.offset, node.offset! + node.length!)).toBe('"key"');
  expect((await units.follow!(1, 4))!.path).toBe('definitions.weapons_tables[0].fields[0]');
});

it('reads versioned_files RON, and names the line of a fault', async () => {
  const ron =
    '(version: 2, versioned_files: [\nDB("t", [(version: 0, fields: [(name: "a", field_type: Float)])])])';
  const opened = await open({ 's.ron': ron });
  expect(fieldOf(opened, 'versioned_files[0].DB[1][0].fields[0].field_type').value).toBe('Float');
  expect(rowOf(opened).type).toBe('F32');
  expect((await open({ 's.ron': ron.slice(0, -9) })).asset.failure).toMatchObject({
    code: 'damaged',
    line: 2,
  });
});

it.each([
  '([DB("t", [(version: 0, fields: [(field_name: "a", field_type: Integer, field_is_key: true)])])])',
  `{"tables_definitions": [{"name": "t", "versions": [{"version": 0, "fields":
    [{"field_name": "a", "field_type": "Integer", "field_is_key": true}]}]}]}`,
])('reads the oldest shapes of schema: %#', async (schema) => {
  const opened = await open({ 'db/t/x': startDb(0, 1).i32(7).finish(), 's.json': schema });
  expect(rowOf(opened)).toEqual({ a: 7 });
  expect(opened.asset.tables![0].columns[0].key).toBe(true);
});

it('parses a schema once for all the tables of a drop', async () => {
  const files = treeOf(army);
  const nodes = [];
  for (const path of Object.keys(army).slice(0, 2)) {
    nodes.push(fieldOf(await openAsset(files, { path }), 'version', 'schema.ron'));
  }
  expect(nodes[0]).toBe(nodes[1]);
});

it('keeps the whole rows of a cut .loc', async () => {
  const opened = await open({ 'a.loc': writeLoc({ a: 'one', b: 'two' }).subarray(0, -2) });
  expect(rowOf(opened)).toEqual({ key: 'a', text: 'one', tooltip: false });
  expect(codesOf(opened)).toEqual(['damaged']);
});

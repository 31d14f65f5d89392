import { expect, test } from 'vitest';
import { ELEMENTS_CONFIG, writeElements } from '../../../../fixtures/angelica-elements';
import { ByteWriter } from '../../../../fixtures/byte-writer';
import { fieldOf, open } from '../../../../fixtures/open';

const data = { 'elements.data': writeElements() };
const drop = { ...data, '(library)/PW_1.3.6_v12.cfg': ELEMENTS_CONFIG };
const wrongConfig = ELEMENTS_CONFIG.replace('3\n2', '2\n2');

test('lists become tables, with the dialogue list', async () => {
  const opened = await open(drop);
  const [types, weapons, talk] = opened.content.tables;
  expect(types.row(0)).toEqual([7, 'Меч']);
  expect(weapons.row(1)).toEqual([8, 7, '百战刀', 'a.ecm', 0.1]);
  expect(talk.row(0)).toEqual([40, 'Greeting', 1, 'Hello', 'Bye']);
  expect(fieldOf(opened, 'lists[0].rows[0].Name')).toMatchObject({ offset: 16, length: 16 });
});

test('an ID is found in every list, and an ID cell leads to the list that it names', async () => {
  const [found, , weapons] = (await open(drop, { options: { id: '7' } })).content.tables;
  expect([found.row(0), found.row(1)]).toEqual([
    ['001 - WEAPON_TYPE', 0, 'Меч'],
    ['021 - WEAPON_ESSENCE', 0, '百战刀'],
  ]);
  expect((await weapons.follow(1, 1)).path).toBe('lists[0].rows[0]');
});

test('without a config of its version, the message says which is needed', async () => {
  const { failure } = (await open({ ...data, 'PW_v120.cfg': ELEMENTS_CONFIG })).asset;
  expect(failure.message).toMatch(/version 12 is needed.*sELedit/);
});

test('a config that ends before the file does is reported, and shows no data', async () => {
  const { asset } = await open({ ...data, 'a_v12.cfg': wrongConfig });
  expect(asset.failure.message).toMatch(/a_v12.cfg does not fit.*302 bytes before/);
  expect(asset.tables).toBeUndefined();
});

test('of several configs for one version, the one that fits is used', async () => {
  const { asset } = await open({ ...data, 'a_v12.cfg': wrongConfig, ...drop });
  expect(asset.references.map(({ path }) => path)).toEqual(['(library)/PW_1.3.6_v12.cfg']);
});

test('from version 191, a list also states its index and its row size', async () => {
  const file = new ByteWriter().u16(191, 0x3000).u32(0, 2).text('ab').u32(0, 1, 4, 99).finish();
  const config = '1\n0\n\n001 - ITEM\nAUTO\nID\nint32\n';
  const { content } = await open({ 'elements.data': file, 'v191.cfg': config });
  expect(content.tables[0].row(0)).toEqual([99]);
});

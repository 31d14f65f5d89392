import { expect, it } from 'vitest';
import { codesWhenCut, modelOf, open } from '../../../../fixtures/open';
import {
  writeRigidModel,
  writeSkeleton,
  writeSlottedClip,
} from '../../../../fixtures/totalwar-models';
import { GameWriter } from '../../../../fixtures/totalwar-tables';

const CLIP = 'animations/jump.anim';
const META = 'animations/jump.meta';
const start = (...numbers: number[]) => new GameWriter().u32(...numbers);
const withClip = (file: GameWriter) => file.str8(CLIP).str8(META).str8('');
const withSlot = (file: GameWriter) =>
  withClip(file.u8(0, 0).u32(1, 7).f32(0.5, 1).u32(0).u8(0).u32(1));
const withEntity = (file: GameWriter) =>
  file.u32(1, 1, 0).str8('hero').u8(0, 0).str8(CLIP).u32(1).str8(META).zeros(12);

const FILES = {
  wh3: withSlot(start(4, 1).str8('man_set').str8('').str8('').str8('man').str8('')),
  threeKingdoms: withSlot(start(2).str8('man_set').str8('').str8('').str8('man')),
  wh2: withClip(start(2).str8('man').str8('').u32(0, 9, 1, 7, 7))
    .str8('man')
    .f32(0.5, 1)
    .zeros(11),
  table: start(2, 1).str8('man_set').str8('man').str8('').u32(1).str8('man_base').zeros(6),
  matchedWh3: start(1, 1, 1, 2, 0, 1, 0, 0).str8(CLIP).str8(''),
  trigger: withEntity(start(1, 1).str8('shout').u32(1)),
  matched: withEntity(start(3, 1).str8('duel').u32(1, 2, 2, 1).f32(1)).u32(0, 1, 0),
  meta: start(2, 2)
    .str8('EFFECT')
    .u32(11)
    .f32(0.25, 1)
    .zeros(6)
    .str8('dust')
    .zeros(5)
    .str8('OLD')
    .u32(2),
};
const SLOT_ROW = [7, CLIP, META, '', 0.5, 1];

it.each([
  ['wh3', 'anim-fragment', SLOT_ROW],
  ['threeKingdoms', 'anim-fragment', SLOT_ROW],
  ['wh2', 'anim-fragment', SLOT_ROW],
  ['table', 'anim-table', ['man_set', 'man', '', 'man_base']],
  ['matchedWh3', 'matched-combat', ['0', 0, 2, 'dead', CLIP, '', null, '']],
  ['trigger', 'matched-combat', ['shout', 0, null, null, CLIP, null, META, 'not hero']],
  ['matched', 'matched-combat', ['duel', 0, 2, 'dead', CLIP, null, META, 'not hero']],
  ['meta', 'anim-meta', ['EFFECT', 11, 0.25, 1, '', 'dust']],
])('reads the layout %s', async (name, format, row) => {
  const { asset, content } = await open({ 'a.bin': FILES[name].finish() });
  expect([asset.format, asset.diagnostics, content.tables?.[0].row(0)]).toEqual([format, [], row]);
  expect(await codesWhenCut('a.bin', FILES[name].finish())).not.toContain('internal');
});

it("leads from a fragment's row to its clip, and gives a unit its slots with their events", async () => {
  const drop = {
    'body.rigid_model_v2': writeRigidModel({ format: 3, skinning: [1, 0, 255, 0] }),
    'animations/skeletons/man.anim': writeSkeleton(),
    'man.bin': FILES.wh3.finish(),
    'anim_ids_warhammer_3.csv': '7\t\t\tJUMP\n',
    [CLIP]: writeSlottedClip(),
    [META]: FILES.meta.finish(),
  };
  const { tables } = (await open(drop, { path: 'man.bin' })).content;
  expect(await tables![0].follow!(0, 2)).toEqual({ file: CLIP, path: '' });
  expect(modelOf(await open(drop, { applied: ['man.bin'] })).clips).toMatchObject([
    { name: 'JUMP: jump', events: [{ time: 0.25, label: 'EFFECT dust' }] },
  ]);
  const withIdle = { ...drop, 'idle.anim': writeSlottedClip() };
  expect(modelOf(await open(withIdle, { applied: ['man.bin'] })).defaultClip).toBe('JUMP: jump');
});

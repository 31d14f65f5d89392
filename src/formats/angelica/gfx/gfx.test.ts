import { expect, test } from 'vitest';
import { writeBon, writeSki, writeSmd } from '../../../../fixtures/angelica-model';
import {
  element,
  engineText,
  keyPoint,
  PARTICLES,
  writeGfx,
} from '../../../../fixtures/angelica-text';
import { ByteWriter } from '../../../../fixtures/byte-writer';
import { codesOf, fieldOf, measuresOf, modelOf, open } from '../../../../fixtures/open';
import { identityMatrix } from '../../../asset/model/transforms';
import { VERTEX } from '../../../asset/pose/effects/draw-list';
import { EffectSimulation } from '../../../asset/pose/effects/simulation';
import { Pose } from '../../../asset/pose/pose';

const DECAL = 'Width: 0.5|Height: 0.5';
const moving = (milliseconds = -1) =>
  keyPoint({ milliseconds, controllers: [[100, 'Dir: 0, 1, 0|Vel: 2|Acc: 0']] });

/** Gives, for any time, the middle height of each quad. */
async function heightsOf(drop) {
  const model = modelOf(await open(typeof drop === 'string' ? { 'a.gfx': drop } : drop));
  const [clip] = model.clips;
  const tracks = await clip.load();
  const pose = new Pose(model);
  const simulation = new EffectSimulation(pose);
  return (time) => {
    pose.update([{ clip, tracks, time }]);
    const { vertices, vertexCount } = simulation.update(pose, identityMatrix());
    const y = (vertex) => vertices[vertex * VERTEX.width + 1];
    const middle = (quad) => Math.round((y(quad * 4) + y(quad * 4 + 2)) * 500) / 1000 + 0;
    return Array.from({ length: vertexCount / 4 }, (_, quad) => middle(quad));
  };
}

test('elements, affectors and key points are typed, and unknown types keep their lines', async () => {
  const affector = 'AffectorCount: 1|CtrlType: 101|StartTime: 0.5|Vel: 1';
  const opened = await open({
    nameless: writeGfx(element(123, affector, [moving()], 250), element(999, 'Odd: 1, 2')),
  });
  expect(fieldOf(opened, 'elements[0]').type).toBe('EllipsoidParticles');
  expect(fieldOf(opened, 'elements[0].StartTime').value).toBe(250);
  expect(fieldOf(opened, 'elements[0].affectors[0].StartTime').value).toBe(0.5);
  expect(fieldOf(opened, 'elements[0].keyPoints[0].controllers[0]').type).toBe('Move');
  expect(fieldOf(opened, 'elements[1].Odd').value).toEqual([1, 2]);
  expect(modelOf(opened).helpers).toHaveLength(1);
  expect(codesOf(opened)).toEqual([]);
});

test('GBK that happens to be valid UTF-8 is still GBK', async () => {
  const start = engineText(103, 'GFXELEMENTCOUNT: 1|GFXELEMENTID: 100');
  const file = new ByteWriter().text(`${start}Name: `).u8(0xd5, 0xbe).finish();
  expect(fieldOf(await open({ 'a.gfx': file }), 'elements[0].Name').value).toBe('站');
});

test('a cut file says how many elements are missing', async () => {
  const text = engineText(103, 'GFXELEMENTCOUNT: 2', element(100, DECAL));
  expect(codesOf(await open({ 'a.gfx': text }))).toEqual(['count-mismatch']);
});

test('a key point goes on from the last, unless it interpolates to its own place', async () => {
  const goal = keyPoint({ milliseconds: 1000, mode: 1, position: '0, 10, 0' });
  const keys = [moving(1000), keyPoint({ milliseconds: 1000 }), goal];
  const at = await heightsOf(writeGfx(element(100, DECAL, keys, 500)));
  expect([0.25, 1, 2, 3].map(at)).toEqual([[], [1], [2], [6]]);
});

test('an element repeats after its delay, and carries those bound to it', async () => {
  const mount = element(100, 'Name: m|IsDummy: 1|RepeatCount: 2|RepeatDelay: 500', [moving(1000)]);
  const at = await heightsOf(writeGfx(mount, element(101, `${DECAL}|BindEle: m`)));
  expect([0.5, 1.25, 1.75].map(at)).toEqual([[1], [2], [0.5]]);
});

test('loose particles stay where they were born, and bound ones follow', async () => {
  const emitter = (lines) => heightsOf(writeGfx(element(120, `${PARTICLES}|${lines}`, [moving()])));
  expect((await emitter('IsBind: 0'))(0.25)).toEqual([0, 0.2, 0.4]);
  expect((await emitter('IsBind: 1'))(0.25)).toEqual([0.5, 0.5, 0.5]);
  expect((await emitter('Quota: 4'))(2.55)).toHaveLength(4);
});

test('a moment looks the same however it was reached', async () => {
  const text = writeGfx(element(123, `${PARTICLES}|AreaSize: 1, 1, 1|Speed: 1|Angle: 1`));
  const [played, jumped] = [await heightsOf(text), await heightsOf(text)];
  for (let time = 0; time < 3; time += 0.1) played(time);
  expect(played(1.55)).toEqual(jumped(1.55));
  expect(new Set(jumped(1.55)).size).toBe(10);
});

const TRAIL = 'OrgPos1: -1, 0, 0|OrgPos2: 1, 0, 0|SegLife: 1200';

test('a trail reaches back as far as its segments live', async () => {
  const heights = (await heightsOf(writeGfx(element(110, TRAIL, [moving()]))))(2);
  expect([heights[0], heights.at(-1)]).toEqual([3.95, 1.65]);
});

test('a trail on a hook follows the way that the hook came', async () => {
  const model = modelOf(await open({ 'a.gfx': writeGfx(element(110, TRAIL)) }));
  model.effects[0].node = 0;
  const times = Float32Array.of(0, 3);
  const rise = {
    target: 'translation',
    index: 0,
    times,
    values: Float32Array.of(0, 0, 0, 0, 3, 0),
  };
  const pose = new Pose(model).update([{ clip: model.clips[0], tracks: [rise], time: 2 }]);
  const { vertices } = new EffectSimulation(pose).update(pose, identityMatrix());
  expect(vertices[1]).toBeCloseTo(2);
  expect(vertices[10 * 4 * VERTEX.width + 1]).toBeCloseTo(1.5);
});

test('particles can carry a nested effect, and a file that nests itself ends', async () => {
  const dummy = element(200, 'Name: d|IsDummy: 1|GfxPath: sub\\b.gfx');
  const drop = {
    'gfx/a.gfx': writeGfx(dummy, element(120, `${PARTICLES}|DummyEle: d`)),
    'gfx/sub/b.gfx': writeGfx(element(101, DECAL, [moving()]), element(200, 'GfxPath: sub\\b.gfx')),
  };
  expect((await heightsOf(drop))(0.25)).toEqual([0.5, 0.3, 0.1]);
  expect(codesOf(await open(drop))).toEqual(['reference-cycle']);
});

test('a grid blends between its base64 keys', async () => {
  const key = (time, y) => {
    const bytes = new ByteWriter().i32(time);
    for (let point = 0; point < 4; point++) bytes.f32(point, y, 0).i32(-1);
    return `GridAnimationLines: 1|${btoa(String.fromCharCode(...bytes.finish()))}`;
  };
  const grid = `wNumber: 2|hNumber: 2|${'0 0 0|dwColor: ffffffff|'.repeat(4)}keyNumber: 2`;
  const at = await heightsOf(writeGfx(element(210, `${grid}|${key(0, 1)}|${key(1000, 5)}`)));
  expect([0.5, 2].map(at)).toEqual([[3], [5]]);
});

test('a model element plays its action on a node that follows the key points', async () => {
  const opened = await open({
    'gfx/a.gfx': writeGfx(element(160, 'ModelPath: m\\a.smd|ModelActName: go', [moving()])),
    'gfx/models/m/a.smd': writeSmd(5, [['go', 0, 9]]),
    'gfx/models/m/a.bon': writeBon({ keys: [0, 4] }),
    'gfx/models/m/a.ski': writeSki(),
  });
  const model = modelOf(opened);
  const [clip] = model.clips;
  const pose = new Pose(model).update([{ clip, tracks: await clip.load(), time: 0.5 }]);
  const arm = pose.worldMatrices[model.nodes.findIndex(({ name }) => name === 'arm')];
  expect([-arm[12], arm[13]]).toEqual([expect.closeTo(4), expect.closeTo(2)]);
  expect((await measuresOf(opened)).triangles).toBe(2);
});

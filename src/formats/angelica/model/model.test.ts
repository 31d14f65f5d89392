import { expect, test } from 'vitest';
import { writeBon, writeSki, writeSmd, writeStck } from '../../../../fixtures/angelica-model';
import { element, engineText, writeGfx } from '../../../../fixtures/angelica-text';
import { RED, writeTga } from '../../../../fixtures/images';
import { codesOf, codesWhenCut, fieldOf, modelOf, open } from '../../../../fixtures/open';
import { posedPositions } from '../../../asset/pose/deform';
import { Pose } from '../../../asset/pose/pose';

/** Frames 0 to 2 move, 3 to 7 hold the last of those keys, and 8 jumps. */
const slide = {
  keys: [0, 1, 2, 10],
  segments: [
    [0, 133, 0, 2],
    [200, 466, 2, 2],
    [533, 600, 3, 3],
  ],
};
const parts = {
  'models/m/a.smd': writeSmd(5, [
    ['walk', 0, 2],
    ['dead', 5, 8],
  ]),
  'models/m/a.bon': writeBon(slide),
  'models/m/a.ski': writeSki(),
  'models/m/Textures/skin.tga': writeTga([[RED]]),
};
const ecm = (...lines) => engineText(40, 'SkinModelPath: Models\\M\\a.SMD', ...lines);

async function poseOf(opened, name?, frame = 0) {
  const model = modelOf(opened);
  const clip = model.clips.find((other) => other.name === name);
  const playing = clip ? [{ clip, tracks: await clip.load(), time: frame / clip.fps }] : [];
  return new Pose(model).update(playing);
}

/** A vertex in the file's space, which the viewer mirrors in X. */
function vertexOf(pose, mesh, vertex = 0) {
  const [x, y, z] = posedPositions(pose.model.meshes[mesh], pose).subarray(vertex * 3);
  return [-x, y, z].map((value) => Math.round(value * 1000) / 1000 + 0);
}

test('a clip that starts inside a held segment holds to the end of it', async () => {
  const opened = await open(parts);
  const xAt = async (frame) => vertexOf(await poseOf(opened, 'dead', frame), 1)[0];
  expect([await xAt(0), await xAt(2), await xAt(3)]).toEqual([2, 2, 10]);
  expect(modelOf(opened).textures[0].path).toBe('models/m/Textures/skin.tga');
  expect(codesOf(opened)).toEqual([]);
});

test.each([8, 9, 101])('the fourth weight and the bones of ski %i are used', async (version) => {
  const pose = await poseOf(
    await open({ ...parts, 'models/m/a.ski': writeSki(version) }),
    'walk',
    2,
  );
  expect(vertexOf(pose, 0)).toEqual([1.5, 1, 0]);
  expect(vertexOf(pose, 1)).toEqual([2, 1, 0]);
});

test('a flipped bone mirrors its X axis while it plays', async () => {
  const opened = await open({ ...parts, 'models/m/a.bon': writeBon(slide, 2) });
  expect(vertexOf(await poseOf(opened, 'walk'), 1, 2)).toEqual([-1, 1, 0]);
});

test.each([
  [7, 'tcks_a', 1, 0],
  [9, 'tracks', 2, 3],
])(
  'smd %i finds its tracks in %s, where method %i gives %i',
  async (version, folder, method, x) => {
    const opened = await open({
      ...parts,
      'models/m/a.smd': writeSmd(version, [
        ['go', 0, 4],
        ['cut', 0, 4],
      ]),
      'models/m/a.bon': writeBon(),
      [`models/m/${folder}/go.stck`]: writeStck(method),
      [`models/m/${folder}/cut.stck`]: writeStck(method).subarray(0, 50),
    });
    expect(vertexOf(await poseOf(opened, 'go', 3), 1)).toEqual([x, 1, 0]);
    expect(codesOf(opened)).toEqual(['damaged']);
  },
);

test('a track set alone plays on loose joints', async () => {
  const pose = await poseOf(await open({ 'go.stck': writeStck(2) }), 'go', 2);
  expect(pose.transformOf(0).translation).toEqual([expect.closeTo(2), 1, 0]);
});

test("a child's hook meets its parent's, and a missing child costs only itself", async () => {
  const child = (path) => `ChildName: w|ChildPath: ${path}|HHName: HH_hand|CCName: CC_grip`;
  const opened = await open({
    'models/m/a.ecm': ecm('ChildCount: 2', child('Models\\gone.ecm'), child('Models\\w.ecm')),
    'models/w.ecm': ecm(),
    ...parts,
  });
  expect(vertexOf(await poseOf(opened), 2)).toEqual([0, 3, -0.5]);
  expect(codesOf(opened)).toEqual(['missing-file']);
});

test('a scaled bone stretches its skin and moves its hooks; the base bone keeps its height', async () => {
  const scales = 'BoneIndex: 0|BoneScale: 1, 1, 2|BoneIndex: 1|BoneScale: 3, 1.5, 1';
  const opened = await open({
    'a.ecm': ecm('NewScale: 1|BoneNum: 2', scales, 'arm|DefSpeed: 1'),
    ...parts,
  });
  const pose = await poseOf(opened, 'walk');
  expect(vertexOf(pose, 1, 2)).toEqual([6, 1, 0]);
  expect(pose.worldMatrices[2][13]).toBeCloseTo(4);
});

const combo = ecm(
  'ComActCount: 2|CombineActName: combo|LoopCount: 1|BaseActCount: 2',
  'BaseActName: walk|LoopMinNum: 2|BaseActName: dead|LoopMinNum: 1|EventCount: 2',
  'EventType: 101|StartTime: 100|FxFilePath: a.wav',
  'EventType: 100|StartTime: 200|TimeSpan: 100|FxFilePath: hit.gfx|HookName: HH_hand',
  'CombineActName: step|BaseActCount: 1|BaseActName: walk|EventCount: 1',
  'EventType: 103|StartTime: 50|AddiSkinCount: 0',
);
const comboDrop = { 'a.ecm': combo, 'gfx/hit.gfx': writeGfx(element(101, 'Width: 1')), ...parts };

test('a combined action chains its steps, marks its events and runs its effects', async () => {
  const opened = await open(comboDrop, { options: { actions: 'combined' } });
  const model = modelOf(opened);
  expect(model.clips[0].frames).toBe(8);
  expect(model.clips[0].events).toEqual([
    { time: 0.1, label: 'sound: a.wav' },
    { time: 0.2, label: 'effect: hit.gfx' },
  ]);
  const poses = await Promise.all([1, 4, 7].map((frame) => poseOf(opened, 'combo', frame)));
  expect(poses.map((pose) => vertexOf(pose, 1)[0])).toEqual([1, 2, 10]);
  expect(poses.map((pose) => pose.effectTimes[0] >= 0)).toEqual([false, true, false]);
  expect(model.nodes[model.nodes[model.effects[0].node].parent].name).toBe('HH_hand');
});

test('a base action has the events of the combined action that plays it alone', async () => {
  const opened = await open(comboDrop);
  expect(modelOf(opened).clips[0].events).toEqual([{ time: 0.05, label: 'event 103' }]);
  const { offset, length } = fieldOf(opened, 'AddiSkinCount');
  expect(combo.slice(offset, offset + length)).toBe('AddiSkinCount: 0\r\n');
});

test('cut files never trip the decoders', async () => {
  for (const bytes of [writeBon(slide), writeSki(101), writeStck(1), parts['models/m/a.smd']]) {
    expect(await codesWhenCut('cut', bytes)).not.toContain('internal');
  }
});

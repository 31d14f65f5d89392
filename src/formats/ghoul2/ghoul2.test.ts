import { describe, expect, it } from 'vitest';
import { STILL, writeGla, writeGlm, writeRoff } from '../../../fixtures/ghoul2';
import { writeStillFlag } from '../../../fixtures/md3';
import { codesOf, codesWhenCut, measuresOf, modelOf, open } from '../../../fixtures/open';
import { columnOf, poseAt, vertexAt } from '../../../fixtures/pose';

const HALF = Math.SQRT1_2;
const HUMANOID = 'models/players/_humanoid/_humanoid';

function triangle(name, rest = {}) {
  const corners = [
    { position: [2, 0, 0], weights: [[0, 1]] },
    {
      position: [2, 0, 2],
      weights: [
        [0, 0.75],
        [1, 0.25],
      ],
    },
    { position: [0, 0, 0], weights: [[0, 1]] },
  ];
  return { name, boneReferences: [1, 0], corners, ...rest };
}

/** In the second frame the root turns a quarter about Z, and the arm slides 4 along the model's X. */
const gla = writeGla({
  scale: 1.5,
  bones: [
    { name: 'root', parent: -1, origin: [0, 0, 1] },
    { name: 'arm', parent: 0, origin: [1, 0, 0] },
  ],
  pool: [STILL, [HALF, 0, 0, HALF, 0, 0, 0], [1, 0, 0, 0, 4, 0, 0]],
  frames: [0, 0, 1, 2],
});
const glm = writeGlm('/m/skel', 2, [
  triangle('torso'),
  triangle('cap_off', { flags: 2 }),
  triangle('hand', { flags: 1 }),
]);
const drop = { 'm/model.glm': glm, 'm/skel.gla': gla };

describe('Ghoul2', () => {
  it('chains the pool entries as skinning matrices', async () => {
    const pose = await poseAt(modelOf(await open(drop)), 1);
    expect(vertexAt(pose, 0, 0)).toEqual([0, 0, -6]);
    expect(vertexAt(pose, 0, 1)).toEqual([0, 2, -5]);
    expect(columnOf(pose, 'hand', 3)).toEqual([0, 0, -4]);
    expect(columnOf(pose, 'hand', 0)).toEqual([0, 0, -1]);
  });

  it('shows the bind pose without its skeleton, and names the file', async () => {
    const opened = await open({ 'model.glm': writeGlm(HUMANOID, 53, [triangle('torso')]) });
    expect((await measuresOf(opened)).area).toBeCloseTo(2);
    expect(opened.asset.diagnostics[0].message).toContain(`${HUMANOID}.gla`);
  });

  it('takes another skeleton, and maps an Outcast model onto the Academy one', async () => {
    const bones = Array.from({ length: 53 }, (_, i) => ({
      name: `b${i}`,
      parent: -1,
      origin: [0, 0, 0],
    }));
    const academy = writeGla({ bones, pool: [STILL], frames: Array(53).fill(0) });
    const outcast = writeGlm(HUMANOID, 72, [triangle('torso', { boneReferences: [71, 33] })]);
    const opened = await open(
      { 'a.glm': outcast, 'other.gla': academy },
      { options: { skeleton: 'other.gla' } },
    );
    expect(codesOf(opened)).toEqual([]);
    expect([...modelOf(opened).meshes[0].geometry.influences!.joints.subarray(4, 6)]).toEqual([
      52, 34,
    ]);
  });

  it('reads clips: later rows replace earlier ones, and a negative rate plays backwards', async () => {
    const config = 'BOTH_A 0 1 0 20\nBOTH_A 0 2 -1 -10 // again\nROOT 0 1 -1 20';
    const model = modelOf(await open({ ...drop, 'm/animation.cfg': config }));
    expect(model.clips).toMatchObject([
      { name: 'BOTH_A', fps: 10, loop: false },
      { wholeFile: true },
    ]);
    expect(vertexAt(await poseAt(model, 0), 0, 0)).toEqual([0, 0, -6]);
  });

  it('hides surfaces by flag and by skin', async () => {
    const model = modelOf(
      await open({ ...drop, 'm/model_default.skin': 'torso_off,*off\ncap,a.tga' }),
    );
    expect(model.meshes.map(({ hidden }) => hidden)).toEqual([true, true]);
    expect(model.materials[model.meshes[1].material].name).toBe('a.tga');
  });

  it('joins three-part skins', async () => {
    const skins = {
      'm/head_a1.skin': 'cap,h1',
      'm/head_b1.skin': 'cap,h2',
      'm/torso_a1.skin': 'torso,t1',
    };
    const model = modelOf(await open({ ...drop, ...skins }, { options: { head: 'b1' } }));
    expect(model.meshes.map(({ material }) => model.materials[material].name)).toEqual([
      't1',
      'h2',
    ]);
  });

  it('warns of frames that name no pool entry', async () => {
    const bones = [{ name: 'root', parent: -1, origin: [0, 0, 0] }];
    const { asset } = await open({ 'a.gla': writeGla({ bones, pool: [STILL], frames: [0, 1] }) });
    expect(asset.diagnostics).toMatchObject([{ code: 'damaged', field: 'frames[1][0]' }]);
  });

  it('warns of more than 32 bones in a surface', async () => {
    const crowded = writeGlm('*default', 1, [triangle('a', { boneReferences: Array(33).fill(0) })]);
    expect(codesOf(await open({ 'a.glm': crowded }))).toEqual(['bone-limit']);
  });

  it.each([
    ['a.glm', glm],
    ['a.gla', gla],
  ])('refuses every cut of %s plainly', async (path, bytes) => {
    expect(await codesWhenCut(path, bytes)).not.toContain('internal');
  });
});

describe('ROFF', () => {
  const steps = [
    [10, 0, 0, 0, 45, 0],
    [0, 0, 5, 0, 45, 0, 0],
  ];

  it.each([
    [1, 0.2],
    [2, 0.1],
  ])('sums the steps of version %d', async (version, duration) => {
    const model = modelOf(await open({ 'a.rof': writeRoff(version, steps, ['sound a.wav']) }));
    const pose = await poseAt(model, 2);
    expect(model.clips[0].duration).toBeCloseTo(duration);
    expect([columnOf(pose, 'ROFF marker', 3), columnOf(pose, 'ROFF marker', 0)]).toEqual([
      [0, 5, 10],
      [1, 0, 0],
    ]);
  });

  it('shows its notes as events', async () => {
    const model = modelOf(await open({ 'a.rof': writeRoff(2, steps, ['sound a.wav']) }));
    expect(model.clips[0].events).toEqual([{ time: 0.05, label: 'sound a.wav' }]);
  });

  it('carries the model to which it is applied, whichever way that faces', async () => {
    const carried = async (files) => {
      const model = modelOf(
        await open({ ...files, 'a.rof': writeRoff(1, steps) }, { applied: ['a.rof'] }),
      );
      return [
        vertexAt(await poseAt(model, 0, 'a'), 0, 0),
        vertexAt(await poseAt(model, 2, 'a'), 0, 0),
      ];
    };
    expect(await carried({ 'a.md3': writeStillFlag('') })).toEqual([
      [-1, 0, 0],
      [0, 5, 11],
    ]);
    expect(await carried(drop)).toEqual([
      [2, 0, 0],
      [0, 5, 8],
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { flagSpec, writeMd3 } from '../../../../fixtures/md3';
import { codesOf, codesWhenCut, measuresOf, modelOf, open } from '../../../../fixtures/open';
import { columnOf, poseAt, rounded, vertexAt } from '../../../../fixtures/pose';
import { writeMdc } from '../../../../fixtures/wolf';
import { frameValues } from '../../../asset/model/vertex-frames';
import { Pose } from '../../../asset/pose/pose';

const flag = writeMd3(flagSpec());

describe('MD3', () => {
  it('blends its vertex frames', async () => {
    const opened = await open({ 'a.md3': flag });
    expect(await measuresOf(opened)).toMatchObject({ area: 4, frames: 3, tags: ['tag_top'] });
    expect((await measuresOf(opened, { frame: 2 })).area).toBeCloseTo(8);
    expect((await measuresOf(opened, { time: 0.025 })).area).toBeCloseTo(5);
  });

  it('moves its tags with the frame, and stands Y up', async () => {
    const model = modelOf(await open({ 'a.md3': flag }));
    const [clip] = model.clips;
    const pose = new Pose(model).update([{ clip, tracks: await clip.load(), time: clip.duration }]);
    const tag = model.nodes.findIndex(({ name }) => name === 'tag_top');
    expect(pose.worldMatrices[tag][13]).toBeCloseTo(4);
  });

  it('turns its triangles counter-clockwise', async () => {
    const { indices, normals } = modelOf(await open({ 'a.md3': flag })).meshes[0].geometry;
    expect([...indices.subarray(0, 3)]).toBeOneOf([
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
    ]);
    expect(normals![0]).toBeCloseTo(1);
  });

  it('takes its coarser levels from the files beside it', async () => {
    const opened = await open({ 'a.md3': flag, 'a_1.mdc': writeMdc(0, 0, 0) });
    expect(await measuresOf(opened)).toMatchObject({ lods: 2, triangles: 2 });
  });

  it('warns of what the engine refuses, and still opens', async () => {
    const [surface] = flagSpec('').surfaces;
    const large = {
      ...surface,
      name: 'x'.repeat(64),
      uvs: Array(2002).fill(0),
      frames: [Array(3003).fill(-512)],
    };
    const small = { ...surface, frames: surface.frames.slice(0, 1) };
    const opened = await open({
      'a.md3': writeMd3({ surfaces: [large, ...Array(32).fill(small)] }),
    });
    expect(codesOf(opened)).toEqual([
      'surface-limit',
      'vertex-limit',
      'name-length',
      'position-range',
    ]);
    expect(modelOf(opened).meshes).toHaveLength(33);
  });

  it.each([0, 1, 2])('finds a clamped coordinate %i in a later frame', async (axis) => {
    const codesWith = async (value) => {
      const spec = flagSpec('');
      spec.surfaces[0].frames[1][3 + axis] = value;
      return codesOf(await open({ 'a.md3': writeMd3(spec) }));
    };
    expect(await codesWith(32767 / 64)).toEqual(['position-range']);
    expect(await codesWith(-512)).toEqual(['position-range']);
    expect(await codesWith(511)).toEqual([]);
  });

  it('refuses every cut plainly', async () => {
    expect(await codesWhenCut('a.md3', flag)).not.toContain('internal');
  });
});

describe('MDC', () => {
  const sail = writeMdc(20, 8, 90);

  it('adds compressed frames to their base frames', async () => {
    const model = modelOf(await open({ 'a.mdc': sail }));
    expect(vertexAt(await poseAt(model, 0), 0, 2)).toEqual([0, 2, 0]);
    expect(vertexAt(await poseAt(model, 1), 0, 2)).toEqual([0, 3, 0]);
    const normals = frameValues(model.meshes[0].geometry.frames!, 1, 'normals');
    expect(rounded(normals.subarray(6))).toEqual([0, 1, 0]);
  });

  it('turns its tags by angles of which 32700 make a turn', async () => {
    const pose = await poseAt(modelOf(await open({ 'a.mdc': sail })), 1);
    expect(columnOf(pose, 'tag_top', 0)).toEqual([1, 0, 0]);
  });

  it('refuses every cut plainly', async () => {
    expect(await codesWhenCut('a.mdc', sail)).not.toContain('internal');
  });
});

it.each([
  [64, 0, [1, 0, 0]],
  [64, 64, [0, 1, 0]],
  [32, 160, [-0.5, -0.5, 0.71]],
  [128, 0, [0, 0, -1]],
])('unpacks the MD3 normal with the angles %i and %i', async (fromZ, azimuth, expected) => {
  const bytes = flag.slice();
  bytes.set([fromZ, azimuth], bytes.length - 2);
  const { frames } = modelOf(await open({ 'a.md3': bytes })).meshes[0].geometry;
  expect(rounded(frames.normals.subarray(-3))).toEqual(expected);
});

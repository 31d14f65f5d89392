import { describe, expect, it } from 'vitest';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { codesWhenCut, measuresOf, modelOf, open } from '../../../fixtures/open';
import { Pose } from '../../asset/pose';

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

  it('refuses every cut plainly', async () => {
    expect(await codesWhenCut('a.md3', flag)).not.toContain('internal');
  });
});

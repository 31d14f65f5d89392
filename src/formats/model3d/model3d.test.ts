import { describe, expect, it } from 'vitest';
import { utf8 } from '../../../fixtures/byte-writer';
import { writeM3d } from '../../../fixtures/model3d';
import { codesOf, codesWhenCut, measuresOf, modelOf, open } from '../../../fixtures/open';
import { writeGzip } from '../../../fixtures/zip';

const VOXELS =
  '3dmodel 2\n\n\n\n\nVoxTypes\n#ff0000ff\n\nVoxel\ndim 2 1 1\nlayer\n0 0\n\nProcedural\nevil.lua';

describe('Model 3D', () => {
  it.each([0, 1, 2, 3])(
    'reads coordinates of width code %i, and cumulative frames',
    async (code) => {
      const opened = await open({ 'a.m3d': writeM3d(code, code % 2 === 0) });
      expect([...modelOf(opened).meshes[0].geometry.colors.subarray(0, 4)]).toEqual([1, 0, 0, 1]);
      for (const [time, area] of [
        [0, 2],
        [0.05, 3],
        [0.2, 4],
      ]) {
        expect((await measuresOf(opened, { clip: 'lift', time })).area).toBeCloseTo(area);
      }
    },
  );

  it.each([utf8(VOXELS), writeGzip(utf8(VOXELS))])(
    'meshes voxels, reads red last and lists scripts',
    async (bytes) => {
      const opened = await open({ 'a.a3d': bytes });
      expect(await measuresOf(opened)).toMatchObject({ triangles: 20, size: [2, 1, 1] });
      expect([...modelOf(opened).meshes[0].geometry.colors.subarray(0, 4)]).toEqual([1, 0, 0, 1]);
      expect(codesOf(opened)).toEqual(['not-drawn']);
    },
  );

  it('refuses cut files plainly', async () => {
    expect(await codesWhenCut('a.m3d', writeM3d(2, false))).not.toContain('internal');
  });
});

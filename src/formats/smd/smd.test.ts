import { expect, it } from 'vitest';
import { measuresOf, open } from '../../../fixtures/open';

const SKELETON =
  'version 1\nnodes\n0 "root" -1\n5 "the tip" 0\nend\nskeleton\ntime 0\n0 0 0 0 0 0 0\n5 0 0 2 0 0 0\n';
const MESH = `${SKELETON}end\ntriangles\nskin\n0 0 0 0 0 1 0 0 0\n0 1 0 0 0 1 0 0 0\n0 0 0 2 0 1 0 0 0 1 5 0.5\nend`;
const ANIMATION = `${SKELETON}time 1\n5 0 0 6 0 0 0\ntime 2\nend`;

it('gives left-over SMD weight to the first bone, and holds bones that a frame omits', async () => {
  const opened = await open({ 'a.smd': MESH, 'grow.smd': ANIMATION }, { applied: ['grow.smd'] });
  expect((await measuresOf(opened)).area).toBeCloseTo(1);
  expect((await measuresOf(opened, { clip: 'grow', frame: 2 })).area).toBeCloseTo(2);
});

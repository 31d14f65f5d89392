import { expect, it } from 'vitest';
import { RED, writeTga } from '../../../fixtures/images';
import { measuresOf, open } from '../../../fixtures/open';

const MESH = `MD5Version 10
numJoints 2 numMeshes 1
joints { "root" -1 ( 0 0 1 ) ( 0 0 0 ) "tip" 0 ( 0 0 3 ) ( 0 0 0 ) }
mesh { shader "skin"
numverts 3 vert 0 ( 0 0 ) 0 1 vert 1 ( 0 0 ) 1 1 vert 2 ( 0 0 ) 2 1
numtris 1 tri 0 0 1 2
numweights 3 weight 0 0 1 ( 0 0 0 ) weight 1 0 1 ( 0 1 0 ) weight 2 1 1 ( 0 0 0 ) }`;

const ANIMATION = `MD5Version 10
numFrames 2 numJoints 2 frameRate 24 numAnimatedComponents 1
hierarchy { "root" -1 0 0 "tip" 0 4 0 }
bounds { }
baseframe { ( 0 0 1 ) ( 0 0 0 ) ( 0 0 2 ) ( 0 0 0 ) }
frame 0 { 2 } frame 1 { 6 }`;

it('binds MD5 joints in model space, and animates the flagged components locally', async () => {
  const opened = await open(
    { 'a.md5mesh': MESH, 'grow.md5anim': ANIMATION },
    { applied: ['grow.md5anim'] },
  );
  expect((await measuresOf(opened)).area).toBeCloseTo(1);
  expect((await measuresOf(opened, { clip: 'grow', frame: 1 })).area).toBeCloseTo(3);
});

it('dresses a mesh that has no shader from its Cube config', async () => {
  const opened = await open({
    'a.md5mesh': MESH.replace('shader "skin"', '// meshes: rock\n'),
    'md5.cfg': 'md5load a.md5mesh\nmd5skin rock stone.tga',
    'stone.tga': writeTga([[RED]]),
  });
  expect((await measuresOf(opened)).textures).toMatchObject([{ path: 'stone.tga', shown: true }]);
});

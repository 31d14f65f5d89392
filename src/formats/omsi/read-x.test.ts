import { expect, it } from 'vitest';
import { utf8 } from '../../../fixtures/byte-writer';
import { packX, writeBinaryX } from '../../../fixtures/omsi-x';
import { codesWhenCut, measuresOf, modelOf, open } from '../../../fixtures/open';

const tallAlongZ = (frame) => `xof 0303txt 0032
Frame ${frame} {
  FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1;; }
  Mesh { 3; 0;0;0;, 1;0;0;, 0;0;5;; 1; 3;0,1,2;; }
}`;

it.each([
  ['RootFrame', [1, 5, 0]],
  ['Door', [1, 0, 5]],
])('takes Z as up only below the unchanged root frame of Blender: %s', async (frame, size) => {
  const measures = await measuresOf(await open({ 'a.x': tallAlongZ(frame) }));
  expect(measures.size.map(Math.round)).toEqual(size);
});

it.each([
  ['32-bit floats', writeBinaryX()],
  ['64-bit floats', writeBinaryX(64)],
  ['packed blocks', packX(writeBinaryX(), 'bzip', 150)],
])('reads a binary file with %s', async (_, bytes) => {
  const opened = await open({ 'a.x': bytes });
  expect(await measuresOf(opened)).toMatchObject({ area: 3, textures: [{ name: 'red.bmp' }] });
  expect(modelOf(opened).materials[0].baseColor).toEqual([1, 0, 0, 1]);
  expect(await codesWhenCut('a.x', bytes)).not.toContain('internal');
});

it.each([
  ['packed', packX(utf8(tallAlongZ('Door')), 'tzip', 60)],
  ['after a byte order mark', `\uFEFF${tallAlongZ('Door')}`],
])('reads text that is %s', async (_, content) => {
  expect(await measuresOf(await open({ 'a.x': content }))).toMatchObject({ area: 2.5 });
});

it('takes normals and UVs from a vertex declaration', async () => {
  const words = (...floats) => [...new Uint32Array(Float32Array.from(floats).buffer)];
  const color = 0xffffffff;
  const buffer = [0, 0.25, 0.75].flatMap((u) => [color, ...words(0, 1, 0, u, 0.5)]);
  const text = `xof 0303txt 0032
    Mesh { 3; 0;0;0;, 1;0;0;, 0;1;0;; 1; 3;0,1,2;;
      DeclData { 3; 4;0;10;0;, 2;0;3;0;, 1;0;5;0;; 18; ${buffer.join(',')}; }
    }`;
  const { normals, uvs } = modelOf(await open({ 'a.x': text })).meshes[0].geometry;
  expect([...normals!].map(Math.abs)).toEqual([0, 1, 0, 0, 1, 0, 0, 1, 0]);
  expect([...uvs[0]]).toEqual([0, 0.5, 0.25, 0.5, 0.75, 0.5]);
});

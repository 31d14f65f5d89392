import { expect, it } from 'vitest';
import { measuresOf, open } from '../../../fixtures/open';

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

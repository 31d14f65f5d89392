import { expect, it } from 'vitest';
import { modelOf, open } from '../../../fixtures/open';

const GLTF = JSON.stringify({
  asset: { version: '2.0' },
  nodes: [{ name: 'Shot', camera: 0 }],
  cameras: [{ type: 'perspective', perspective: { yfov: Math.PI / 6, znear: 1 } }],
});

const COLLADA = `<COLLADA version="1.4.1"><library_cameras><camera id="c"><optics><technique_common>
<perspective><xfov>30</xfov></perspective></technique_common></optics></camera></library_cameras>
<library_visual_scenes><visual_scene><node name="Shot"><instance_camera url="#c"/></node></visual_scene>
</library_visual_scenes></COLLADA>`;

it.each([
  ['a.gltf', GLTF, true],
  ['a.dae', COLLADA, false],
])('reads the camera of %s', async (path, text, isVertical) => {
  expect(modelOf(await open({ [path]: text })).cameras).toMatchObject([
    { name: 'Shot', node: 0, lens: { degrees: expect.closeTo(30), isVertical } },
  ]);
});

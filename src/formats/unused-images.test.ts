import { expect, it } from 'vitest';
import { RED, writeTga } from '../../fixtures/images';
import { codesOf, open } from '../../fixtures/open';

const GLTF = JSON.stringify({
  asset: { version: '2.0' },
  images: [{ uri: 'spare.tga' }, { uri: 'gone.tga' }],
});
const images = ['spare', 'gone'].map(
  (name) => `<image id="${name}"><init_from>${name}.tga</init_from></image>`,
);
const COLLADA = `<COLLADA version="1.4.1"><library_images>${images.join('')}</library_images><library_visual_scenes><visual_scene id="s"/></library_visual_scenes></COLLADA>`;
const FBX = `; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
}
Objects: {
  Texture: 1, "Texture::a", "" {
    RelativeFilename: "spare.tga"
  }
  Texture: 2, "Texture::b", "" {
    RelativeFilename: "gone.tga"
  }
}
`;

it.each([
  ['a.gltf', GLTF],
  ['a.dae', COLLADA],
  ['a.fbx', FBX],
])('lists the images of %s that no material has, without a warning', async (name, text) => {
  const opened = await open({ [name]: text, 'spare.tga': writeTga([[RED]]) });
  expect(opened.asset.references).toMatchObject([
    { path: 'spare.tga', unused: true },
    { name: 'gone.tga', path: null, unused: true },
  ]);
  expect(codesOf(opened)).not.toContain('missing-file');
});

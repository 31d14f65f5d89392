import { expect, it } from 'vitest';
import { morphingTriangle, writeGlb } from '../../../../fixtures/gltf';
import { BLUE, writeTga } from '../../../../fixtures/images';
import { modelOf, open } from '../../../../fixtures/open';

it("gives WolvenKit's glTF its levels of detail, materials and appearances", async () => {
  const { document, binary } = morphingTriangle();
  const names = ['submesh_00_LOD_1', 'submesh_00_LOD_2'];
  const meshes = names.map((name) => ({ name, primitives: [{ attributes: { POSITION: 0 } }] }));
  const nodes = names.map((name, mesh) => ({ name, mesh }));
  const material = (Name) => ({
    Name,
    MaterialTemplate: 'base\\metal_base.remt',
    Data: { BaseColor: `mod\\${Name}.xbm` },
  });
  const model = modelOf(
    await open({
      'a.glb': writeGlb({ ...document, meshes, nodes, animations: [] }, binary),
      'a.Material.json': JSON.stringify({
        Materials: [material('red'), material('blue')],
        Appearances: { default0: ['blue'], angry1: ['red'] },
      }),
      'mod/blue.tga': writeTga([[BLUE]]),
    }),
  );
  const worn = model.materials[model.meshes[0].material];
  expect(model.meshes.map(({ lod }) => lod)).toEqual([0, 1]);
  expect(model.textures[worn.maps.baseColor.texture].path).toBe('mod/blue.tga');
  expect(
    model.variants.map(({ name, changes }) => [name, model.materials[changes[0].material].name]),
  ).toEqual([
    ['default', 'blue'],
    ['angry', 'red'],
  ]);
});

import { expect, it } from 'vitest';
import { ByteWriter } from '../../../../fixtures/byte-writer';
import { codesOf, fieldOf, measuresOf, modelOf, open } from '../../../../fixtures/open';
import { rawTriangle, writeTexture } from '../../../../fixtures/phyre-scenes';

const METADATA = {
  name: 'chr',
  pkg_name: 'C_CHR',
  materials: {
    cloth: {
      shaderTextures: { DiffuseMapSampler: 'chr/images/cloth.dds' },
      shaderSamplerDefs: { DiffuseMapSamplerS: { m_wrapS: 'MIRROR', m_wrapT: 'REPEAT' } },
    },
  },
  heirarchy: [
    { name: 'hip', children: [1] },
    { name: 'arm', translation: [0, 5, 0] },
  ],
};
const FOLDER = {
  ...rawTriangle('meshes/a_00'),
  ...rawTriangle('meshes/b_00', 'leg'),
  'metadata.json': JSON.stringify(METADATA),
  'cloth.dds.phyre': writeTexture('L8', 1, Uint8Array.of(9)),
};

it('names vertex groups, and takes the material from the metadata', async () => {
  const opened = await open(FOLDER);
  const { meshes, nodes, skins, materials, textures } = modelOf(opened);
  expect(meshes).toHaveLength(1);
  expect(nodes[skins[0].joints[meshes[0].geometry.influences!.joints[0]]].name).toBe('arm');
  expect(materials[0].maps.baseColor?.wrap).toEqual(['mirror', 'repeat']);
  expect(textures[0].path).toBe('cloth.dds.phyre');
  expect(fieldOf(opened, 'vertices[1].POSITION', 'meshes/a_00.vb').value).toEqual([2, 0, 0]);
  expect(codesOf(opened)).toEqual([]);
});

it.each([{ options: { meshes: 'Whole folder' } }, { path: 'metadata.json' }])(
  'joins a folder on one skeleton, for %o',
  async (request) => {
    const opened = await open(FOLDER, request);
    const bones = modelOf(opened).nodes.filter(({ kind }) => kind === 'bone');
    expect(bones.map(({ name }) => name)).toEqual(['hip', 'arm', 'leg']);
    expect(bones[1]).toMatchObject({ parent: 0, translation: [0, 5, 0] });
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: 2 });
  },
);

it('finds an extracted image as DDS, and turns it over', async () => {
  const metadata = JSON.stringify(METADATA).replace('cloth.dds', 'cloth.png');
  const drop = { ...FOLDER, 'metadata.json': metadata, 'chr/images/cloth.dds': 'DDS ' };
  const { textures, materials } = modelOf(await open(drop));
  expect(textures[0].path).toBe('chr/images/cloth.dds');
  expect(materials[0].maps.baseColor?.transform).toEqual([1, 0, 0, -1, 0, 1]);
});

it('opens from a buffer, whose own tree it fills', async () => {
  const opened = await open(FOLDER, { path: 'meshes/a_00.ib' });
  expect(fieldOf(opened, 'indices[0]').value).toEqual([0, 1, 2]);
  expect((await measuresOf(opened)).area).toBe(1);
});

it('joins buffers that are split by slot, and completes the last weight', async () => {
  const element = (name: string, format: string, slot: number) =>
    `element[0]:\r\n SemanticName: ${name}\r\n Format: ${format}\r\n InputSlot: ${slot}\r\n`;
  const opened = await open({
    'a.fmt': [
      'vb0 stride: 12\r\nvb1 stride: 6\r\nformat: R32_UINT\r\n',
      element('POSITION', 'R32G32B32_FLOAT', 0),
      element('BLENDWEIGHT', 'R32_FLOAT', 1),
      element('BLENDINDICES', 'R8G8_UINT', 1),
    ].join(''),
    'a.vb0': new ByteWriter().f32(1, 2, 3).finish(),
    'a.vb1': new ByteWriter().f32(0.75).u8(4, 9).finish(),
    'a.ib': new ByteWriter().u32(0, 0, 0).finish(),
  });
  const { meshes, nodes } = modelOf(opened);
  expect([...meshes[0].geometry.influences!.weights]).toEqual([0.75, 0.25]);
  expect(nodes.slice(0, 2).map(({ name }) => name)).toEqual(['group 4', 'group 9']);
});

it('names the buffer that is missing', async () => {
  const { asset } = await open({ 'a.fmt': rawTriangle('a')['a.fmt'] });
  expect(asset.failure?.message).toContain('a.vb');
  expect(asset.references).toMatchObject([{ name: 'a.vb', path: null }]);
});

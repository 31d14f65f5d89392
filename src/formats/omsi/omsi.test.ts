import { describe, expect, it } from 'vitest';
import { writeBlocks, writeO3d } from '../../../fixtures/omsi';
import { codesOf, codesWhenCut, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { posedPositions } from '../../asset/pose/deform';
import { Pose } from '../../asset/pose/pose';

const PLAIN = writeO3d({ textures: [''] });
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

const openBus = (blocks, files = {}, request = {}) =>
  open(
    {
      'Bus/a.bus': writeBlocks(['[model]', 'model\\model.cfg']),
      'Bus/Model/model.cfg': writeBlocks(...blocks),
      'Bus/Model/a.o3d': PLAIN,
      ...files,
    },
    request,
  );

/** A vertex in the file's own axes, of which the viewer mirrors X. */
function vertexAt(model, mesh, vertex, variables) {
  const points = posedPositions(model.meshes[mesh], new Pose(model).update([], variables));
  return [-points[vertex * 3], points[vertex * 3 + 1], points[vertex * 3 + 2]];
}

describe('O3D', () => {
  it.each([
    { version: 1 },
    ...[3, 4, 5, 6, 7].flatMap((version) => [{ version }, { version, hasLongIndices: true }]),
  ])('reads %o', async (options) => {
    const bytes = writeO3d({ ...options, textures: [''], vertexCount: 4, bones: { Arm: 0.25 } });
    const opened = await open({ nameless: bytes });
    expect(codesOf(opened)).toEqual([]);
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: 1, bones: 1 });
    expect([...modelOf(opened).meshes[0].geometry.influences!.weights.slice(0, 2)]).toEqual([
      0.25, 0.75,
    ]);
  });

  it('shows the pivot without applying it', async () => {
    const pivot = [0.02, 0, 0, 0, 0, 0.02, 0, 0, 0, 0, 0.02, 0, 5, 0, 0, 1];
    const opened = await open({ 'a.o3d': writeO3d({ pivot }) });
    expect((await measuresOf(opened)).area).toBe(0.5);
    expect(modelOf(opened).helpers[0].lines.at(-3)).toBeCloseTo(5.3);
  });

  it.each([0, 0x34d5])('explains a mesh with the key %i, and does not draw it', async (key) => {
    const { asset } = await open({ 'a.o3d': writeO3d({ version: 7, key }) });
    expect(asset.model).toBeUndefined();
    expect(asset.failure?.code).toBe('protected');
    expect(asset.failure?.message).toContain('3 vertices, 1 triangles, textures: paint.bmp');
  });

  it('warns beyond the limit of the SDK', async () => {
    const options = { version: 7, hasLongIndices: true, vertexCount: 65536, textures: [''] };
    expect(codesOf(await open({ 'a.o3d': writeO3d(options) }))).toEqual(['over-sdk-limit']);
  });

  it('keeps the geometry when the end is damaged', async () => {
    const opened = await open({ 'a.o3d': PLAIN.subarray(0, -10) });
    expect(codesOf(opened)).toEqual(['damaged']);
    expect((await measuresOf(opened)).triangles).toBe(1);
    expect(await codesWhenCut('a.o3d', writeO3d({ bones: { A: 1 } }))).not.toContain('internal');
  });

  it('prefers a .dds to the name as written', async () => {
    const drop = { 'model/a.o3d': writeO3d(), 'Texture/paint.bmp': '', 'Texture/Paint.dds': '' };
    expect(modelOf(await open(drop)).textures[0].path).toBe('Texture/Paint.dds');
  });
});

describe('OMSI objects', () => {
  const mesh = ['[mesh]', 'a.o3d'];

  it('skips indented and disabled blocks, and counts levels of detail', async () => {
    const off = [['\t[mesh]', 'x.o3d'], ['-<DISABLED>-'], ['[mesh]', 'x.o3d'], ['-<ENABLED>-']];
    const opened = await openBus([mesh, ['[LOD]', 0.1], mesh, ...off, ['[LOD]', 0], mesh]);
    expect(codesOf(opened)).toEqual([]);
    expect(modelOf(opened).meshes.map(({ lod }) => lod)).toEqual([0, 0, 1]);
    expect(fieldOf(opened, 'blocks[1].minSize', 'Bus/Model/model.cfg').value).toBe(0.1);
  });

  it('counts [matl] among the slots that share a texture, and leaves items out', async () => {
    const opened = await openBus(
      [
        mesh,
        ['[matl]', 'A.BMP', 1, '[matl_alpha]', 2],
        ['[matl_change]', 'b.bmp', 0, 'lamp', '[matl_item]', '[matl_alpha]', 1],
        ['[matl]', 'b.bmp', 1],
      ],
      { 'Bus/Model/a.o3d': writeO3d({ textures: ['a.bmp', 'b.bmp', 'a.bmp'] }) },
    );
    const looks = modelOf(opened).materials.map(({ blend, baseColor }) => [blend, baseColor[3]]);
    expect(looks.flat()).toEqual(['opaque', 1, 'opaque', 1, 'blend', 0.5]);
    expect(codesOf(opened)).toContain('unmatched-material');
  });

  it('draws the open meshes beside a protected one', async () => {
    const locked = { 'Bus/Model/b.o3d': writeO3d({ version: 5, key: 0 }) };
    const opened = await openBus([['[mesh]', 'b.o3d'], mesh], locked);
    expect(codesOf(opened)).toEqual(['protected']);
    expect(modelOf(opened).meshes).toHaveLength(1);
  });

  it('opens a door about its hinge, with what hangs on it', async () => {
    const hinge = ['[newanim]', 'origin_trans', 2, 0, 0, 'origin_rot_y', -90];
    const door = [mesh, ['[mesh_ident]', 'door'], [...hinge, 'anim_rot', 'door_0', 90]];
    const model = modelOf(await openBus([...door, mesh, ['[animparent]', 'door']]));
    expect(model.controls).toMatchObject([{ name: 'door_0', kind: 'slider', min: 0, max: 1 }]);
    expect(vertexAt(model, 0, 2, {})).toEqual(near(1, 0, 0));
    expect(vertexAt(model, 0, 2, { door_0: 1 })).toEqual(near(2, 0, -1));
    expect(vertexAt(model, 1, 2, { door_0: 1 })).toEqual(near(2, 0, -1));
  });

  it('rolls a wheel forwards, and applies animations in file order', async () => {
    const roll = ['[newanim]', 'anim_rot', 'Wheel_Rotation_0_L', 57.29578];
    const sink = ['[newanim]', 'origin_rot_y', -90, 'anim_trans', 'drop', 2];
    const model = modelOf(await openBus([mesh, roll, sink]));
    const variables = { Wheel_Rotation_0_L: Math.PI / 2, drop: 1 };
    expect(vertexAt(model, 0, 1, variables)).toEqual(near(0, -2, 1));
  });

  it('moves a bone with the mesh that [setbone] names', async () => {
    const bellows = { 'Bus/Model/b.o3d': writeO3d({ textures: [''], bones: { End: 0.5 } }) };
    const slider = [mesh, ['[newanim]', 'anim_trans', 'bend', 4]];
    const skinned = [
      ['[mesh]', 'b.o3d'],
      ['[setbone]', 'End', 0],
    ];
    const model = modelOf(await openBus([...slider, ...skinned], bellows));
    expect(vertexAt(model, 1, 0, { bend: 1 })).toEqual(near(2, 0, 0));
  });

  it('switches meshes by variable and by view', async () => {
    const lit = [mesh, ['[visible]', 'lamp', 1], ['[viewpoint]', 2]];
    const model = modelOf(await openBus([...lit, mesh, ['[visible]', 'LAMP', 0]]));
    const shown = (lamp) => [...new Pose(model).update([], { lamp }).meshVisible];
    expect(model.controls).toMatchObject([{ name: 'lamp', kind: 'switch' }]);
    expect([shown(0), shown(1)].join(' ')).toBe('0,1 1,0');
    expect(model.variants.slice(0, 2)).toEqual([
      { name: 'Exterior', changes: [{ mesh: 0, hidden: true }] },
      { name: 'Interior', changes: [] },
    ]);
  });

  it('obeys only the last [visible] of a mesh', async () => {
    const model = modelOf(await openBus([mesh, ['[visible]', 'old', 1], ['[visible]', 'new', 1]]));
    expect(model.controls.map(({ name }) => name)).toEqual(['new']);
  });

  it('misses no texture for a mirror, or for a name that ends in a dot', async () => {
    const meshFile = writeO3d({ textures: ['reflexion0.bmp', 'sign.bmp.'] });
    const opened = await open({ 'a.o3d': meshFile, 'texture/sign.bmp': '' });
    expect(opened.asset.references.map(({ path }) => path)).toEqual(['texture/sign.bmp']);
  });

  it('places attachment points with Y and Z swapped', async () => {
    const text = writeBlocks(mesh, ['[new_attachment]'], ['attach_trans', 1, 2, 3]);
    const { nodes } = modelOf(await open({ 'a.sco': text, 'model/a.o3d': PLAIN }));
    expect(nodes.find(({ kind }) => kind === 'tag')?.translation).toEqual([1, 3, 2]);
  });

  it('leaves other .cfg files alone', async () => {
    const { asset } = await open({ 'cabin.cfg': writeBlocks(['[passpos]', 0, 1, 2]) });
    expect(asset.format).toBe('text');
  });
});

describe('DirectX text meshes', () => {
  const QUAD = `xof 0303txt 0032
    template Mesh { <3d82ab44-62da-11cf-ab39-0020af71e433> DWORD nVertices; [...] }
    Material Red { 1;0;0;1;; 5; 0;0;0;; 0;0;0;; TextureFilename { "red.bmp"; } }
    Frame Root { // doubles the size, and lifts
      FrameTransformMatrix { 2,0,0,0, 0,2,0,0, 0,0,2,0, 0,0,3,1;; }
      Mesh { 4; 0;0;0;, 1;0;0;, 1;1;0;, 0;1;0;; 1; 4;0,1,2,3;;
        MeshMaterialList { 1; 1; 0;; { Red } }
      }
    }`;

  it('applies frames, splits polygons and follows references', async () => {
    const opened = await open({ 'a.sco': writeBlocks(['[mesh]', 'q.x']), 'model/q.x': QUAD });
    const model = modelOf(opened);
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: 4 });
    expect(model.materials[0].baseColor).toEqual([1, 0, 0, 1]);
    expect(model.textures[0].name).toBe('red.bmp');
  });

  it('turns a Z-up file upright on request, with its faces still outwards', async () => {
    const geometryOf = async (up) =>
      modelOf(await open({ 'q.x': QUAD }, { options: { 'x-up': up } })).meshes[0].geometry;
    const [stored, turned] = [await geometryOf('Y'), await geometryOf('Z')];
    expect([stored.positions[2], stored.normals![2]]).toEqual([3, 1]);
    expect([turned.positions[1], turned.normals![1]]).toEqual([3, 1]);
  });

  it('refuses unknown encodings, and counts that the data does not back', async () => {
    expect(codesOf(await open({ 'q.x': 'xof 0303rar 0032' }))).toEqual(['unsupported']);
    const lying = QUAD.replace('Mesh { 4;', 'Mesh { 4000000000;');
    expect(codesOf(await open({ 'q.x': lying }))).toEqual(['damaged']);
  });
});

it('assembles a vehicle as it does a bus', async () => {
  const opened = await open({
    'Car/a.ovh': writeBlocks(['[model]', 'model.cfg']),
    'Car/model.cfg': writeBlocks(['[mesh]', 'a.o3d']),
    'Car/a.o3d': PLAIN,
  });
  expect([opened.asset.format, modelOf(opened).meshes.length]).toEqual(['ovh', 1]);
});

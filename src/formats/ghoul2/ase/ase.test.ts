import { describe, expect, it } from 'vitest';
import { utf8 } from '../../../../fixtures/byte-writer';
import { RED, writeTga } from '../../../../fixtures/images';
import { codesWhenCut, fieldOf, measuresOf, modelOf, open } from '../../../../fixtures/open';
import { poseAt, rounded, vertexAt } from '../../../../fixtures/pose';
import { Pose } from '../../../asset/pose/pose';

const points = (height) => `*MESH_VERTEX_LIST {
  *MESH_VERTEX 0 6 0 0\n*MESH_VERTEX 1 5 0 ${height}\n*MESH_VERTEX 2 5 0 0\n*MESH_VERTEX 3 5 1 0 }`;
const object = (rest = '', xAxis = '1 0 0') => `*GEOMOBJECT { *NODE_NAME "a b"
  *NODE_TM { *TM_ROW0 ${xAxis} *TM_ROW3 5 0 0 }
  *MESH { ${points(1)} *MESH_FACE_LIST {
    *MESH_FACE 0: A: 0 B: 1 C: 2 AB: 1 BC: 1 CA: 0 *MESH_SMOOTHING 1,3 *MESH_MTLID 0
    *MESH_FACE 1: A: 2 B: 1 C: 3 AB: 1 BC: 1 CA: 0 *MESH_SMOOTHING 3 *MESH_MTLID 3 } }
  ${rest} }\n`;
const scene = (body) => `*3DSMAX_ASCIIEXPORT 200\n${body}`;
const openScene = (body, others = {}) => open({ 'a.ase': scene(body), ...others });

describe('ASE', () => {
  it('leaves vertices in world space, and smooths faces that share a group', async () => {
    const opened = await openScene(object());
    const model = modelOf(opened);
    expect(vertexAt(new Pose(model), 0, 0)).toEqual([6, 0, 0]);
    expect(rounded(model.meshes[0].geometry.normals!.subarray(0, 6))).toEqual([
      0, -1, 0, -0.71, -0.71, 0,
    ]);
    expect(fieldOf(opened, 'GEOMOBJECT.MESH.MESH_VERTEX_LIST[1]').value).toEqual([1, 5, 0, 1]);
  });

  it('keeps a mirrored object right side out', async () => {
    const { geometry } = modelOf(await openScene(object('', '-1 0 0'))).meshes[0];
    expect(rounded(geometry.normals!.subarray(0, 3))).toEqual([0, -1, 0]);
  });

  it('accumulates rotation samples', async () => {
    const samples = [0, 160, 320].map(
      (ticks) => `*CONTROL_ROT_SAMPLE ${ticks} 0 0 1 ${ticks && Math.PI / 4}`,
    );
    const model = modelOf(
      await openScene(object(`*TM_ANIMATION { *CONTROL_ROT_TRACK { ${samples.join('\n')} } }`)),
    );
    expect(vertexAt(await poseAt(model, 2), 0, 0)).toEqual([5, 0, 1]);
  });

  it('plays mesh samples', async () => {
    const sample = (ticks, height) => `*MESH { *TIMEVALUE ${ticks} ${points(height)} }`;
    const model = modelOf(
      await openScene(object(`*MESH_ANIMATION { ${sample(0, 1)} ${sample(320, 3)} }`)),
    );
    expect(vertexAt(await poseAt(model, 1), 0, 1)).toEqual([5, 2, 0]);
  });

  it("wraps material ids, and finds a game's images by bitmap or by material name", async () => {
    const materials = String.raw`*MATERIAL_LIST { *MATERIAL 0 {
      *SUBMATERIAL 0 { *MAP_DIFFUSE { *BITMAP "C:\base\textures\t\a.jpg" *UVW_U_TILING 2 } }
      *SUBMATERIAL 1 { *MATERIAL_NAME "models/b" } } }`;
    const images = { 'textures/t/a.tga': writeTga([[RED]]), 'models/b.tga': writeTga([[RED]]) };
    const model = modelOf(await openScene(materials + object('*MATERIAL_REF 0'), images));
    const maps = model.meshes.map(({ material }) => model.materials[material].maps.baseColor!);
    expect(maps.map(({ texture }) => model.textures[texture].path)).toEqual(Object.keys(images));
    expect(rounded(maps[0].transform!)).toEqual([2, 0, 0, 1, -0.5, 0]);
  });

  it('merges very many still objects', async () => {
    const opened = await openScene(object().repeat(300));
    expect(modelOf(opened).meshes).toHaveLength(1);
    expect(await measuresOf(opened)).toMatchObject({ triangles: 600, area: expect.closeTo(300) });
  });

  it('reads keywords in lower case, and braces and stars inside names', async () => {
    const text = object().replace('"a b"', '"a *{b}"').toLowerCase();
    const opened = await openScene(text);
    expect(modelOf(opened).meshes[0].name).toBe('a *{b}');
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: expect.closeTo(1) });
    expect(fieldOf(opened, 'GEOMOBJECT.MESH.MESH_FACE_LIST').rows!.count).toBe(2);
  });

  it('keeps the tree up to a cut', async () => {
    const opened = await openScene(object().slice(0, object().indexOf('*MESH_VERTEX 2')));
    expect(opened.asset.failure?.message).toContain('expected "}"');
    expect(fieldOf(opened, 'GEOMOBJECT.MESH.MESH_VERTEX_LIST[1]').value).toEqual([1, 5, 0, 1]);
  });

  it('names an Aseprite sprite for what it is', async () => {
    const { asset } = await open({ 'a.ase': Uint8Array.of(128, 0, 0, 0, 0xe0, 0xa5, 1, 0) });
    expect(asset.failure?.message).toContain('Aseprite');
  });

  it('refuses cuts and endless nesting plainly', async () => {
    expect(await codesWhenCut('a.ase', utf8(scene(object())))).not.toContain('internal');
    expect((await openScene('*GROUP {'.repeat(50_000))).asset.failure?.code).toBe('too-large');
  });
});

it('keeps an edge hard between faces that share no smoothing group', async () => {
  const opened = await openScene(object().replace('*MESH_SMOOTHING 3', '*MESH_SMOOTHING 2'));
  const { normals } = modelOf(opened).meshes[0].geometry;
  expect(rounded(normals)).toEqual(
    [...Array(3).fill([0, -1, 0]), ...Array(3).fill([-1, 0, 0])].flat(),
  );
});

it('keeps each number in its place when one is not a number', async () => {
  const opened = await openScene(
    object().replace('*MESH_VERTEX 0 6 0 0', '*MESH_VERTEX 0 6 nan 9'),
  );
  expect(opened.asset.diagnostics.map(({ code }) => code)).toContain('not-a-number');
});

it('tells keywords apart by their whole name', async () => {
  const opened = await openScene(
    object().replace('*MESH_MTLID 0', '*MESH_OTHER 1 2 3 4 *mesh_mtlid 0'),
  );
  expect((await measuresOf(opened)).triangles).toBe(2);
});

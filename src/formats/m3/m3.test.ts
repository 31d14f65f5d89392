import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { writeM3 } from '../../../fixtures/m3';
import { codesOf, codesWhenCut, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { measure } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { decodePixels } from '../../pixels/decode-pixels';
import { RECORD_TYPES } from './layout/chunk-types';

/** Two texels of one colour: the first with no alpha, the second opaque. */
const DIFFUSE = new ByteWriter()
  .u8(0, 0, 2)
  .zeros(9)
  .u16(2, 1)
  .u8(32, 0x28, 30, 20, 10, 0, 30, 20, 10, 255)
  .finish();

const openUnit = (options = {}, more = {}, request = {}) =>
  open(
    { 'Assets/Units/unit.m3': writeM3(options), 'assets/textures/unit_diff.tga': DIFFUSE, ...more },
    request,
  );

async function poseAt(model, time, clip = model.clips[0]) {
  return new Pose(model).update([{ clip, tracks: await clip.load(), time }]);
}

const lowestPoint = (pose) => measure(pose).bounds.min[1];

describe('M3 geometry', () => {
  it.each([
    ...[20, 21, 23].map((modelVersion) => ({ modelVersion, isBeta: true, regionVersion: 2 })),
    ...[23, 24, 25, 26, 28, 29, 30].map((modelVersion) => ({ modelVersion })),
  ])('reads %o', async (options) => {
    const opened = await openUnit(options);
    expect(codesOf(opened)).toEqual([]);
    expect(await measuresOf(opened)).toMatchObject({
      area: expect.closeTo(0.5),
      bones: 2,
      tags: ['Ref_Head'],
    });
    expect(modelOf(opened).nodes[1].billboard?.front[1]).toBe(-1);
  });

  it('rests in the bind pose, not at the initial values of the bones', async () => {
    expect(lowestPoint(new Pose(modelOf(await openUnit())))).toBeCloseTo(1);
  });

  it('reads unsigned normals, BGRA colours and every UV set', async () => {
    const { normals, colors, uvs } = modelOf(await openUnit()).meshes[0].geometry;
    expect(normals![1]).toBeCloseTo(-1);
    expect([...colors!.subarray(0, 4)]).toEqual([1, 0, 0, 1]);
    expect(uvs.map((set) => [set[0], set[1]])).toEqual([
      [1, 0.5],
      [0, 2],
    ]);
  });

  it('uses the UV scale and offset of a version 5 region', async () => {
    const { uvs } = modelOf(await openUnit({ regionVersion: 5 })).meshes[0].geometry;
    expect([uvs[0][0], uvs[0][1]]).toEqual([0.75, 0.5]);
  });

  it('puts hit tests and markers on their bones', async () => {
    const { helpers } = modelOf(await openUnit());
    expect(helpers.map(({ name }) => name)).toEqual(['Tight hit test: Tip', 'Lights: Tip']);
    expect(Math.max(...helpers[0].lines)).toBe(0.5);
  });
});

describe('M3 animation', () => {
  it('counts from the start of the sequence, and lets the first sub-animation win', async () => {
    const model = modelOf(await openUnit());
    expect(model.clips[0]).toMatchObject({ name: 'Stand', duration: 2, loop: false });
    expect(lowestPoint(await poseAt(model, 1))).toBeCloseTo(2);
  });

  it('plays the visibility of a batch and the colour of a layer', async () => {
    const model = modelOf(await openUnit());
    const [middle, end] = [await poseAt(model, 1), await poseAt(model, 2)];
    expect([middle.meshVisible[0], end.meshVisible[0]]).toEqual([1, 0]);
    expect(model.materials[0].baseColor[3] * middle.materialColors[3]).toBeCloseTo(0.5);
  });

  it('binds several .m3a files by id, and refuses one whose ids differ', async () => {
    const files = {
      'walk.m3a': writeM3({ sequenceName: 'Walk' }),
      'talk.m3a': writeM3({ sequenceName: 'Talk' }),
      'other.m3a': writeM3({ sequenceName: 'Other', idShift: 0x1000 }),
    };
    const opened = await openUnit({}, files, { applied: Object.keys(files) });
    const model = modelOf(opened);
    expect(model.clips.map(({ name }) => name)).toEqual(['Stand', 'Walk', 'Talk']);
    expect(lowestPoint(await poseAt(model, 2, model.clips[2]))).toBeCloseTo(3);
    expect(codesOf(opened)).toEqual(['animation-ids-differ']);
  });

  it('finds the .m3a that is named after the model', async () => {
    const walk = writeM3({ sequenceName: 'Walk' });
    const opened = await openUnit({}, { 'Assets/Unit_RequiredAnims/Unit_RequiredAnims.m3a': walk });
    expect(modelOf(opened).clips.map(({ name }) => name)).toEqual(['Stand', 'Walk']);
  });
});

describe('M3 materials', () => {
  it('shows the chosen team colour where the diffuse alpha is low', async () => {
    const model = modelOf(await openUnit({}, {}, { options: { 'team-color': '#ff8000' } }));
    const { maps, blend, doubleSided } = model.materials[0];
    const { data } = await decodePixels(await model.textures[maps.baseColor!.texture].load!());
    expect([...data]).toEqual([255, 128, 0, 255, 10, 20, 30, 255]);
    expect([blend, doubleSided, maps.baseColor!.wrap]).toEqual([
      'blend',
      true,
      ['repeat', 'clamp'],
    ]);
  });

  it('keeps a surface whole when its alpha layer is lifted to opaque', async () => {
    const model = modelOf(await openUnit({ alphaAdd: 1 }));
    expect(model.materials[0].baseColor[3] * (await poseAt(model, 0)).materialColors[3]).toBe(1);
  });

  it('dims a glow only when its texture is missing', async () => {
    const glow = { isGlow: true, alphaAdd: 1 };
    const bare = await open({ 'unit.m3': writeM3(glow) });
    expect(modelOf(await openUnit(glow)).materials[0].baseColor[3]).toBe(1);
    expect(modelOf(bare).materials[0].baseColor[3]).toBe(0.15);
  });

  it('draws each section of a composite material, and measures the surface once', async () => {
    const opened = await openUnit({ isComposite: true });
    const model = modelOf(opened);
    const { materialColors } = await poseAt(model, 2);
    const alphas = model.meshes.map(
      ({ material }) => model.materials[material].baseColor[3] * materialColors[material * 4 + 3],
    );
    expect(alphas).toEqual([1, 0.5]);
    expect((await measuresOf(opened)).triangles).toBe(1);
  });

  it('guesses the roles of the textures of a MADD from their names', async () => {
    const model = modelOf(await openUnit({ modelVersion: 30, hasBufferMaterial: true }));
    const { baseColor, normal } = model.materials[0].maps;
    expect(model.textures[baseColor!.texture].name).toBe('Hero_Diff.dds');
    expect(model.textures[normal!.texture].name).toBe('Hero_Norm.dds');
  });
});

describe('M3 records', () => {
  it.each([
    ['MODL', { 20: 748, 21: 760, 23: 784, 24: 796, 25: 808, 26: 820, 28: 844, 29: 856, 30: 868 }],
    ['MAT_', { 15: 268, 16: 280, 19: 340, 20: 352 }],
    ['LAYR', { 22: 356, 23: 428, 24: 436, 25: 468, 26: 464 }],
    ['MADD', { 1: 140, 2: 152, 3: 160 }],
    ['PAR_', { 10: 1300, 12: 1316, 14: 1356, 17: 1460, 22: 1484, 24: 1496 }],
    ['RIB_', { 4: 744, 6: 748, 8: 756, 9: 760 }],
  ])('gives each version of %s its size', (tag, sizes) => {
    for (const [version, size] of Object.entries(sizes)) {
      const scope = { version: Number(version), isBeta: false };
      expect(RECORD_TYPES.get(tag)!.layout(scope).field.size).toBe(size);
    }
  });

  it('links parts to their records', async () => {
    const opened = await openUnit();
    const { nodes, meshes } = modelOf(opened);
    expect(fieldOf(opened, `${nodes[1].source!.path}.name`).value).toBe('Tip');
    expect(meshes[0].geometry.vertexSource!.first).toBe(1);
    expect(fieldOf(opened, 'vertices[1].position').value).toEqual([0, 0, 1]);
    expect(fieldOf(opened, 'lights[0].type').meaning).toBe('point');
  });

  it('loses only the chunk whose version is unknown', async () => {
    const opened = await openUnit({ lightVersion: 99 });
    expect(codesOf(opened)).toEqual(['unsupported']);
    expect((await measuresOf(opened)).triangles).toBe(1);
  });

  it('reports repeated ids and names, and cylinder hit tests', async () => {
    expect(codesOf(await openUnit({ isCareless: true }))).toEqual([
      'duplicate-animation-id',
      'duplicate-attachment',
      'cylinder-hit-test',
    ]);
  });

  it('explains a file that is cut anywhere', async () => {
    const codes = await codesWhenCut('unit.m3', writeM3());
    expect(codes).toContain('damaged');
    expect(codes).not.toContain('internal');
  });
});

import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { BENDING_BVH, CORNERS, write3ds, writeStl } from '../../../fixtures/everyday';
import { RED, writeTga } from '../../../fixtures/images';
import { codesOf, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { Pose } from '../../asset/pose/pose';

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const geometryOf = (opened) => modelOf(opened).meshes[0].geometry;

async function placeAtEnd(opened, name) {
  const model = modelOf(opened);
  const [clip] = model.clips;
  const pose = new Pose(model).update([{ clip, tracks: await clip.load(), time: clip.duration }]);
  return [...pose.worldMatrices[model.nodes.findIndex((node) => node.name === name)].slice(12, 15)];
}

describe('STL', () => {
  it.each([
    ['solid, but binary', 0x8000 | 31, [0, 0, 1, 1]],
    ['COLOR=', 31, [1, 0, 0, 1]],
  ])('reads the colours after the header "%s"', async (header, word, color) => {
    const opened = await open({ 'a.stl': writeStl(header, word) });
    expect([...geometryOf(opened).colors.slice(0, 4)]).toEqual(near(color));
    expect(fieldOf(opened, 'facets[0].b')).toMatchObject({ value: [2, 0, 0], offset: 108 });
  });

  it('reads several solids, in any case and with decimal commas', async () => {
    const facet =
      'facet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1,5 0 0\nvertex 0 4 0\nendloop\nendfacet\n';
    const opened = await open({
      'a.stl': `solid a\n${facet}endsolid a\nSOLID\n${facet.toUpperCase()}`,
    });
    expect(await measuresOf(opened)).toMatchObject({ triangles: 2, area: expect.closeTo(6) });
  });
});

describe('PLY', () => {
  const header = (format, faces, extra = '') =>
    `ply\nformat ${format} 1.0\ncomment TextureFile my paint.tga\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n${extra}` +
    `element face ${faces}\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header\n`;

  it('reads binary faces with their own UVs', async () => {
    const writer = new ByteWriter().text(header('binary_little_endian', 1)).f32(...CORNERS);
    const bytes = writer.u8(3).u32(0, 1, 2).u8(6).f32(0, 0, 1, 0, 0, 0.25).finish();
    const opened = await open({ 'a.ply': bytes, 'my paint.tga': writeTga([[RED]]) });
    expect((await measuresOf(opened)).area).toBe(3);
    expect([...geometryOf(opened).uvs[0]]).toEqual([0, 1, 1, 1, 0, 0.75]);
    expect(modelOf(opened).textures[0].path).toBe('my paint.tga');
    expect(fieldOf(opened, 'face[0].vertex_indices').value).toEqual([0, 1, 2]);
  });

  it('reads big-endian points', async () => {
    const points = new ByteWriter()
      .f32(...CORNERS.toReversed())
      .finish()
      .reverse();
    const bytes = new ByteWriter().text(header('binary_big_endian', 0)).bytes(points).finish();
    expect([...modelOf(await open({ 'a.ply': bytes })).helpers[0].lines]).toEqual(CORNERS);
  });

  it('shows vertices without faces as a coloured cloud', async () => {
    const colors = 'property uchar red\nproperty uchar green\nproperty uchar blue\n';
    const text = `${header('ascii', 0, colors)}0 0 0 255 0 0\n1 0 0 0 255 0\n0 1 0 0 0 255\n`;
    const [{ cloud }] = modelOf(await open({ 'a.ply': text })).helpers;
    expect([...cloud.colors.slice(4, 8)]).toEqual([0, 1, 0, 1]);
  });
});

it('places and animates the instances of a 3DS object', async () => {
  const opened = await open({ 'a.3ds': write3ds(), 'PAINT.TGA': writeTga([[RED]]) });
  expect(await measuresOf(opened)).toMatchObject({ triangles: 2, size: near([12, 0, 3]) });
  expect((await measuresOf(opened, { clip: 'Scene', frame: 30 })).size).toEqual(near([10, 0, 3]));
  expect(modelOf(opened).textures[0].path).toBe('PAINT.TGA');
  expect(codesOf(opened)).toEqual([]);
});

describe('BVH', () => {
  it('plays by itself', async () => {
    const opened = await open({ 'a.bvh': BENDING_BVH });
    expect(await measuresOf(opened)).toMatchObject({ bones: 3, clips: [{ frames: 2, fps: 30 }] });
    expect(await placeAtEnd(opened, 'Head')).toEqual(near([30, 110, 0]));
  });

  it('moves a rig of another size, whose bones have their own axes', async () => {
    const quarter = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
    const nodes = [
      { name: 'rig:Hips', translation: [0, 5, 0], rotation: quarter, children: [1] },
      { name: 'rig:Spine', translation: [1, 0, 0], rotation: [1, 0, 0, 0], children: [2] },
      { name: 'rig:Head', translation: [1, 0, 0] },
    ];
    const drop = {
      'a.gltf': JSON.stringify({ asset: { version: '2.0' }, nodes }),
      'a.bvh': BENDING_BVH,
    };
    const opened = await open(drop, { applied: ['a.bvh'] });
    expect(await placeAtEnd(opened, 'rig:Head')).toEqual(near([3, 6, 0]));
  });
});

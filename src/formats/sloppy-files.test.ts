import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../fixtures/byte-writer';
import { codesOf, fieldOf, measuresOf, modelOf, open, pixelsOf } from '../../fixtures/open';
import {
  colladaSign,
  gltfSign,
  inserted,
  pngChunk,
  QUADRANTS_JPEG,
  QUADRANTS_PNG,
} from '../../fixtures/signs';
import { writeGlb } from '../export/glb/write-glb';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const formatOf = async (drop) => (await open(drop)).asset.format;

describe('sloppy text', () => {
  it('keeps a # in OBJ and MTL names, and still drops comments', async () => {
    const faces = ['Material #25', 'Material #26', 'plain # note'].map(
      (name) => `usemtl ${name}\nf 1 2 3\n`,
    );
    const opened = await open({
      'a.obj': `mtllib a.mtl # note\n${TRIANGLE}${faces.join('')}`,
      'a.mtl':
        'newmtl Material #25\nKd 1 0 0\nnewmtl Material #26\nmap_Kd Map #1.png #note\nnewmtl plain\nd 0,5',
      'Map #1.png': QUADRANTS_PNG,
    });
    const { materials, textures } = modelOf(opened);
    expect(materials.map(({ name }) => name)).toEqual(['Material #25', 'Material #26', 'plain']);
    expect([materials[0].baseColor[1], materials[2].baseColor[3]]).toEqual([0, 0.5]);
    expect(textures[0].path).toBe('Map #1.png');
  });

  it('tells an SMD texture that begins with # from a comment', async () => {
    const corners = ['0 0 0', '1 0 0', '0 1 0'].map((point) => `0 ${point} 0 0 1 0 0\n`).join('');
    const smd = `version 1\nnodes\n0 "a" -1\nend\ntriangles\n#note\n#side.bmp\n${corners}end`;
    expect(modelOf(await open({ 'a.smd': smd })).materials[0].name).toBe('#side.bmp');
  });

  it('reads decimal commas and rounded NaNs, but no list of commas', async () => {
    const opened = await open({
      'a.obj': 'v 0 0 0\nv 1,5 0 0\nv 0 2,0e0 0\nvn 1.#QNB -1.#IO 1.#J\nf 1 2 3',
    });
    expect([(await measuresOf(opened)).area, codesOf(opened)]).toEqual([1.5, ['tolerated']]);
    expect(codesOf(await open({ 'a.obj': `${TRIANGLE}v 1,2,3 0 0` }))).toEqual(['damaged']);
  });

  const ase = `*3DSMAX_ASCIIEXPORT 200
*MATERIAL_LIST { *MATERIAL_COUNT 1 *MATERIAL 0 { *MATERIAL_NAME "paint" } }
*GEOMOBJECT { *NODE_NAME "a" *MESH {
  *MESH_VERTEX_LIST { *MESH_VERTEX 0 0,0 0,0 0,0 *MESH_VERTEX 1 1,5 0,0 0,0 *MESH_VERTEX 2 0,0 4,0 0,0 }
  *MESH_FACE_LIST { *MESH_FACE 0: A: 0 B: 1 C: 2 *MESH_SMOOTHING 1,2 *MESH_MTLID 0 }
} *MATERIAL_REF 0 }`;

  it.each([...ase.matchAll(/\}/g)].map(({ index }) => index))(
    'reads an ASE with decimal commas that lacks its brace at %i',
    async (at) => {
      const opened = await open({ 'a.ase': ase.slice(0, at) + ase.slice(at + 1) });
      expect((await measuresOf(opened)).area).toBeCloseTo(3);
      expect(modelOf(opened).materials[0].name).toBe('paint');
    },
  );

  it.each([
    [{ name: 'a&b <c>' }, 'a&b <c>'],
    [{ name: 'a" name="b' }, 'a'],
    [{ extra: '<!-- a -- b --><note>1 < 2 &#1;</note>' }, 'sign'],
  ])('reads XML that is not well-formed: %o', async (parts, name) => {
    const opened = await open({ 'a.dae': colladaSign(parts), 'q.png': QUADRANTS_PNG });
    expect([modelOf(opened).meshes[0].name, codesOf(opened)]).toEqual([name, ['tolerated']]);
  });

  it('takes a no-break space between words for a space', async () => {
    const obj = 'v 0 0 0\nv\u00a02\u00a00 0\nv 0 3 0\nf 1 2 3\n';
    expect((await measuresOf(await open({ 'a.obj': obj }))).area).toBeCloseTo(3);
  });

  it('reads XML whose declaration follows a comment', async () => {
    const opened = await open({ 'a.xml': '<!-- a -->\n<?xml version="1.0"?>\n<a b="c"/>' });
    expect([fieldOf(opened, 'a["@b"]').value, codesOf(opened)]).toEqual(['c', ['tolerated']]);
  });

  it('knows a file behind a long comment, without its version, or by its padding', async () => {
    const comment = '// a long preamble, line after line\n'.repeat(400);
    expect(await formatOf({ 'main.cfg': `${comment}[mesh]\nbody.o3d\n` })).toBe('cfg');
    expect(await formatOf({ 'keys.cfg': `${comment}bind a b\n` })).toBe('text');
    expect(await formatOf({ 'a.shader': `${'//\n'.repeat(1365)}/* b */ a { }` })).toBe('shader');
    const md5 = await open({ 'a.md5mesh': 'commandline ""\nnumJoints 0\nnumMeshes 0\njoints { }' });
    expect([md5.asset.format, md5.asset.failure]).toEqual(['md5mesh', undefined]);
    expect(
      await formatOf({ 'a.mp3': new ByteWriter().zeros(417).u8(255, 251, 144).finish() }),
    ).toBe('mp3');
    expect(await formatOf({ 'a.wscript': '// a\nconst a = { "WKitJsonVersion": "1" };' })).toBe(
      'text',
    );
  });
});

describe('sloppy images', () => {
  it('reads a PNG without its end, and a JPEG with stray bytes', async () => {
    const png = await open({ 'a.png': QUADRANTS_PNG.subarray(0, -12) });
    expect(png.content.image.surface(0, 0)).toEqual(QUADRANTS_PNG);
    const jpeg = await open({ 'a.jpg': inserted(QUADRANTS_JPEG, 20, Uint8Array.of(0, 7)) });
    expect((await pixelsOf(jpeg))[0]).toBeGreaterThan(240);
    expect([...codesOf(png), ...codesOf(jpeg)]).toEqual(['tolerated', 'tolerated']);
  });

  it('reads an interlaced PNG of one bit, and ignores data beyond its rows', async () => {
    const header = Uint8Array.of(0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0, 0, 1);
    const rows = new ByteWriter().u8(0, 0x80, 0, 0, 0, 0x40).zeros(100_000).finish();
    const png = new ByteWriter()
      .bytes(QUADRANTS_PNG.subarray(0, 8))
      .bytes(pngChunk('IHDR', header))
      .bytes(pngChunk('IDAT', zlibSync(rows)));
    const pixels = await pixelsOf(await open({ 'a.png': png.finish() }));
    expect(pixels.filter((_, i) => i % 4 === 0)).toEqual([255, 0, 0, 255]);
  });

  it('refuses a huge picture that has next to no data', async () => {
    const jpeg = QUADRANTS_JPEG.slice();
    jpeg.set([64, 0, 64, 0], Buffer.from(jpeg).indexOf('ffc0', 0, 'hex') + 5);
    const header = new ByteWriter().text('BM').u32(60, 0, 58, 40, 16384, 16384).u16(1, 8);
    const bmp = header.u32(1, 2, 0, 0, 1, 0, 0).u8(0, 1).finish();
    for (const drop of [{ 'a.jpg': jpeg }, { 'a.bmp': bmp }]) {
      expect((await open(drop)).asset.failure.message).toMatch(/far too short/);
    }
  });
});

it('leaves the hole in a COLLADA polygon open', async () => {
  const polygon = '<ph><p>0 1 2 3</p><h>4 5 6 7</h></ph>';
  expect((await measuresOf(await open({ 'a.dae': colladaSign({ polygon }) }))).area).toBeCloseTo(
    1.5,
  );
});

it('keeps filtering, strengths, visibility and copyright of glTF, and notes what it drops', async () => {
  const gltf = gltfSign('q.png', {
    asset: { version: '2.0', copyright: 'CC-BY' },
    extensionsUsed: ['KHR_materials_clearcoat', 'KHR_node_visibility'],
    nodes: [
      { mesh: 0 },
      { children: [2], extensions: { KHR_node_visibility: { visible: false } } },
      { mesh: 0 },
    ],
    samplers: [{ magFilter: 9728 }],
    textures: [{ source: 0, sampler: 0 }],
    materials: [
      { normalTexture: { index: 0, scale: 2 }, occlusionTexture: { index: 0, strength: 0.5 } },
    ],
  });
  const opened = await open({ 'a.gltf': gltf, 'q.png': QUADRANTS_PNG });
  const { bytes, meshes } = await writeGlb(modelOf(opened), 'a');
  expect([meshes, codesOf(opened)]).toEqual([[0], ['not-drawn']]);
  const { materials, copyright } = modelOf(await open({ 'b.glb': bytes }));
  expect(copyright).toBe('CC-BY');
  expect(materials[0].maps).toMatchObject({
    normal: { strength: 2, nearest: true },
    occlusion: { strength: 0.5 },
  });
});

import { describe, expect, it } from 'vitest';
import { wallAt, writeBsp } from '../../../../fixtures/bsp';
import { patched } from '../../../../fixtures/byte-writer';
import { RED, writeTga } from '../../../../fixtures/images';
import { writeStillFlag } from '../../../../fixtures/md3';
import {
  codesOf,
  codesWhenCut,
  fieldOf,
  measuresOf,
  modelOf,
  open,
} from '../../../../fixtures/open';
import { recordOf } from '../../../asset/model/part-sources';

const image = writeTga([[RED]]);
const wall = (x, rest = {}) => ({ shader: 0, points: wallAt(x), ...rest });
const ROOM = {
  shaders: ['t/a'],
  models: [[wall(100, { lightmap: 0 })]],
  lightmaps: [[100, 52, 10]],
};

function openMap(spec, files = {}) {
  return open({ 'maps/a.bsp': writeBsp({ ...ROOM, ...spec }), 't/a.tga': image, ...files });
}

async function materialOf(body, spec = {}) {
  return modelOf(await openMap(spec, { 'scripts/s.shader': `t/a\n{\n${body}\n}` })).materials[0];
}

async function firstTexel(texture) {
  return [...(await texture.load()).surface(0, 0).subarray(0, 3)];
}

describe('a map', () => {
  it.each([false, true])(
    'makes one mesh of the surfaces that share a shader and lightmap (Raven: %s)',
    async (isRaven) => {
      const surfaces = [wall(100, { lightmap: 0 }), wall(200), wall(300, { lightmap: 0 })];
      const opened = await openMap({ isRaven, models: [surfaces] });
      const { meshes } = modelOf(opened);
      expect(meshes.map(({ geometry }) => geometry.indices.length / 3)).toEqual([4, 2]);
      expect([...meshes[0].geometry.uvs[1].subarray(0, 2)]).toEqual([0.25, 0.75]);
      const { path } = recordOf(meshes[0].geometry.triangleSource, 3);
      expect([path, fieldOf(opened, path).length]).toEqual(['surfaces[2]', isRaven ? 148 : 104]);
      expect(codesOf(opened)).toEqual([]);
    },
  );

  it('brightens stored light as the game does, and keeps its hue', async () => {
    expect(await firstTexel(modelOf(await openMap({})).textures[0])).toEqual([255, 133, 26]);
    expect(await firstTexel(modelOf(await openMap({ isRaven: true })).textures[0])).toEqual([
      100, 52, 10,
    ]);
  });

  it('takes lightmaps from beside it, and vertex light where they are missing', async () => {
    const beside = modelOf(await openMap({ lightmaps: [] }, { 'maps/a/lm_0000.tga': image }));
    expect(beside.textures[beside.materials[0].passes[0].lightmap].path).toBe('maps/a/lm_0000.tga');
    const missing = await openMap({ lightmaps: [] });
    expect(modelOf(missing).materials[0].passes[0].vertexColor).toBe('stored');
    expect(codesOf(missing)).toEqual(['missing-file']);
  });

  it('curves a patch only in the direction in which it bends', async () => {
    const points = [0, 50, 100].flatMap((y) => [
      [0, y, 0],
      [50, y, 80],
      [100, y, 0],
    ]);
    const { triangles, size } = await measuresOf(
      await openMap({ models: [[{ shader: 0, points }]] }),
    );
    expect([triangles, Math.min(...size)]).toEqual([16, expect.closeTo(40, 3)]);
  });

  it('draws an image and its lightmap in one pass, in either order', async () => {
    for (const body of [
      '{ map $lightmap }\n{ map t/a.tga\nblendFunc filter }',
      '{ map t/a.tga }\n{ map $lightmap\nblendFunc filter }',
    ]) {
      const { passes } = await materialOf(body);
      expect(passes).toMatchObject([{ textures: [1], lightmap: 0, writesDepth: true }]);
      expect(passes[0].blend).toBeUndefined();
    }
  });

  it('reads deforms, sort order and generators', async () => {
    const material = await materialOf(
      'deformVertexes wave 100 sin 0 3 0 1\ndeformVertexes autosprite\nsort additive\n{ map t/a.tga\ntcGen vector ( 1 0 0 ) ( 0 2 0 )\nrgbGen oneMinusVertex\nalphaGen portal 128 }',
    );
    expect(material).toMatchObject({
      sort: 10,
      sprites: 'facing',
      deforms: [{ kind: 'wave', spread: 0.01, wave: { amplitude: 3 } }],
      passes: [{ coordinates: { v: [0, 2, 0] }, vertexColor: 'inverted', opaqueDistance: 128 }],
    });
  });

  it('lays clouds over the six sides of a sky box', async () => {
    const { passes } = await materialOf('skyParms env/day 256 -\n{ map t/a.tga\nblendFunc add }');
    expect(passes.map(({ coordinates }) => coordinates.kind)).toEqual([
      ...Array(6).fill('sky-box'),
      'clouds',
    ]);
  });

  it('covers what lies in fog', async () => {
    const spec = { fog: 't/fog', models: [[wall(100, { fog: 0 })]] };
    const script = 't/fog\n{\nfogParms ( 0 .5 0 ) 300\n}';
    const { passes } = modelOf(await openMap(spec, { 'scripts/s.shader': script })).materials[0];
    expect(passes[1]).toMatchObject({
      color: [0, 0.5, 0, 1],
      fog: { depth: 300, plane: [-0, -0, -1, 32] },
    });
  });

  it('hides what the game does not draw, and puts a brush model at its entity', async () => {
    const entities = [
      { classname: 'func_door', model: '*1', origin: '1 2 3' },
      { classname: 'trigger_hurt', model: '*2' },
    ];
    const spec = {
      shaders: ['t/a', 't/caulk'],
      models: [[wall(9, { shader: 1 })], [wall(1)], [wall(2)]],
      entities,
    };
    const { meshes, nodes } = modelOf(await openMap(spec, { 'scripts/s.shader': 't/caulk { }' }));
    expect(meshes.map(({ hidden }) => hidden)).toEqual([true, false, true]);
    expect(nodes[meshes[1].node].translation).toEqual([1, 2, 3]);
  });

  it('lists its entities, places their models, and refers to their sounds', async () => {
    const statue = { classname: 'misc_gamemodel', origin: '0 0 0', model: 'm/flag.md3' };
    const speaker = { classname: 'target_speaker', origin: '0 0 0', noise: 'sound/hum.wav' };
    const entities = [
      statue,
      statue,
      speaker,
      { classname: 'info_player_deathmatch', origin: '0 0 8' },
    ];
    const opened = await openMap(
      { entities },
      { 'm/flag.md3': writeStillFlag('t/a'), 'sound/hum.ogg': 'x' },
    );
    const { meshes, cameras } = modelOf(opened);
    expect(meshes.map(({ material }) => material)).toEqual([1, 1, 0]);
    expect(cameras.map(({ name }) => name)).toEqual(['info_player_deathmatch 4']);
    expect(opened.content.tables[0].row(3).slice(0, 2)).toEqual(['target_speaker', '0 0 0']);
    expect(opened.asset.references).toContainEqual(
      expect.objectContaining({ role: 'sound', path: 'sound/hum.ogg', field: 'entities[3].noise' }),
    );
  });

  it.each([
    ['\x1d\0\0\0', 'Quake'],
    ['IBSP\x26\0\0\0', 'Quake II'],
    ['VBSP', 'a Source game'],
  ])('names and refuses the map of another game: %j', async (magic, game) => {
    const { failure } = (await open({ 'a.bsp': magic + '\0'.repeat(200) })).asset;
    expect(failure).toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining(`of ${game},`),
    });
  });

  it('loses only the surface that lies, and refuses a cut file plainly', async () => {
    const bytes = writeBsp({ ...ROOM, lightmaps: [], models: [[wall(1), wall(2)]] });
    const opened = await open({
      'a.bsp': patched(bytes, bytes.length - 104 + 16, 1e9),
      't/a.tga': image,
    });
    expect([(await measuresOf(opened)).triangles, ...codesOf(opened)]).toEqual([2, 'damaged']);
    expect(await codesWhenCut('a.bsp', bytes)).not.toContain('internal');
  });
});

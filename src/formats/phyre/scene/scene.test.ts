import { describe, expect, it } from 'vitest';
import { utf8 } from '../../../../fixtures/byte-writer';
import { codesOf, codesWhenCut, fieldOf, measuresOf } from '../../../../fixtures/open';
import { modelOf, open, treeOf } from '../../../../fixtures/open';
import { storedPkg } from '../../../../fixtures/phyre-archives';
import { addRise, ribbonCluster, writeAnimation } from '../../../../fixtures/phyre-scenes';
import { writeRibbon, writeShader, writeTexture } from '../../../../fixtures/phyre-scenes';
import type { ModelOptions } from '../../../../fixtures/phyre-scenes';
import { planDrop } from '../../../engine/service/plan-drop';

const SKIN = writeTexture('L8', 1, Uint8Array.of(9));

function openRibbon(options?: ModelOptions) {
  return open({ 'a.dae.phyre': writeRibbon(options), 'skin.dds.phyre': SKIN });
}

async function geometryOf(options: ModelOptions) {
  return modelOf(await openRibbon(options)).meshes[0].geometry;
}

describe.each([4, 8])('with pointers of %i bytes', (pointerSize) => {
  it('reads interleaved streams, and skins through both indices of the palette', async () => {
    const opened = await openRibbon({ pointerSize });
    const { meshes, nodes, skins, caveat } = modelOf(opened);
    const { positions, influences } = meshes[0].geometry;
    expect([...positions]).toEqual([0, 1, 0, 0, 0, 0, 1, 1, 0, 1, 0, 0]);
    const boneOf = (vertex: number) =>
      nodes[skins[0].joints[influences!.joints[vertex * influences!.perVertex]]];
    expect(boneOf(0)).toMatchObject({ name: 'top', parent: 0, translation: [0, 1, 0] });
    expect(boneOf(1).name).toBe('root');
    expect(await measuresOf(opened)).toMatchObject({ area: 1, tags: ['hand'] });
    expect(caveat).toMatch(/no real game model/i);
    expect(codesOf(opened)).toEqual([]);
  });

  it("finds a node's name when its fix-up is a word early", async () => {
    const { writer } = ribbonCluster({ pointerSize });
    writer.schema.statesBaseOffsets = false;
    writer.add('PMaterialSwitch', { m_name: 'VALUELESS' });
    const opened = await open({ 'a.dae.phyre': writer.finish() });
    expect(fieldOf(opened, 'objects.PNode[0].m_name').value).toBe('root');
    expect(fieldOf(opened, 'objects.PMaterialSwitch[0].m_value').value).toBe('');
  });

  it('binds textures with their samplers', async () => {
    const { materials, textures } = modelOf(await openRibbon({ pointerSize }));
    expect(materials[0].maps.baseColor).toEqual({ texture: 0, wrap: ['mirror', 'clamp'] });
    expect(textures[0].path).toBe('skin.dds.phyre');
  });

  it('shows objects with pointers as links, in lists of any length', async () => {
    const opened = await openRibbon({ pointerSize, spareNodes: 300 });
    expect(fieldOf(opened, 'objects.PNode[300].m_name').value).toBe('spare299');
    expect(fieldOf(opened, 'objects.PNode[300].m_parent')).toMatchObject({
      length: pointerSize,
      link: { path: 'objects.PNode[0]' },
    });
    expect(fieldOf(opened, 'objects.PMesh[0].m_matrixNames[1]').meaning).toBe('top');
    expect(fieldOf(opened, 'arrays.PMesh["0 m_matrixParents"][0]').value).toBe(-1);
    expect(fieldOf(opened, 'data.segments[0].vertexBlocks[0][2].SkinnableVertex').value).toEqual([
      1, 1, 0,
    ]);
  });
});

describe('segments', () => {
  it('unrolls strips across restarts and joining triangles', async () => {
    const indices = [0, 1, 2, 3, 3, 0xffff, 2, 3, 4];
    const geometry = await geometryOf({ squares: 2, indices });
    expect([...geometry.indices]).toEqual([0, 1, 2, 1, 3, 2, 2, 3, 4]);
    expect([...geometry.triangleSource!.rows!]).toEqual([0, 1, 6]);
  });

  it('reads fans, lists and segments without indices', async () => {
    const indicesOf = async (options: ModelOptions) => [...(await geometryOf(options)).indices];
    expect(await indicesOf({ primitive: 4, indices: [0, 1, 3, 2] })).toEqual([0, 1, 3, 0, 3, 2]);
    expect(await indicesOf({ primitive: 2, indices: [1, 3, 2] })).toEqual([1, 3, 2]);
    expect(await indicesOf({ indices: [] })).toEqual([0, 1, 2, 1, 3, 2]);
  });

  it('puts the lowest of many UV sets first, unless the instance binds another', async () => {
    const uvSets = [12, 11, 10, 9, 8, 7, 6, 5, 4, 3];
    const { uvs } = await geometryOf({ uvSets });
    expect(uvs.map(([u]) => u)).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
    expect(uvs[0][1]).toBe(0.75);
    expect((await geometryOf({ uvSets, mainUvSet: 11 })).uvs[0][0]).toBe(11);
  });

  it('keeps the object tree and says what was not understood', async () => {
    const opened = await openRibbon({ primitive: 1 });
    const field = 'objects.PMeshSegment[0].m_primitiveType';
    expect(opened.asset.diagnostics).toMatchObject([{ code: 'unsupported', field }]);
    expect(fieldOf(opened, field).meaning).toBe('lines');
  });
});

describe('packages', () => {
  const list = '<a><asset symbol="WALK"><cluster path="d/walk.dae.phyre"/></asset></a>';
  const drop = {
    'a.pkg': storedPkg({
      'a.dae.phyre': writeRibbon(),
      'skin.dds.phyre': SKIN,
      'chr.fx#01.phyre': writeShader('ALPHA_TESTING_ENABLED', 'DOUBLE_SIDED'),
    }),
    'clips.pkg': storedPkg({
      'asset_D3D11.xml': utf8(list),
      'wag.dae.phyre': writeAnimation('tail'),
      'walk.dae.phyre': writeAnimation(),
    }),
    'z.pkg': storedPkg({ 'skin.dds.phyre': SKIN, 'z.dae.phyre': writeRibbon() }),
  };

  it("shows the model with its own package's texture and its shader's switches", async () => {
    const opened = await open(drop);
    expect(opened.asset.archive).toEqual({ entries: 3 });
    expect(modelOf(opened).textures[0].path).toBe('a.pkg/skin.dds.phyre');
    expect(modelOf(opened).materials[0]).toMatchObject({ blend: 'mask', doubleSided: true });
  });

  it('plays an applied package from its first key, with constant channels', async () => {
    const opened = await open(drop, { applied: ['clips.pkg'] });
    expect(modelOf(opened).clips).toMatchObject([{ name: 'wag' }, { name: 'WALK', duration: 2 }]);
    expect((await measuresOf(opened, { clip: 'WALK', time: 1 })).area).toBeCloseTo(4);
  });

  it('applies a dropped package of clips, and opens one with a model', async () => {
    const { asset } = await open(drop);
    const files = treeOf(drop);
    await files.indexArchives();
    const shown = { asset, request: { path: 'a.pkg' } };
    const plan = async (path: string) =>
      (await planDrop(files, [files.known(path)!], shown))?.request;
    expect(await plan('clips.pkg')).toEqual({ path: 'a.pkg', applied: ['clips.pkg'] });
    expect(await plan('z.pkg')).toEqual({ path: 'z.pkg' });
  });
});

it("steps a channel that drives a mesh instance's pose", async () => {
  const { writer, instance } = ribbonCluster();
  addRise(writer, { m_name: 'm_currentPose', m_instanceObject: instance, m_index: 1, m_interp: 2 });
  const opened = await open({ 'a.dae.phyre': writer.finish() });
  expect((await measuresOf(opened, { clip: 'a', time: 1.9 })).area).toBeCloseTo(2);
  expect((await measuresOf(opened, { clip: 'a', time: 2 })).area).toBeCloseTo(6);
});

it('names console platforms and refuses them', async () => {
  const bigEndian = Uint8Array.of(...utf8('PHYR'), ...new Uint8Array(8), ...utf8('GCM\0'));
  const failureOf = async (bytes: Uint8Array) => (await open({ 'a.phyre': bytes })).asset.failure;
  expect((await failureOf(bigEndian))?.message).toContain('PlayStation 3');
  expect(await failureOf(ribbonCluster().writer.finish('\x02MNG'))).toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('PlayStation 4'),
  });
});

it('keeps the rows of a schema that is cut short', async () => {
  const opened = await open({ 'a.phyre': writeRibbon().subarray(0, 300) });
  expect(opened.asset.failure?.field).toBe('schema.classes');
  expect(fieldOf(opened, 'schema.classes[1].parent').meaning).toBe('none');
});

it('refuses a cut cluster plainly', async () => {
  const codes = await codesWhenCut('a.dae.phyre', writeRibbon());
  expect(codes).toContain('damaged');
  expect(codes).not.toContain('internal');
});

import { describe, expect, it } from 'vitest';
import { codesOf, modelOf, open, pixelsOf } from '../../../fixtures/open';
import {
  appearance,
  localMaterial,
  materialEntry,
  meshBlob,
  writeMask,
  writeMaterial,
  writeMesh,
  writeXbm,
} from '../../../fixtures/redengine';
import {
  array,
  cr2w,
  float,
  handle,
  named,
  record,
  reference,
} from '../../../fixtures/redengine-cr2w';
import { decodePixels } from '../../pixels/decode-pixels';

const scalar = (name: string, level: number) =>
  handle('CMaterialParameterScalar', { parameterName: named(name), scalar: float(level) });

describe('materials', () => {
  it('takes the nearest value of the chain, and names the file that set it', async () => {
    const opened = await open({
      'mod/a.mi': writeMaterial('mod\\b.mi', { A: float(1), Typo: float(0) }),
      'mod/b.mi': writeMaterial('mod\\c.mt', { A: float(2), B: float(2) }),
      'mod/c.mt': cr2w('CMaterialTemplate', {
        parameters: array([array([scalar('A', 3), scalar('B', 3), scalar('C', 3)])]),
      }),
    });
    expect(modelOf(opened).materials[0].parameters.slice(3)).toEqual([
      { name: 'A', value: 1, origin: 'a.mi' },
      { name: 'Typo', value: 0, origin: 'a.mi' },
      { name: 'B', value: 2, origin: 'mod\\b.mi' },
      { name: 'C', value: 3, origin: 'mod\\c.mt' },
    ]);
    expect(codesOf(opened)).toEqual(['unknown-parameter']);
  });

  it('reports a cycle', async () => {
    const drop = { 'mod/a.mi': writeMaterial('mod\\b.mi'), 'mod/b.mi': writeMaterial('mod\\a.mi') };
    expect(codesOf(await open(drop))).toEqual(['material-cycle']);
  });

  it("tells the mod's missing files from the game's", async () => {
    const material = writeMaterial('base\\a.mt', { Normal: reference('mod\\n.xbm') });
    expect(codesOf(await open({ material }))).toEqual(['base-game-file', 'missing-file']);
  });

  it('expands dynamic materials and empty appearances', async () => {
    const template = writeMaterial('base\\a.mt', { BaseColor: reference('*mod\\{material}.xbm') });
    const mesh = writeMesh({
      appearances: array([appearance('red', 'red@shell'), appearance('blue')]),
      materialEntries: array([materialEntry('@shell', 0, true)]),
      localMaterialBuffer: localMaterial(template),
    });
    const model = modelOf(
      await open({ mesh, 'mod/red.xbm': writeXbm(), 'mod/blue.xbm': writeXbm() }),
    );
    const { name, maps } = model.materials[model.variants[1].changes[0].material ?? -1];
    expect(name).toBe('blue@shell');
    expect(model.textures[maps.baseColor?.texture ?? -1].path).toBe('mod/blue.xbm');
  });

  it('lets many headers share one local material', async () => {
    const mesh = writeMesh({
      appearances: array([appearance('default', 'last')]),
      materialEntries: array([materialEntry('last', 4, true)]),
      localMaterialBuffer: localMaterial(writeMaterial('base\\a.mt', { A: float(7) }), 5),
    });
    const opened = await open({ mesh });
    expect(codesOf(opened)).toEqual(['base-game-file']);
    expect(modelOf(opened).materials[0].parameters).toContainEqual(
      expect.objectContaining({ name: 'A', value: 7 }),
    );
  });

  it('reports the mistakes that make a mesh invisible', async () => {
    const mesh = writeMesh({
      renderResourceBlob: meshBlob([1, 1]),
      appearances: array([appearance('default', 'nameless')]),
      materialEntries: array([materialEntry('cloth', 4)]),
      externalMaterials: array([reference('base\\a.mi')]),
      preloadExternalMaterials: array([reference('base\\a.mi')]),
    });
    expect(codesOf(await open({ mesh }))).toEqual([
      'mixed-material-lists',
      'material-index',
      'missing-material-entry',
      'too-few-chunk-materials',
      'base-game-file',
    ]);
  });

  it('shows a texture with its last stored row on top', async () => {
    expect(await pixelsOf(await open({ a: writeXbm() }))).toEqual([0, 0, 255, 255, 255, 0, 0, 255]);
  });

  it('composes layers from the templates that are there, and greys for the rest', async () => {
    const red = record('Color', { n: named('red'), v: array([float(1), float(0), float(0)]) });
    const layer = (path: string) =>
      record('Layer', { material: reference(path), colorScale: named('red') });
    const model = modelOf(
      await open({
        'mod/a.mi': writeMaterial('engine\\multilayered.mt', {
          MultilayerSetup: reference('mod\\a.mlsetup'),
          MultilayerMask: reference('mod\\a.mlmask'),
        }),
        'mod/a.mlmask': writeMask(),
        'mod/a.mlsetup': cr2w('Multilayer_Setup', {
          layers: array([layer('base\\gone.mltemplate'), layer('mod\\a.mltemplate')]),
        }),
        'mod/a.mltemplate': cr2w('Multilayer_LayerTemplate', {
          overrides: record('Overrides', { colorScale: array([red]) }),
        }),
      }),
    );
    const { data } = await decodePixels(await model.textures[0].load!());
    expect(new Set(data.subarray(0, 3)).size).toBe(1);
    expect([...data.subarray(8, 12)]).toEqual([255, 0, 0, 255]);
    expect(model.caveat).toContain('approximate');
  });
});

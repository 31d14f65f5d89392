import { describe, expect, it } from 'vitest';
import { RED, writeTga } from '../../../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../../../fixtures/iqm';
import { writeStillFlag } from '../../../../../fixtures/md3';
import { codesOf, fieldOf, modelOf, open } from '../../../../../fixtures/open';
import { rounded } from '../../../../../fixtures/pose';
import { applyUvStep, textureSlotAt, waveAt } from '../../../../asset/model/pass';

const image = writeTga([[RED]]);
const images = { 't/a.tga': image, 't/b.tga': image };

async function shaded(body) {
  const script = `// note\nother { }\nT\\Flag\n{\n${body}\n}`;
  const model = modelOf(
    await open({ 'a.md3': writeStillFlag('t/flag.jpg'), 'scripts/s.shader': script, ...images }),
  );
  const [material] = model.materials;
  return { model, material, picture: model.textures[material.maps.baseColor!.texture].path };
}

describe('a shader script', () => {
  it('gives a plain material for one plain stage', async () => {
    const { model, material, picture } = await shaded(
      'cull none\n{ map t/a.jpg\nalphaFunc GE128\nrgbGen lightingDiffuse }',
    );
    expect(material).toMatchObject({
      blend: 'mask',
      alphaCutoff: 0.5,
      doubleSided: true,
      unlit: false,
    });
    expect([material.passes, picture, model.clips]).toEqual([undefined, 't/a.tga', []]);
  });

  it('keeps its stages as passes, and the picture proper as the colour map', async () => {
    const { material, picture } = await shaded(
      '{\nmap t/a.tga\ntcGen environment\n}\n{\nmap t/b.tga\nblendFunc GL_SRC_ALPHA GL_ONE\nrgbGen const ( 1 .5 0 )\n}',
    );
    expect([picture, material.blend]).toEqual(['t/b.tga', 'opaque']);
    expect(material.passes).toMatchObject([
      { coordinates: { kind: 'environment' }, writesDepth: true },
      { blend: ['src-alpha', 'one'], writesDepth: false, color: [1, 0.5, 0, 1] },
    ]);
  });

  it('lights the stage that would multiply a lightmap', async () => {
    const { material } = await shaded('{ map $lightmap }\n{ map t/a.tga\nblendFunc filter }');
    expect(material).toMatchObject({ blend: 'opaque', unlit: false });
  });

  it("reads Enemy Territory's implicit stages", async () => {
    const { material, picture } = await shaded('implicitMask t/b');
    expect([picture, material.blend, material.doubleSided]).toEqual(['t/b.tga', 'mask', true]);
  });

  it('animates with time, and gives a still model a clip', async () => {
    const { model, material } = await shaded(
      '{ animMap 4 t/a.tga t/b.tga\nrgbGen wave triangle .5 .5 0 1\ntcMod scale 2 2\ntcMod scroll .5 0\ntcMod rotate 180 }',
    );
    const [pass] = material.passes!;
    expect(model.clips.map(({ name }) => name)).toEqual(['Materials']);
    expect([0, 0.25, 0.5].map((time) => textureSlotAt(pass, time))).toEqual([0, 1, 0]);
    expect([0, 0.25, 0.75].map((time) => waveAt(pass.colorWave!, time))).toEqual([0.5, 1, 0]);
    const matrix = Float32Array.of(1, 0, 0, 1, 0, 0);
    for (const step of pass.uvSteps) applyUvStep(matrix, step, 0.5);
    expect(rounded(matrix)).toEqual([0, -2, 2, 0, 0, 0.75]);
  });

  it.each(['a { cull none }', 'a { { } }'])('only hints at the surface of %s', async (script) => {
    const model = modelOf(await open({ 'a.md3': writeStillFlag('a'), 's.shader': script }));
    expect(model.materials[0]).toMatchObject({ blend: 'blend', baseColor: [1, 1, 1, 0.1] });
  });

  it('serves IQM models too', async () => {
    const script = 'banner { { map t/b.tga\nblendFunc add } }';
    const model = modelOf(
      await open({ 'a.iqm': writeIqm(bannerSpec()), 's.shader': script, ...images }),
    );
    expect(model.materials[0].blend).toBe('add');
  });

  it('is in the tree line by line, even when cut', async () => {
    const opened = await open({ nameless: 'a {\n{ map t/a.tga\ntcMod scroll 1 2' });
    expect([opened.asset.format, ...codesOf(opened)]).toEqual(['shader', 'damaged']);
    expect(fieldOf(opened, 'shaders[0].stages[0].tcMod')).toMatchObject({
      value: 'scroll 1 2',
      offset: 18,
      length: 16,
    });
  });
});

import { describe, expect, it } from 'vitest';
import { RED, writeTga } from '../../fixtures/images';
import { bannerSpec, writeIqm } from '../../fixtures/iqm';
import { writeM3 } from '../../fixtures/m3';
import { flagSpec, writeMd3 } from '../../fixtures/md3';
import { codesOf, measuresOf, modelOf, open, treeOf } from '../../fixtures/open';
import { writeZip } from '../../fixtures/zip';
import { NO_FILE } from '../asset/model/asset';
import { likeliestCodePage } from '../binary/text/code-pages';
import { images } from '../formats/images/family';
import { checkFile } from './jobs/check-file';
import { fittingAnimations } from './loose-animations';
import { openAsset } from './open-asset';

const image = writeTga([[RED]]);
const flag = (shader) => writeMd3(flagSpec(shader));
const latin1 = (text) => Uint8Array.from(text, (character: string) => character.charCodeAt(0));
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const OBJ = `mtllib a.mtl\nusemtl m\n${TRIANGLE}`;
const smd = (bone, rest) =>
  `version 1\nnodes\n0 "root" -1\n1 "${bone}" 0\nend\nskeleton\ntime 0\n0 0 0 0 0 0 0\nend\n${rest}`;
const SMD = smd('tip', `triangles\nface.tga\n${'0 0 0 0 0 1 0 0 0\n'.repeat(3)}end`);

const textureOf = ({ asset }) => asset.references.find(({ role }) => role === 'texture');
const warningsOf = ({ asset }) => asset.diagnostics.filter(({ severity }) => severity !== 'info');

/** A ZIP whose name `XXXX` is stored as these four bytes. */
function zipWithName(drop, bytes) {
  const stored = Buffer.from(writeZip(drop, 0)).toString('latin1');
  return latin1(stored.replaceAll('XXXX', bytes));
}

describe('files that belong together', () => {
  const download = (texture) => writeZip({ 'a.obj': OBJ, 'a.mtl': `newmtl m\nmap_Kd ${texture}` });

  it('takes a relative path from the own archive', async () => {
    const drop = { 'blue.zip': download('blue.tga'), 'red.zip': download('red.tga') };
    expect(textureOf(await open(drop, { path: 'blue.zip/a.obj' })).name).toBe('blue.tga');
  });

  it("only offers the file of another download's model", async () => {
    const drop = { 'blue.zip': writeZip({ 'a.obj': OBJ }), 'red.zip': download('red.tga') };
    expect((await open(drop, { path: 'blue.zip/a.obj' })).asset.references).toMatchObject([
      { found: 'missing', candidates: ['red.zip/a.mtl'] },
    ]);
  });

  it('fills a gap from a later drop as a guess, and never replaces an own file', async () => {
    const later = treeOf({ 'z.pk3': writeZip({ 'tank/a.tga': image }) }).all();
    const openWith = (own) => {
      const files = treeOf({ 'a.pk3': writeZip({ 'm.md3': flag('tank/a.tga'), ...own }) });
      files.add(later);
      return openAsset(files, { path: 'a.pk3/m.md3' });
    };
    expect(textureOf(await openWith({}))).toMatchObject({ found: 'guessed' });
    expect(textureOf(await openWith({ 'tank/a.tga': image })).path).toBe('a.pk3/tank/a.tga');
  });

  it('keeps a file that is loaded again with its model', async () => {
    const files = treeOf({ 'a.md3': flag('a.tga'), 'a.tga': image });
    files.add(treeOf({ 'a.tga': image }).all());
    expect(textureOf(await openAsset(files, { path: 'a.md3' })).found).toBe('exact');
  });

  it('binds what a bundle carries, wherever it lies', async () => {
    const drop = { 'tank/a.md3': flag('a.tga'), 'gfx/hud/a.tga': image };
    expect(textureOf(await open(drop)).path).toBeNull();
    expect(textureOf(await open({ ...drop, 'rigscope-view.json': '{}' })).path).toBe(
      'gfx/hud/a.tga',
    );
  });

  it('lets a guess be refused, and offers it again', async () => {
    const drop = { 'm/a.md3': flag('old/a.tga'), 'm/a.tga': image };
    expect(textureOf(await open(drop))).toMatchObject({ found: 'guessed', match: 'name-only' });
    const refused = await open(drop, { picked: { 'old/a.tga': NO_FILE } });
    expect(textureOf(refused)).toMatchObject({ found: 'missing', candidates: ['m/a.tga'] });
  });

  it('follows a .qc to one of two namesakes', async () => {
    const drop = { 'mine/ref.smd': SMD, 'one/face.tga': image, 'two/face.tga': image };
    expect(textureOf(await open(drop)).found).toBe('missing');
    const told = await open({ ...drop, 'mine/m.qc': '$cdtexture "../two"\n$body studio "ref"' });
    expect(textureOf(told)).toMatchObject({ path: 'two/face.tga', found: 'exact' });
  });
});

describe('an applied image', () => {
  const drop = { 'a.obj': `usemtl hull\n${TRIANGLE}usemtl sail\nf 3 2 1`, 'x.tga': image };
  const filled = (opened) => modelOf(opened).materials.map(({ maps }) => !!maps.baseColor);

  it('takes the slot of its name or the picked one, and else none of several', async () => {
    const named = await open({ ...drop, 'sail.tga': image }, { applied: ['sail.tga'] });
    expect(filled(named)).toEqual([false, true]);
    expect(filled(await open(drop, { picked: { 'material:sail': 'x.tga' } }))).toEqual([
      false,
      true,
    ]);
    expect(filled(await open(drop, { applied: ['x.tga'] }))).toEqual([false, false]);
  });

  it('is a guess in the only empty slot', async () => {
    const opened = await open({ 'a.md3': flag('a.tga'), 'x.tga': image }, { applied: ['x.tga'] });
    expect(textureOf(opened)).toMatchObject({ path: 'x.tga', found: 'guessed' });
  });
});

describe('files that a game finds', () => {
  it.each(images.formats.flatMap(({ extensions }) => extensions))('finds a .%s', async (type) => {
    const opened = await open({ 'a.md3': flag('t/skin'), [`t/skin.${type}`]: '' });
    expect(textureOf(opened).found).toBe('exact');
  });

  it.each([
    ['a.shader', 'wall\n{\nbumpMap n.tga\n{\nmap d.tga\n}\n}'],
    ['a.mtl', 'newmtl m\nmap_Kd d.tga\ndisp n.tga'],
  ])('lists the images that %s names, without a warning', async (name, text) => {
    const opened = await open({ [name]: text, 'd.tga': image });
    expect(opened.asset.references).toMatchObject([
      { name: 'd.tga', found: 'exact' },
      { name: 'n.tga', found: 'missing', unused: true },
    ]);
    expect(warningsOf(opened)).toEqual([]);
  });

  it('runs a Cube config in a subfolder, with exec, a folder and a condition', async () => {
    const opened = await open({
      'data/hero/hero.iqm': writeIqm(bannerSpec('absent')),
      'data/hero/ghost/iqm.cfg': 'iqmload ../hero.iqm; exec "shared/all.cfg"',
      'data/shared/all.cfg': `iqmdir shared
        if (strcmp (mdlname) "hero/ghost") [
          iqmskin * "<dds>pale.tga"
        ] [ iqmskin * plain.tga ]`,
      'data/shared/pale.tga': image,
      'data/shared/plain.tga': image,
    });
    expect(textureOf(opened)).toMatchObject({ path: 'data/shared/pale.tga', found: 'exact' });
    expect(warningsOf(opened)).toEqual([]);
  });

  it.each([
    ['md3', flag('models/players/model/skin.tga'), 'cloth'],
    ['obj', `mtllib lost.mtl\ng cloth\n${TRIANGLE}`, 'cloth'],
    ['smd', SMD, 'face'],
  ])('takes the skin of %s.cfg', async (format, model, mesh) => {
    const config = `${format}load a.${format}\n${format}skin ${mesh} bark.tga`;
    const opened = await open({
      [`m/a.${format}`]: model,
      [`m/${format}.cfg`]: config,
      'm/bark.tga': image,
    });
    expect((await measuresOf(opened)).textures).toEqual([
      { name: 'bark.tga', path: 'm/bark.tga', shown: true },
    ]);
    expect(warningsOf(opened)).toEqual([]);
  });

  it.each([
    ['m/tris.md3', 'm/md3.cfg', 'm/skin.tga'],
    ['m/tris.md3', 'm/red/md3.cfg', 'm/red/skin.tga'],
    ['m/tris.md3', 'm/red/md3.cfg', 'm/skin.tga'],
  ])('gives %s the default skin if %s loads nothing: %s', async (path, config, skin) => {
    const drop = { [path]: flag('placeholder'), [config]: 'mdlscale 200', [skin]: image };
    const opened = await open(drop);
    expect(textureOf(opened)).toMatchObject({ path: skin, found: 'exact' });
    expect(warningsOf(opened)).toEqual([]);
    expect(textureOf(await open({ ...drop, [config]: 'md3load other.md3' })).found).toBe('missing');
  });

  it("reads FTE's .mat, and lights its diffuse map", async () => {
    const opened = await open({
      'models/a.md3': flag('models/skin'),
      'models/skin.mat': '{\ndiffusemap textures/d.tga\n{\nmap $diffuse\n}\n}',
      'textures/d.tga': image,
    });
    expect(modelOf(opened).materials).toMatchObject([
      { maps: { baseColor: { texture: 0 } }, unlit: false },
    ]);
    expect(textureOf(opened).path).toBe('textures/d.tga');
  });

  it("takes an OBJ's material name as a game path", async () => {
    const drop = { 'models/a.obj': `usemtl textures/wall\n${TRIANGLE}`, 'textures/wall.webp': '' };
    expect(textureOf(await open(drop))).toMatchObject({
      path: 'textures/wall.webp',
      found: 'exact',
    });
  });

  it("adds the animations of a catalogue entry's parent", async () => {
    const opened = await open({
      'Assets/a.m3': writeM3(),
      'Assets/moves.m3a': writeM3({ sequenceName: 'Walk' }),
      'GameData/ModelData.xml': `<Catalog><CModel id="None"/>
        <CModel id="Hero"><RequiredAnims value="Assets\\moves.m3a"/></CModel>
        <CModel id="a" parent="Hero"><Model value="Assets\\##id##.m3"/></CModel></Catalog>`,
    });
    expect(modelOf(opened).clips.map(({ name }) => name)).toEqual(['Stand', 'Walk']);
  });

  it('offers the animations beside a model that fit its skeleton', async () => {
    const drop = {
      'a.smd': SMD,
      'b.smd': SMD,
      'run.smd': smd('tip', ''),
      'fly.smd': smd('wing', ''),
    };
    expect((await measuresOf(await open(drop))).fittingAnimations).toEqual(['run.smd']);
    const running = await open(drop, { applied: ['run.smd'] });
    expect(await measuresOf(running)).not.toHaveProperty('fittingAnimations');
    const other = writeM3({ idShift: 0x1000 });
    const unit = await open({ 'a.m3': writeM3(), 'walk.m3a': writeM3(), 'other.m3a': other });
    expect(await fittingAnimations(unit)).toEqual(['walk.m3a']);
  });

  it('opens on a skin when the own shaders find nothing, and on an idle clip', async () => {
    const drop = { 'a.md3': flag('Material.001'), 'a_red.skin': 'cloth,red.tga', 'red.tga': image };
    const opened = await open(drop);
    expect(modelOf(opened).variants.map(({ name }) => name)).toEqual(['red', 'As in the file']);
    expect(warningsOf(opened)).toEqual([]);
    const clips = { 'die.smd': smd('tip', ''), 'idle.smd': smd('tip', '') };
    const figure = await open({ 'a.smd': SMD, ...clips }, { applied: Object.keys(clips) });
    expect(modelOf(figure).defaultClip).toBe('idle');
  });
});

describe('names in a legacy code page', () => {
  it.each([
    ['gbk', '\xc4\xbe\xce\xc6'],
    ['shift_jis', '\x83\x65\x83\x4e\x83\x58'],
    ['ibm866', '\xaa\xe0\xa0\xe1\xaa\xa0'],
    ['cp437', 'T\x81r sch\x94n'],
  ])('recognises %s', (codePage, name) => {
    expect(likeliestCodePage([latin1(name)])).toBe(codePage);
  });

  it('takes the reading that finds the file, says so, and obeys the switch', async () => {
    const mtl = latin1('newmtl m\nmap_Kd \xea\xee\xf0\xe0.tga');
    const drop = { 'a.obj': OBJ, 'a.mtl': mtl, 'кора.tga': image };
    const opened = await open(drop);
    expect(textureOf(opened)).toMatchObject({ name: 'кора.tga', found: 'exact' });
    expect(codesOf(opened)).toContain('code-page');
    expect(textureOf(await open(drop, { options: { 'code-page': 'gbk' } })).found).toBe('missing');
  });

  it('tells Windows-1250 from its neighbours by the file that is there', async () => {
    const mtl = latin1('newmtl m\nmap_Kd \xb3\xb9ka.tga');
    const opened = await open({ 'a.obj': OBJ, 'a.mtl': mtl, 'łąka.tga': image });
    expect(textureOf(opened)).toMatchObject({ path: 'łąka.tga', found: 'exact' });
    expect(opened.asset.options).toContainEqual(
      expect.objectContaining({ id: 'code-page', value: 'windows-1250' }),
    );
  });

  it('finds an entry under another reading than is listed, and lists it so when asked', async () => {
    const entries = { 'a.obj': OBJ, 'a.mtl': 'newmtl m\nmap_Kd кора.tga', 'XXXX.tga': image };
    const drop = { 'm.zip': zipWithName(entries, '\xea\xee\xf0\xe0') };
    const path = 'm.zip/a.obj';
    expect(textureOf(await open(drop, { path })).found).toBe('exact');
    const switched = await open(drop, { path, options: { 'archive-code-page': 'windows-1251' } });
    expect(textureOf(switched).path).toBe('m.zip/кора.tga');
  });
});

describe('warnings', () => {
  const codes = async (drop, path = Object.keys(drop)[0]) =>
    (await checkFile(treeOf(drop), { path })).diagnostics.map(({ code }) => code);

  it('names a difference of case only where the engine would fail', async () => {
    const loose = { 'a.md3': flag('t/Flag.tga'), 't/flag.tga': image };
    expect(await codes(loose)).toEqual(['case-mismatch']);
    expect(await codes({ 'p.pk3': writeZip(loose) }, 'p.pk3/a.md3')).toEqual([]);
    expect(await codes({ 'a.smd': SMD, 'FACE.tga': image })).not.toContain('case-mismatch');
  });

  it('calls a file misplaced only where a path is stored', async () => {
    expect(await codes({ 'a.md3': flag('t/a.tga'), 'a.tga': image })).toEqual(['misplaced-file']);
    expect(await codes({ 'a.smd': SMD, 'tex/face.tga': image })).not.toContain('misplaced-file');
  });

  it('has none from a file that a later archive replaces', async () => {
    const pack = writeZip({ 'a.md3': flag('absent.tga') });
    const files = treeOf({ 'pak0.pk3': pack, 'pak1.pk3': pack });
    const count = async (path) => (await checkFile(files, { path })).diagnostics.length;
    expect([await count('pak0.pk3/a.md3'), await count('pak1.pk3/a.md3')]).toEqual([0, 1]);
  });
});

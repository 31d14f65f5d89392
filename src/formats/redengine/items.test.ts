import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../../fixtures/findings';
import { codesOf, codesWhenCut, fieldOf, modelOf, open } from '../../../fixtures/open';
import { HAT_MANIFEST, HAT_TWEAKS, hatMod, writeFactory } from '../../../fixtures/redengine-item';
import { writeWav } from '../../../fixtures/sound';
import { cropPixels } from '../../pixels/crop';
import { decodePixels } from '../../pixels/decode-pixels';

const TWEAKS = 'r6/tweaks/hat.yaml';
const linkOf = ({ asset }, role) => asset.item.chain.find((link) => link.role === role);
const rowsOf = ({ content: { tables } }) =>
  Array.from({ length: tables[0].rowCount }, (_, row) => tables[0].row(row));

describe('a tweak file', () => {
  it('resolves each instance to its name, icon and material', async () => {
    const opened = await open(hatMod(), { options: { item: 'Items.hat_red' } });
    const { name, icon, chain } = opened.content.item!;
    expect(name).toBe('Red Hat');
    expect([...cropPixels(await decodePixels(await icon!.load!()), icon!.region).data]).toEqual([
      255, 0, 0, 255,
    ]);
    expect(chain.filter(({ state }) => state !== 'found').map(({ role }) => role)).toEqual([
      'Base record',
    ]);
    const { meshes, materials } = modelOf(opened);
    expect(materials[meshes[0].material].name).toBe('silk');
    expect(await findingsOf(hatMod())).toEqual([]);
  });

  it.each([
    [{}, 'w_base_body'],
    [{ body: 'tall' }, 'w_tall'],
    [{ gender: 'm', body: 'tall' }, 'm_base_body'],
  ])('takes the mesh for %o, with its patched material', async (options, mesh) => {
    const opened = await open(hatMod(), { options });
    expect(linkOf(opened, 'Mesh').name).toBe(`hat\\${mesh}.mesh`);
    expect(modelOf(opened).materials.map(({ name }) => name)).toEqual(['felt']);
  });

  it('takes the definition for the camera', async () => {
    const opened = await open(hatMod(), { options: { camera: 'fpp' } });
    expect(linkOf(opened, 'Definition').name).toBe('fine_hat_&camera=fpp');
    expect(opened.asset.model).toBeUndefined();
  });

  it('inherits from a base in another file', async () => {
    const heir = 'Items.heir:\n  $base: Items.hat_red\n';
    expect((await open({ 'r6/tweaks/heir.yaml': heir, ...hatMod() })).asset.item?.name).toBe(
      'Red Hat',
    );
  });

  it.each([
    ['entityName: fine_hat', 'entityName: fine_hta', 'missing-entity', 6, 'fine_hat'],
    ['fine_hat_!', 'fin_hat_!', 'missing-appearance', 7, 'fine_hat_'],
    ['_!$(colour)', '_!bleu', 'missing-mesh-appearance', 7, 'blue'],
    [
      'displayName: fine_hat_$(colour)',
      'displayName: fine_hat_rde',
      'missing-string',
      8,
      'fine_hat_red',
    ],
    ['icons.inkatlas', 'icon.inkatlas', 'missing-file', 10, 'icons.inkatlas'],
    ['PartName: $(colour)', 'PartName: Blue', 'missing-atlas-part', 11, 'blue'],
  ])('finds "%s" written as "%s"', async (right, wrong, code, line, nearest) => {
    const [finding] = await findingsOf({ ...hatMod(), [TWEAKS]: HAT_TWEAKS.replace(right, wrong) });
    expect(finding).toMatchObject({ code, line, file: TWEAKS });
    expect(finding.message).toContain(`the nearest is "${nearest}"`);
  });

  it('leaves alone what the game may have', async () => {
    const tweaks =
      'Items.a:\n  entityName: player_head_item\n  appearanceName: cap_\n  displayName: LocKey#123\n';
    expect(await findingsOf({ ...hatMod(), [TWEAKS]: tweaks })).toEqual([]);
  });

  it('takes a path that states its type', async () => {
    const tweaks = HAT_TWEAKS.replace('hat\\icons.inkatlas', 'r"hat/icons.inkatlas"');
    expect(linkOf(await open({ ...hatMod(), [TWEAKS]: tweaks }), 'Icon').state).toBe('found');
  });

  it('names the line that is indented wrongly', async () => {
    const tweaks = HAT_TWEAKS.replace('  displayName', '   displayName');
    expect(await findingsOf({ [TWEAKS]: tweaks })).toMatchObject([{ code: 'damaged', line: 8 }]);
  });

  it('tells of a factory that no .xl lists', async () => {
    const drop = { ...hatMod(), 'hat.xl': HAT_MANIFEST.replace('factories', 'factorys') };
    expect(await findingsOf(drop)).toMatchObject([{ code: 'unlisted-factory' }]);
    expect(await findingsOf(drop, 'hat.xl')).toMatchObject([{ code: 'unknown-key', line: 1 }]);
  });
});

it('gives a patched mesh its variants, unless the patch is of other properties', async () => {
  const variantsOf = async (drop) =>
    modelOf(await open(drop, { path: 'hat/w_tall.mesh' })).variants.map(({ name }) => name);
  expect(await variantsOf(hatMod())).toEqual(['blue', 'red']);
  const other =
    'resource:\n  patch:\n    hat\\w_base_body.mesh:\n      props: [blob]\n      targets: [hat\\w_tall.mesh]';
  expect(await variantsOf({ ...hatMod(), 'hat.xl': other })).toEqual([]);
});

it("keeps the name under which a factory's rows were released", async () => {
  const opened = await open(hatMod(), { path: 'hat/factory.csv' });
  const [rest, headers] = ['["(rest)"]', '.compiledHeaders'].map((name) =>
    fieldOf(opened, `objects[0]${name}`),
  );
  expect(rest.offset).toBe(headers.offset);
});

it('opens factories and strings as tables, and an atlas as its picture', async () => {
  const openAt = (path) => open(hatMod(), { path });
  expect(rowsOf(await openAt('hat/factory.csv'))).toEqual([['fine_hat', 'hat\\root.ent', 'true']]);
  expect(rowsOf(await openAt('hat/strings.json'))[1]).toEqual(['', 'fine_hat_red', 'Red Hat', '']);
  const { image } = (await openAt('hat/icons.inkatlas')).asset;
  expect(image?.regions?.[1]).toMatchObject({ name: 'red', top: 0.5, bottom: 1 });
  expect((await openAt('hat.xl')).asset.references.every(({ found }) => found === 'exact')).toBe(
    true,
  );
  expect(await codesWhenCut('a.csv', writeFactory([['a', 'b.ent']]))).not.toContain('internal');
});

it('lists the sounds of an Audioware manifest, and tells which is missing', async () => {
  const manifest = `version: 1.0.0
sfx:
  horn: { file: horn.wav, settings: { volume: 3 } }
voices:
  hello:
    en-us: { fem: ./hron.wav, subtitle: Hello. }`;
  const drop = { 'a/sounds.yml': manifest, 'a/horn.wav': writeWav(1) };
  expect(rowsOf(await open(drop))).toEqual([
    ['horn', 'sfx', '', 'horn.wav', 'a/horn.wav', '3', null],
    ['hello', 'voices', 'en-us, fem', './hron.wav', null, null, null],
  ]);
  expect(await findingsOf(drop)).toMatchObject([
    { line: 6, message: expect.stringContaining('"horn.wav"') },
  ]);
});

describe('Redscript', () => {
  const replacing = (type) =>
    `@replaceMethod(Player)\nprivate func Jump(height: ${type}) { let a = "}"; }\n`;

  it('has an outline', async () => {
    const text = `module A.B\nimport C.*\n// class Not {}\nclass Hat extends Item {\n  let size: Int32;\n  func Wear() {}\n}\n${replacing('Float')}`;
    const opened = await open({ 'a.reds': text });
    expect(
      ['module', 'import', 'Hat.size', 'Hat.Wear', 'Jump'].map(
        (path) => fieldOf(opened, path).value,
      ),
    ).toEqual(['A.B', 'C.*', 'field', '()', '@replaceMethod(Player) (height: Float)']);
    expect(codesOf(opened)).toEqual([]);
  });

  it('reports a second replacement, but no overload and none under a condition', async () => {
    const beside = (text) => findingsOf({ 'a.reds': replacing('Float'), 'b.reds': text }, 'b.reds');
    expect(await beside(`\n${replacing('Float')}`)).toMatchObject([
      { code: 'repeated-replacement', line: 2 },
    ]);
    const released = {
      'src/a.reds': replacing('Float'),
      'r6/scripts/all.reds': replacing('Float'),
    };
    expect(await findingsOf(released, 'r6/scripts/all.reds')).toEqual([]);
    expect(await beside(replacing('Int32'))).toEqual([]);
    expect(await beside(`@if(ModuleExists("A"))\n${replacing('Float')}`)).toEqual([]);
  });
});

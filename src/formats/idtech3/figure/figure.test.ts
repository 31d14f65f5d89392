import { describe, expect, it } from 'vitest';
import { RED, writeTga } from '../../../../fixtures/images';
import { flagSpec, writeMd3, writePart } from '../../../../fixtures/md3';
import { codesOf, measuresOf, modelOf, open } from '../../../../fixtures/open';
import { columnOf, poseAt } from '../../../../fixtures/pose';
import { sheetSpec, writeMdm, writeMds, writeMdx } from '../../../../fixtures/wolf';
import { writeZip64 } from '../../../../fixtures/zip';

const image = writeTga([[RED]]);
const materialNames = (model) => model.meshes.map(({ material }) => model.materials[material].name);
const rows = (count, row) => `${row}\n`.repeat(count);

describe('a Quake 3 player', () => {
  const player = {
    'p/lower.md3': writePart('l_legs_1', 'tag_torso'),
    'p/upper.md3': writePart('u_torso', 'tag_head'),
    'p/head.md3': writePart('h_head', 'tag_hat'),
    'p/lower_default.skin': 'tag_torso,\nL_Legs,p/grey.tga',
    'p/lower_red.skin': 'l_legs, "p/red.tga"',
    'p/upper_default.skin': 'u_torso,p/grey.tga',
    'p/head_default.skin': 'h_head,p/grey.tga',
    'p/animation.cfg': `sex m\n${rows(6, '0 -3 0 10')}${rows(7, '1 2 0 10')}${rows(12, '2 1 1 0')}`,
    'p/grey.tga': image,
    'p/red.tga': image,
  };

  it('assembles from its legs, with its skins as variants', async () => {
    const opened = await open(player);
    const model = modelOf(opened);
    expect(codesOf(opened)).toEqual([]);
    expect((await measuresOf(opened)).size.toSorted().at(-1)).toBeCloseTo(6);
    expect(materialNames(model)).toEqual(Array(3).fill('p/grey.tga'));
    expect(model.variants.map(({ name }) => name)).toEqual(['default', 'red']);
  });

  it('starts in an applied skin', async () => {
    const model = modelOf(await open(player, { applied: ['p/lower_red.skin'] }));
    expect(materialNames(model)).toEqual(['p/red.tga', 'p/grey.tga', 'p/grey.tga']);
  });

  it('is offered by its other parts', async () => {
    const path = 'p/head.md3';
    expect(modelOf(await open(player, { path })).meshes).toHaveLength(1);
    const whole = await open(player, { path, options: { figure: 'Whole figure' } });
    expect(modelOf(whole).meshes).toHaveLength(3);
    expect(codesOf(whole)).toEqual([]);
    const withLegs = await open(player, { path, applied: ['p/lower.md3'] });
    expect(modelOf(withLegs).meshes).toHaveLength(3);
  });

  it('moves legs and torso apart, and shifts the rows of the legs', async () => {
    const model = modelOf(await open(player));
    const heightAt = async (clip, frame) =>
      columnOf(await poseAt(model, frame, clip), 'tag_head', 3)[1];
    expect(await heightAt('BOTH_DEATH1', 0)).toBe(4 + 4);
    expect(await heightAt('TORSO_DROP', 1)).toBe(2 + 4);
    expect(await heightAt('LEGS_RUN', 0)).toBe(3 + 2);
    expect(model.clips[15]).toMatchObject({ name: 'LEGS_RUN', layer: 'Legs', loop: true, fps: 1 });
  });

  it('warns of skin lines without a surface and of clips beyond the last frame', async () => {
    const faults = { 'p/head_default.skin': 'h_haed,p/grey.tga', 'p/animation.cfg': '2 5 0 10' };
    expect(codesOf(await open({ ...player, ...faults }))).toEqual(['skin-line', 'clip-range']);
  });

  it('names the skin that leaves a surface bare', async () => {
    const { asset } = await open({
      'a.md3': writeMd3(flagSpec('Material.010')),
      'a_default.skin': 'tag_head,',
    });
    const gap = asset.diagnostics.find(({ code }) => code === 'skin-gap');
    expect(gap).toMatchObject({
      file: 'a_default.skin',
      message: expect.stringContaining('"cloth"'),
    });
  });

  it('takes each file from the last archive that has it', async () => {
    const skinOf = (name) => writeZip64({ 'p/lower_default.skin': `l_legs,${name}` });
    const drop = {
      'p/lower.md3': player['p/lower.md3'],
      'z.pk3': skinOf('new'),
      'a.pk3': skinOf('old'),
    };
    expect(materialNames(modelOf(await open(drop)))).toEqual(['new']);
  });
});

describe('a Wolfenstein character', () => {
  it('wears what its skins name, and counts only its default outfit', async () => {
    const opened = await open({
      'p/body.mds': writeMds(sheetSpec()),
      'p/body_default.skin': 'playerscale 1.1\nu_body,p/a.tga',
      'p/body_packed.skin': 'u_body,p/a.tga\nmd3_back, "pack"',
      'p/pack.skin': 'md3_part,"bag.md3"\nbag,p/a.tga',
      'p/head_default.skin': 'md3_part,"head2.md3"\nh_head,p/a.tga',
      'p/head2.md3': writePart('h_head', 'tag_mouth'),
      'p/acc/bag.md3': writePart('bag', 'tag_x'),
      'p/a.tga': image,
    });
    const { variants, meshes } = modelOf(opened);
    expect(codesOf(opened)).toEqual([]);
    expect(meshes.map(({ name }) => name)).toEqual(['u_body', 'h_head', 'bag']);
    expect(variants.map(({ changes }) => changes[2].hidden)).toEqual([true, false]);
    expect((await measuresOf(opened)).triangles).toBe(4);
  });
});

describe('an Enemy Territory character', () => {
  const character = {
    'a.char':
      'characterDef {\nskin "x"\nmesh "m/body.mdm"\nanimationgroup "g.anim"\nhudhead "h/head.md3"\n}',
    'g.anim': 'animgroup { animfile "b.mdx" {\n#include "b.aninc"\nback 0 2 0 20 0 0 1 } }',
    'b.aninc': 'rise 0 2 2 20 0 0 0',
    'b.mdx': writeMdx(sheetSpec()),
    'm/body.mdm': writeMdm(sheetSpec()),
    'm/body_x.skin': 'md3_hat, "m/hat.md3"\nu_body, "m/a"',
    'm/hat.md3': writePart('hat', 'tag_tip'),
    'm/hat_x.skin': 'hat, m/a',
    'h/head.md3': writePart('head', 'tag_mouth'),
    'm/a.tga': image,
  };

  it('has its hat on its head, and the clips of its group', async () => {
    const opened = await open(character);
    const model = modelOf(opened);
    expect(codesOf(opened)).toEqual([]);
    expect(materialNames(model)).toEqual(['m/a', 'head', 'm/a']);
    expect(columnOf(await poseAt(model, 0, 'rise'), 'tag_tip', 3)).toEqual([0, 2, 0]);
    expect(columnOf(await poseAt(model, 0, 'back'), 'tag_tip', 3)).toEqual([0, 6, 0]);
  });

  it.each(['m/body.mdm', 'm/hat.md3', 'h/head.md3', 'b.mdx'])('is offered by %s', async (path) => {
    const opened = await open(character, { path, options: { figure: 'a.char' } });
    expect(modelOf(opened).meshes).toHaveLength(3);
    expect(codesOf(opened)).toEqual([]);
  });

  it.each([
    ['a.char', 'char'],
    ['g.anim', 'animgroup'],
  ])('knows %s without its name', async (path, format) => {
    expect((await open({ file: character[path] })).asset.format).toBe(format);
  });
});

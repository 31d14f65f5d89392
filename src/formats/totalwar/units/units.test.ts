import { expect, it } from 'vitest';
import { RED, writeTga } from '../../../../fixtures/images';
import { codesOf, codesWhenCut, measuresOf, modelOf, open } from '../../../../fixtures/open';
import {
  writeRigidModel,
  writeSizedClip,
  writeSkeleton,
  writeSlottedClip,
} from '../../../../fixtures/totalwar-models';
import { writePack } from '../../../../fixtures/totalwar-tables';
import { posedPositions } from '../../../asset/pose/deform';
import { Pose } from '../../../asset/pose/pose';

const skeleton = { 'animations/skeletons/man.anim': writeSkeleton() };
const body = writeRigidModel({
  format: 3,
  skinning: [1, 0, 255, 0],
  point: { name: 'grip', bone: 1 },
});
const rounded = (values) => [...values].map((value) => Math.round(value * 100) / 100 + 0);

async function geometryOf(spec) {
  return modelOf(await open({ a: writeRigidModel(spec), ...skeleton })).meshes[0].geometry;
}

/** Where a mesh's first vertex is in the viewer, whose x is the file's mirrored. */
async function firstVertex(model, mesh, frame) {
  const [clip] = model.clips;
  const pose = new Pose(model).update([{ clip, tracks: await clip.load(), time: frame / 20 }]);
  return rounded(posedPositions(model.meshes[mesh], pose).subarray(0, 3));
}

it.each([6, 7, 8])(
  'gives the second of two bones the rest of the weight in version %i',
  async (version) => {
    const { influences } = await geometryOf({ version, format: 3, skinning: [0, 1, 204, 99] });
    expect([...influences!.joints.subarray(0, 2)]).toEqual([0, 1]);
    expect(rounded(influences!.weights.subarray(0, 2))).toEqual([0.8, 0.2]);
  },
);

it('makes four weights sum to 1', async () => {
  const { influences } = await geometryOf({ format: 4, skinning: [0, 1, 0, 0, 189, 63, 0, 0] });
  expect([...influences!.weights.subarray(0, 4)]).toEqual([0.75, 0.25, 0, 0]);
});

it('reads static normals as z, y, x and skinned ones as x, y, z', async () => {
  const normal = [255, 128, 128];
  const fixed = await geometryOf({ format: 0, normal });
  const skinned = await geometryOf({ format: 3, normal, skinning: [0, 0, 255, 0] });
  expect(rounded(fixed.normals!.subarray(0, 3))).toEqual([0, 0, 1]);
  expect(rounded(skinned.normals!.subarray(0, 3))).toEqual([1, 0, 0]);
});

it('scales positions by w unless it is 0', async () => {
  expect((await geometryOf({ format: 0, w: 1.5 })).positions[3]).toBe(1.5);
  expect((await geometryOf({ format: 0, w: 0 })).positions[3]).toBe(1);
});

it('offers the clips that fit, the applied one first', async () => {
  const clips = {
    'a.anim': writeSlottedClip(),
    'b.anim': writeSizedClip(),
    'c.anim': writeSlottedClip('horse'),
  };
  const opened = await open({ body, ...skeleton, ...clips }, { applied: ['b.anim'] });
  expect(modelOf(opened).clips).toMatchObject([
    { name: 'b', frames: 3 },
    { name: 'a', frames: 2 },
  ]);
});

it('plays packed parts in turn, with the bind pose for what a part leaves out', async () => {
  const model = modelOf(await open({ body, ...skeleton, 'b.anim': writeSizedClip() }));
  expect(await firstVertex(model, 0, 0)).toEqual([-4, 0, 0]);
  expect(await firstVertex(model, 0, 1)).toEqual([-12, 0, 0]);
  expect(await firstVertex(model, 0, 2)).toEqual([0, 5, 0]);
});

it('takes the bind pose of a lone clip from its skeleton', async () => {
  const opened = await open({ 'a.anim': writeSlottedClip(), ...skeleton });
  expect(modelOf(opened).nodes[1].translation).toEqual([2, 0, 0]);
  expect(codesOf(await open({ 'a.anim': writeSizedClip() }))).toEqual(['base-game-file']);
});

it("warns of a missing file only where the game's own files of that folder are here", async () => {
  const clip = { 'a.anim': writeSizedClip() };
  const packOf = (flags) =>
    writePack({ 'animations/skeletons/horse.anim': writeSkeleton() }, { flags });
  const [release, mod] = [1, 3];
  expect(codesOf(await open({ ...clip, 'a.pack': packOf(mod) }))).toEqual(['base-game-file']);
  expect(codesOf(await open({ ...clip, 'a.pack': packOf(release) }))).toEqual(['missing-file']);
});

const unit = {
  unit: String.raw`<VARIANT_MESH>
    <SLOT name="weapon" attach_point="grip">
      <VARIANT_MESH model="absent" />
      <VARIANT_MESH_REFERENCE definition="Props\Sword.variantmeshdefinition" />
    </SLOT>
    <SLOT name="body"><VARIANT_MESH model="body" /></SLOT>
    <SLOT name="stump_arm"><VARIANT_MESH model="body" /></SLOT>
  </VARIANT_MESH>`,
  'props/sword.variantmeshdefinition': '<VARIANT_MESH model="props/sword" />',
  'props/sword': writeRigidModel({ format: 0, pivot: [0, 0, 7] }),
  'a.anim': writeSlottedClip(),
  body,
  ...skeleton,
};

it("carries a prop by its pivot on a later sibling's point, and hides stumps", async () => {
  const model = modelOf(await open(unit));
  expect(model.meshes.map(({ hidden }) => !!hidden)).toEqual([false, true, false]);
  expect(await firstVertex(model, 2, 1)).toEqual([2, 4, -7]);
});

it('offers the alternatives of each slot', async () => {
  const opened = await open(unit, { options: { 'slot:weapon': 'None' } });
  expect(opened.asset.options[0].choices).toEqual(['1: absent (missing)', '2: Sword', 'None']);
  expect(await measuresOf(opened)).toMatchObject({ triangles: 2, bones: 2 });
});

it('ends a definition that includes itself', async () => {
  const loop =
    '<VARIANT_MESH><SLOT><VARIANT_MESH_REFERENCE definition="loop"/></SLOT></VARIANT_MESH>';
  expect(codesOf(await open({ loop }))).toEqual(['reference-cycle']);
});

it("puts a wsmodel's material in place of the mesh's own", async () => {
  const { materials, textures } = modelOf(
    await open({
      'a.wsmodel': `<model version="1"><geometry>mesh</geometry>
        <materials><material lod_index="0" part_index="0">m</material></materials></model>`,
      mesh: writeRigidModel({ format: 0, texture: 'old.dds' }),
      m: `<material><shader>rigid_alpha.xml.shader</shader><textures>
        <texture><slot>t_xml_base_colour</slot><source>new.tga</source></texture></textures></material>`,
      'new.tga': writeTga([[RED]]),
    }),
  );
  expect(materials).toMatchObject([{ blend: 'mask', maps: { baseColor: { texture: 0 } } }]);
  expect(textures.map(({ path }) => path)).toEqual(['new.tga']);
});

it('refuses cut files plainly', async () => {
  for (const bytes of [body, writeSizedClip(), writeSlottedClip()]) {
    const codes = await codesWhenCut('a.anim', bytes);
    expect(codes).toContain('damaged');
    expect(codes).not.toContain('internal');
  }
});

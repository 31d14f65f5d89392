import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { codesOf, codesWhenCut, measuresOf, modelOf, open } from '../../../fixtures/open';
import { vertexAt } from '../../../fixtures/pose';
import { Pose } from '../../asset/pose/pose';

const SECOND = 46186158000;
const scene = (objects, connections, application = '') => `; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400 SceneInfo: { Properties70: { P: "LastSaved|ApplicationName","","","","${application}" } } }
Objects: {
  Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 0,0,0,2,0,0,0,2,0 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
  ${objects}
}
Connections: { C: "OO",1,2 ${connections} }`;
const model = (id, ...properties) =>
  `Model: ${id}, "Model::m${id}", "Mesh" { Properties70: { ${properties.map(([name, ...values]) => `P: "${name}","","","",${values}`).join('\n')} } }`;

const array = (name, values) => `${name}: *${values.length} { a: ${values} }`;
const ticks = (seconds) => seconds.map((second) => second * SECOND);

/** A take of four seconds whose one curve drives `property` of the object `target`. */
const take = (curve, target, property, component = 'X') => [
  `AnimationStack: 93, "AnimStack::take", "" { Properties70: { P: "LocalStop","","","",${4 * SECOND} } }
   AnimationLayer: 94, "", "" { } AnimationCurveNode: 95, "", "" { } AnimationCurve: 96, "", "" { ${curve} }`,
  `C: "OO",94,93 C: "OO",95,94 C: "OP",95,${target},"${property}" C: "OP",96,95,"d|${component}"`,
];
const keys = (seconds, values, flags = 4, data = [0, 0, 0, 0]) =>
  [
    array('KeyTime', ticks(seconds)),
    array('KeyValueFloat', values),
    array('KeyAttrFlags', [flags]),
    array('KeyAttrDataFloat', data),
    array('KeyAttrRefCount', [values.length]),
  ].join(' ');

/** The pose at `time` in the first take, or at rest. */
async function poseOf(text, time?) {
  const model = modelOf(await open({ 'a.fbx': text }));
  const [clip] = model.clips;
  return new Pose(model).update(
    time === undefined ? [] : [{ clip, tracks: await clip.load(), time }],
  );
}

/** A model that holds its own geometry. */
function writeBinary(version) {
  const file = new ByteWriter().text('Kaydara FBX Binary  \0\x1a\0').u32(version);
  const [size, width] = version >= 7500 ? [(...values) => file.u64(...values), 8] : [file.u32, 4];
  const packedArray = (letter, count, packed) =>
    new ByteWriter().text(letter).u32(count, 1, packed.length).bytes(packed).finish();
  const records = [
    ['Objects'],
    ['Model'],
    [
      'Vertices',
      packedArray(
        'd',
        9,
        zlibSync(new ByteWriter().numbers('f64', [0, 0, 0, 2, 0, 0, 0, 2, 0]).finish()),
      ),
    ],
    ['PolygonVertexIndex', packedArray('i', 3, zlibSync(new ByteWriter().i32(0, 1, -3).finish()))],
  ];
  const lengths = records.map(
    ([name, value]) => width * 3 + 1 + name.length + (value?.length ?? 0),
  );
  const end = lengths.reduce((sum, length) => sum + length, file.length);
  records.forEach(([name, value], i) => {
    size(value ? file.length + lengths[i] : end, value ? 1 : 0, value?.length ?? 0);
    file
      .u8(name.length)
      .text(name)
      .bytes(value ?? new Uint8Array());
  });
  return file.finish();
}

describe('FBX', () => {
  it.each([6100, 7500])('reads packed arrays in binary version %i', async (version) => {
    expect((await measuresOf(await open({ a: writeBinary(version) }))).area).toBe(2);
    expect(await codesWhenCut('a.fbx', writeBinary(version))).not.toContain('internal');
  });

  it.each([
    [0, [2, 6]],
    [1, [6, 2]],
    [2, [2, 2]],
  ])('inherits an uneven scale by rule %i', async (rule, [x, y]) => {
    const objects =
      model(2, ['InheritType', rule], ['Lcl Rotation', 0, 0, 90]) +
      model(3, ['Lcl Scaling', 3, 1, 1]);
    const { size } = await measuresOf(await open({ 'a.fbx': scene(objects, 'C: "OO",2,3') }));
    expect(size).toEqual([expect.closeTo(x), expect.closeTo(y), expect.closeTo(0)]);
  });

  it('counts time from the start of a take, and repeats a curve that says so', async () => {
    const objects = `${model(2)}
      AnimationStack: 3, "AnimStack::grow", "" { Properties70: { P: "LocalStart","","","",${SECOND} P: "LocalStop","","","",${3 * SECOND} } }
      AnimationLayer: 4, "", "" { } AnimationCurveNode: 5, "", "" { }
      AnimationCurve: 6, "", "" { KeyTime: *2 { a: ${SECOND},${2 * SECOND} } KeyValueFloat: *2 { a: 1,3 } Post-Extrapolation: { Type: A } }`;
    const opened = await open({
      'a.fbx': scene(
        objects,
        'C: "OO",4,3 C: "OO",5,4 C: "OP",5,2,"Lcl Scaling" C: "OP",6,5,"d|X"',
      ),
    });
    expect((await measuresOf(opened, { clip: 'grow', time: 0.5 })).area).toBeCloseTo(4);
    expect((await measuresOf(opened, { clip: 'grow', time: 1.5 })).area).toBeCloseTo(8);
  });
});

describe('FBX curves', () => {
  const [AUTO, TCB, TIME_INDEPENDENT, PROGRESSIVE] = [0x108, 0x208, 0x2000, 0x4000];
  const xAt = async (curve, time) => {
    const [objects, connections] = take(curve, 2, 'Lcl Translation');
    return vertexAt(await poseOf(scene(model(2) + objects, connections), time), 0, 0)[0];
  };

  // Half way along a span of one second, a curve lies (out - into) / 8 above its chord.
  it.each([
    ['an automatic key', AUTO, [0, 0, 0, 0], 4 + (8 - 6) / 8],
    ['a time-independent key', AUTO | TIME_INDEPENDENT, [0, 0, 0, 0], 4 + (8 - 16 / 3) / 8],
    ['a progressive key', AUTO | PROGRESSIVE, [0, 0, 0, 0], 4 + (0 - 6) / 8],
    ['a key with tension', TCB, [0.5, 0, 0, 0], 4 + (4 - 3) / 8],
  ])('finds the slopes of %s', async (_, flags, data, expected) => {
    expect(await xAt(keys([0, 1, 3], [0, 8, 16], flags, data), 0.5)).toBeCloseTo(expected, 1);
  });

  it.each([
    ['U,a,n', 1, 5],
    // Half way along the Bézier curve, whose times are 0, 3.6, 3.6 and 4.
    ['U,s,0,0,a,0.9,0.1', 3.2, 16],
  ])('eases the key %s of version 6', async (key, time, x) => {
    const text = `; FBX 6.1.0 project file
      FBXHeaderExtension: { FBXVersion: 6100 }
      Objects: { Model: "Model::m", "Mesh" { Vertices: 0,0,0,2,0,0,0,2,0 PolygonVertexIndex: 0,1,-3 } }
      Takes: { Take: "t" { Model: "Model::m" { Channel: "Transform" { Channel: "T" { Channel: "X" {
        Key: 0,0,${key},${4 * SECOND},32,U,a,n } } } } } }`;
    expect(vertexAt(await poseOf(text, time), 0, 0)).toEqual([x, 0, 0]);
  });

  it.each([
    ['Type: K', 7],
    ['Type: A Repetition: 1', 4],
  ])('goes on beyond the keys with %s', async (rule, expected) => {
    const curve = `${keys([0, 1], [0, 2])} Post-Extrapolation: { ${rule} }`;
    expect(await xAt(curve, 3.5)).toBe(expected);
  });

  it('ignores a pre-rotation that the template switches off', async () => {
    const text = `${scene(model(2, ['PreRotation', 0, 0, 90]), '')}
      Definitions: { ObjectType: "Model" { PropertyTemplate: "FbxNode" { Properties70: { P: "RotationActive","","","",0 } } } }`;
    expect(vertexAt(await poseOf(text), 0, 1)).toEqual([2, 0, 0]);
  });
});

describe('FBX blend shapes', () => {
  const shape = (id, offset) =>
    `Geometry: ${id}, "", "Shape" { ${array('Indexes', [0])} ${array('Vertices', offset)} }`;
  const channel = (records) =>
    `${model(2)} Deformer: 3, "", "BlendShape" { } Deformer: 4, "::lift", "BlendShapeChannel" { ${records} }`;
  const links = 'C: "OO",3,1 C: "OO",4,3 C: "OO",5,4';

  it.each([
    [1, [0, 0, 4]],
    [2, [0, 0, 8]],
    [3, [3, 0, 4]],
  ])('passes through an in-between, at %i s', async (time, expected) => {
    const [curves, driving] = take(keys([0, 4], [0, 100]), 4, 'DeformPercent', 'DeformPercent');
    const objects =
      channel(array('FullWeights', [50, 100])) + shape(5, [0, 0, 8]) + shape(6, [6, 0, 0]);
    const pose = await poseOf(scene(objects + curves, `${links} C: "OO",6,4 ${driving}`), time);
    expect(pose.model.morphs.map(({ name }) => name)).toEqual(['lift (50%)', 'lift']);
    expect(vertexAt(pose, 0, 0)).toEqual(expected);
  });

  it("takes Blender's saved weight and its mask", async () => {
    const objects =
      channel(`DeformPercent: 50 ${array('FullWeights', [25])}`) + shape(5, [0, 0, 8]);
    const pose = await poseOf(scene(objects, links, 'Blender (stable FBX IO)'));
    expect(vertexAt(pose, 0, 0)).toEqual([0, 0, 1]);
  });
});

describe('FBX skins', () => {
  const shiftX = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
  /** The mesh was bound at x = 5 to a bone at x = 1. */
  const BOUND = `${array('Transform', shiftX(4))} ${array('TransformLink', shiftX(1))}`;
  const skinned = (matrices = BOUND, type = 'Linear') =>
    `${model(2, ['Lcl Translation', 5, 0, 0])} ${model(3, ['Lcl Translation', 1, 0, 0])}
     Deformer: 4, "", "Skin" { SkinningType: "${type}" }
     Deformer: 5, "", "Cluster" { ${array('Indexes', [0, 1, 2])} ${array('Weights', [1, 1, 1])} ${matrices} }`;
  const links = 'C: "OO",4,1 C: "OO",5,4 C: "OO",3,5';
  const rise = (target) => take(keys([0, 4], [0, 4]), target, 'Lcl Translation', 'Y');

  it.each([
    ['Maya', [5, 3, 0]],
    ['Blender (stable FBX IO)', [5, 0, 0]],
  ])('moves a skin by the keys of its own node as %s does', async (application, expected) => {
    const [curves, driving] = rise(2);
    const pose = await poseOf(scene(skinned() + curves, `${links} ${driving}`, application), 3);
    expect(vertexAt(pose, 0, 0)).toEqual(expected);
  });

  it('leaves a skin with its bones when only a node above it moves', async () => {
    const [curves, driving] = rise(6);
    const text = scene(skinned() + model(6) + curves, `${links} C: "OO",2,6 ${driving}`, 'Maya');
    expect(vertexAt(await poseOf(text, 3), 0, 0)).toEqual([5, 0, 0]);
  });

  it('puts each instance of a skin at its own node, and plays the bones in all', async () => {
    const [curves, driving] = rise(3);
    const twin = model(6, ['Lcl Translation', 0, 0, 9], ['Lcl Scaling', 1, 2, 1]);
    const text = scene(skinned() + twin + curves, `${links} C: "OO",1,6 ${driving}`, 'Maya');
    const pose = await poseOf(text, 3);
    expect([vertexAt(pose, 0, 0), vertexAt(pose, 1, 0)]).toEqual([
      [5, 3, 0],
      [0, 6, 9],
    ]);
    expect(pose.model.nodes.filter(({ kind }) => kind === 'bone')).toHaveLength(1);
  });

  it('binds a cluster without matrices where its nodes were saved', async () => {
    expect(vertexAt(await poseOf(scene(skinned(''), links)), 0, 1)).toEqual([7, 0, 0]);
  });

  it('says that dual quaternions are not used', async () => {
    const opened = await open({ 'a.fbx': scene(skinned(BOUND, 'DualQuaternion'), links) });
    expect(codesOf(opened)).toEqual(['not-drawn']);
  });
});

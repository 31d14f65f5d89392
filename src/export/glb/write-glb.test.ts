import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { clipOf, finishedModel, floats, textureOf, triangleMesh } from '../../../fixtures/model';
import { modelOf, open } from '../../../fixtures/open';
import { rounded, vertexAt } from '../../../fixtures/pose';
import { reopen, roundTripFaults, validatorErrors } from '../../../fixtures/round-trip';
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createMaterial } from '../../asset/model/material';
import { createNode } from '../../asset/model/model';
import { quatFromEuler } from '../../asset/model/transforms';
import { Pose } from '../../asset/pose/pose';
import { decodePixels } from '../../pixels/decode-pixels';
import { writeGlb } from './write-glb';

function jsonOf({ bytes }) {
  const length = new DataView(bytes.buffer).getUint32(12, true);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(20, 20 + length)));
}

async function exported(model, choice?) {
  const glb = await writeGlb(model, 'root', choice);
  expect(await validatorErrors(glb.bytes)).toEqual([]);
  if (!choice) expect(await roundTripFaults(model, glb)).toEqual([]);
  return { ...glb, json: jsonOf(glb), copy: await reopen(glb) };
}

const turn = (index, angle, rest = {}) => ({
  target: 'rotation',
  index,
  times: floats(0, 1),
  values: floats(0, 0, 0, 1, ...quatFromEuler(angle, 0.3, 0)),
  ...rest,
});

test('a point cloud becomes points, in metres and in linear colours', async () => {
  const properties = ['float x', 'float y', 'float z', 'uchar red', 'uchar green', 'uchar blue'];
  const header = properties.map((property) => `property ${property}\n`).join('');
  const ply = `ply\nformat ascii 1.0\nelement vertex 2\n${header}end_header\n0 0 0 255 0 0\n1 2 3 0 128 0\n`;
  const glb = await writeGlb(modelOf(await open({ 'a.ply': ply })), 'root');
  expect(await validatorErrors(glb.bytes)).toEqual([]);
  const { meshes, accessors } = jsonOf(glb);
  const [{ mode, attributes }] = meshes[0].primitives;
  expect([mode, accessors[attributes.POSITION].max]).toEqual([0, [1, 2, 3]]);
  expect(rounded(new Float32Array(glb.bytes.slice(-16).buffer))).toEqual(
    rounded([0, 0.21586, 0, 1]),
  );
});

test('a mirrored file in centimetres comes out in metres, with no scaled node', async () => {
  const { json, copy } = await exported(finishedModel({ meshes: [triangleMesh()] }));
  expect(json.nodes.filter((node) => node.scale ?? node.rotation)).toEqual([]);
  expect([1, 2].map((vertex) => vertexAt(new Pose(copy), 0, vertex))).toEqual([
    [-1, 0, 0],
    [0, 2, 0],
  ]);
});

test('vertex frames become morph targets, and tags moving nodes', async () => {
  const { json } = await exported(modelOf(await open({ 'a.md3': writeMd3(flagSpec()) })));
  expect(json.meshes[0].extras.targetNames).toEqual(['frame 1', 'frame 2']);
  expect(json.nodes.find(({ name }) => name === 'tag_top').extras).toEqual({ kind: 'tag' });
});

test('attached models keep their place and their clips', async () => {
  const drop = { 'a.iqm': writeIqm(bannerSpec()), 'b.md3': writeMd3(flagSpec()) };
  const model = modelOf(await open(drop, { attached: [{ path: 'b.md3', to: 'top' }] }));
  const { json } = await exported(model);
  expect(json.animations.map(({ name }) => name)).toEqual(['stretch', 'b.md3: All frames']);
});

test('weights are merged and sorted, and a bone without any is still a joint', async () => {
  const nodes = Array.from({ length: 7 }, (_, i) =>
    createNode(`bone ${i}`, 'bone', { parent: i - 1, translation: [0, 0, 20] }),
  );
  const threeTimes = (values) => [...values, ...values, ...values];
  const influences = {
    perVertex: 8,
    joints: Uint16Array.from(threeTimes([0, 1, 2, 3, 4, 5, 0, 0])),
    weights: floats(...threeTimes([0.05, 0.1, 0.15, 0.2, 0.25, 0.03, 0.22, 0])),
  };
  const { json, copy } = await exported(
    finishedModel({
      nodes,
      skins: [skinFromRestPose(nodes.slice(0, 6))],
      meshes: [triangleMesh({ skin: 0 }, { influences })],
      clips: [clipOf('bend', 1, [turn(1, 1), turn(5, -1)])],
    }),
  );
  expect(json.skins[0].joints).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect([...copy.meshes[0].geometry.influences.joints.subarray(0, 6)]).toEqual([0, 4, 3, 2, 1, 5]);
});

function offsetModel(strain) {
  const bent = { parent: 0, translation: [0, 0, 90], rotation: quatFromEuler(2, 0.5, 0) };
  const bind = [mat4.create(), mat4.fromTranslation(mat4.create(), [0, 0, -50])];
  const { positions } = triangleMesh().geometry;
  const offsets = [0, 3, 6].flatMap((at) =>
    bind.flatMap((inverse) => [...vec3.transformMat4([], positions.subarray(at), inverse)]),
  );
  offsets[17] += strain;
  const influences = {
    perVertex: 2,
    joints: Uint16Array.of(0, 1, 0, 1, 0, 1),
    weights: new Float32Array(6).fill(0.5),
    offsets: floats(...offsets),
  };
  return finishedModel({
    nodes: [createNode('hip', 'bone'), createNode('knee', 'bone', bent)],
    skins: [{ joints: [0, 1] }],
    meshes: [triangleMesh({ skin: 0 }, { influences })],
    clips: [clipOf('kick', 1, [turn(1, -2)])],
  });
}

test('the pose in which per-weight offsets were bound is found again', async () => {
  const { largestError, notes } = await exported(offsetModel(0));
  expect(largestError).toBeLessThan(1e-5);
  expect(notes).toEqual([]);
});

test('offsets that no pose fits give an error that bounds every pose', async () => {
  const { largestError, notes } = await exported(offsetModel(6));
  expect(largestError).toBeGreaterThan(0.01);
  expect(largestError).toBeLessThan(0.03);
  expect(notes[0]).toMatch(/off by at most \d+ mm/);
});

test('a sheared rest matrix holds at rest, and gives way in clips', async () => {
  const restMatrix = floats(1, 0.4, 0, 0, 0.3, 2, 0.5, 0, 0, 0, -1, 0, 5, 6, 7, 1);
  const { json } = await exported(
    finishedModel({
      nodes: [createNode('mast', 'node', { restMatrix })],
      meshes: [triangleMesh({ node: 0 })],
      clips: [clipOf('sway', 1, [turn(0, 1)]), clipOf('still', 2, [])],
    }),
  );
  expect(json.nodes.map(({ name }) => name)).toContain('mast [shear]');
});

test('additive tracks, and keys outside the clip or at one time, give the same poses', async () => {
  const jump = {
    target: 'translation',
    index: 0,
    times: floats(-1, 0.5, 0.5, 3),
    values: floats(0, 0, 0, 50, 0, 0, 0, 80, 0, 0, 0, 90),
  };
  const { copy } = await exported(
    finishedModel({
      nodes: [createNode('mast', 'node')],
      meshes: [triangleMesh({ node: 0 })],
      clips: [clipOf('mix', 1, [jump, turn(0, 1), turn(0, -0.5, { additive: true })])],
    }),
  );
  expect(copy.clips[0].duration).toBe(1);
});

function dressedModel() {
  const morphTargets = [
    { morph: 0, vertices: Uint32Array.of(2), positionDeltas: floats(0, 0, 100) },
  ];
  return finishedModel({
    materials: [createMaterial('red'), createMaterial('blue')],
    morphs: [{ name: 'tall', weight: 0 }],
    meshes: [
      triangleMesh({}, { morphTargets }),
      triangleMesh({ name: 'spare', hidden: true }),
      triangleMesh({ name: 'hull', auxiliary: true }),
      triangleMesh({ name: 'far', lod: 1 }),
    ],
    variants: [
      { name: 'home', changes: [] },
      { name: 'away', changes: [{ mesh: 0, material: 1 }] },
    ],
    clips: [clipOf('a', 1, []), clipOf('b', 1, [])],
  });
}

test.each([
  [{}, ['sail']],
  [{ hidden: true }, ['sail', 'spare']],
  [{ lod: 1 }, ['far']],
  [{ visibility: { sail: false, hull: true } }, ['hull']],
])('the choice %j exports %j', async (choice, names) => {
  const { json } = await exported(dressedModel(), choice);
  expect(json.meshes.map(({ name }) => name)).toEqual(names);
});

test('the shown variant and controls are the defaults, and other variants stay', async () => {
  const choice = { variant: 'away', controls: { tall: 0.5 }, clips: ['b'] };
  const { copy } = await exported(dressedModel(), choice);
  const nameOf = ({ material }) => copy.materials[material].name;
  expect(nameOf(copy.meshes[0])).toBe('blue');
  expect(nameOf(copy.variants.find(({ name }) => name === 'home').changes[0])).toBe('red');
  expect(vertexAt(new Pose(copy), 0, 2)).toEqual([0, 2.5, 0]);
  expect(copy.clips.map(({ name }) => name)).toEqual(['b']);
});

test('maps move to the channels that glTF reads', async () => {
  const transform = [0, -2, 3, 0, 0.25, 0.5];
  const maps = {
    baseColor: { texture: 0, transform },
    opacity: { texture: 1, channel: 'g', transform },
    roughness: { texture: 0, channel: 'a', invert: true },
    metalness: { texture: 1 },
    normal: { texture: 1, normalChannels: 'ag', greenDown: true },
    emissive: { texture: 2 },
  };
  const { copy, notes } = await exported(
    finishedModel({
      meshes: [triangleMesh()],
      materials: [createMaterial('m', { maps, blend: 'mask', emissive: [1, 1, 1] })],
      textures: [
        textureOf('a', 10, 20, 30, 40),
        textureOf('b', 50, 100, 0, 128),
        { name: 'glow.tga', path: null },
      ],
    }),
  );
  const [material] = copy.materials;
  const texel = async (slot) => [
    ...(await decodePixels(await copy.textures[material.maps[slot].texture].load())).data,
  ];
  expect(await texel('baseColor')).toEqual([10, 20, 30, 100]);
  expect((await texel('roughness')).slice(1, 3)).toEqual([215, 50]);
  expect(await texel('normal')).toEqual([128, 155, 252, 255]);
  expect(rounded(material.maps.baseColor.transform)).toEqual(transform);
  expect(material.emissive).toEqual([0, 0, 0]);
  expect(notes).toEqual(['the texture "glow.tga" was not found, and is left out']);
});

test('every UV set is kept, and colours that do not tint come second', async () => {
  const uvs = [floats(0, 1, 1, 1, 0, 0), floats(0, 0, 1, 0, 0, 1)];
  const geometry = { uvs, colors: new Float32Array(12).fill(0.5) };
  const { json } = await exported(finishedModel({ meshes: [triangleMesh({}, geometry)] }));
  expect(Object.keys(json.meshes[0].primitives[0].attributes)).toEqual(
    expect.arrayContaining(['TEXCOORD_1', 'COLOR_0', 'COLOR_1']),
  );
});

test('the bitangent points up the picture, whatever sign was stored', async () => {
  const tangents = floats(0, 3, 0, 0, 0, 3, 0, 1, 0, 3, 0, -1);
  const { copy } = await exported(finishedModel({ meshes: [triangleMesh({}, { tangents })] }));
  const { normals, tangents: written } = copy.meshes[0].geometry;
  for (const vertex of [0, 1, 2]) {
    const cross = vec3.cross([], normals.subarray(vertex * 3), written.subarray(vertex * 4));
    expect(rounded(vec3.scale(cross, cross, written[vertex * 4 + 3]))).toEqual([0, 1, 0]);
  }
});

test('visibility and colour are animated by pointer, and a damaged clip costs only itself', async () => {
  const times = floats(0, 1);
  const tracks = [
    { target: 'visible', index: 0, times, values: floats(1, 0), stepped: true },
    { target: 'color', index: 0, times, values: floats(1, 1, 1, 1, 1, 0, 0, 0) },
  ];
  const broken = { name: 'cut', duration: 1, load: () => Promise.reject(new Error('it is cut')) };
  const model = finishedModel({
    meshes: [triangleMesh()],
    clips: [broken, clipOf('fade', 1, tracks)],
  });
  const { json, notes } = await exported(model, {});
  const pointerOf = ({ target }) => target.extensions.KHR_animation_pointer.pointer;
  expect(json.animations[0].channels.map(pointerOf)).toEqual([
    '/nodes/1/extensions/KHR_node_visibility/visible',
    '/materials/0/pbrMetallicRoughness/baseColorFactor',
  ]);
  expect(notes).toEqual(['the clip "cut" is left out: it is cut']);
});

test('markup in a name stays that name', async () => {
  const name = '</script>"\\<img src=x onerror=alert(1)>';
  const spec = flagSpec();
  spec.surfaces[0].name = name;
  const { json } = await exported(modelOf(await open({ 'a.md3': writeMd3(spec) })));
  expect(json.meshes.map((mesh) => mesh.name)).toEqual([name]);
});

import { enumOf, flagsOf, hexOf, indexInto } from '../../../binary/struct/annotations';
import type { Field } from '../../../binary/struct/field';
import { f32, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { Description, since, type Scope } from './description';
import {
  animated,
  animatedFlag,
  animatedVec3,
  bone16,
  bone32,
  bounds,
  matrix,
  reference,
  text,
  vec3,
  vec4,
} from './fields';

export const SHAPES = ['box', 'sphere', 'capsule', 'cylinder', 'mesh'];

const shapeMembers = { matrix, vertices: reference, faces: reference, size: vec3 };

export const HitTest = new Description('SSGS', [0, 1], {
  shape: enumOf(u32, SHAPES),
  bone: bone16,
  unused: u16,
  ...shapeMembers,
});

export const AttachmentVolume = new Description('ATVL', [0], {
  attachmentBone: bone32,
  bone: bone32,
  shape: enumOf(u32, SHAPES),
  otherBone: i32,
  ...shapeMembers,
});

export const Attachment = new Description('ATT_', [0, 1], { id: i32, name: text, bone: bone32 });

export const Bone = new Description('BONE', [0, 1], {
  id: i32,
  name: text,
  flags: flagsOf(u32, {
    0x1: 'inherits translation',
    0x2: 'inherits scale',
    0x4: 'inherits rotation',
    0x200: 'animated',
    0x400: 'inverse kinematics',
    0x800: 'skinned',
    0x2000: 'real',
  }),
  parent: bone16,
  unused: u16,
  translation: animatedVec3,
  rotation: animated(vec4),
  scale: animatedVec3,
  visibility: animatedFlag,
});

const BILLBOARD_TYPES = ['world X', 'world Y', 'world Z', 'local X', 'local Y', 'local Z', 'full'];

export const BillboardBone = new Description('BBSC', [0], {
  dependents: reference,
  bone: bone16,
  type: enumOf(u8, BILLBOARD_TYPES),
  looksAtCamera: u8,
  up: vec4,
  forward: vec4,
});

export const Division = new Description('DIV_', [2], {
  triangles: reference,
  regions: reference,
  batches: reference,
  sectionBounds: reference,
  instances: u32,
});

export const CLOTH_CAGE = 0x4;

const vertexNumber = ({ version }: Scope): Field<number> => (version < 3 ? u16 : u32);

export const Region = new Description('REGN', [2, 3, 4, 5], {
  id: u32,
  unknown: since(3, u32),
  firstVertex: vertexNumber,
  vertexCount: vertexNumber,
  firstIndex: u32,
  indexCount: u32,
  boneCount: u16,
  firstBoneLookup: indexInto(u16, 'boneLookup'),
  boneLookupCount: u16,
  unused: u16,
  weightsUsed: u8,
  lookupsUsed: u8,
  rootBone: bone16,
  flags: since(
    4,
    flagsOf(u32, { 1: 'hidden', 2: 'placeholder', [CLOTH_CAGE]: 'cloth cage', 8: 'cloth' }),
  ),
  uvScale: since(5, f32),
  uvOffset: since(5, f32),
});

export const Batch = new Description('BAT_', [0, 1], {
  flags: hexOf(u16),
  priority: u16,
  region: indexInto(u16, 'regions'),
  boundsIndex: u16,
  colorIndex: u16,
  material: indexInto(u16, 'materials'),
  bone: bone16,
});

export const Model = new Description('MODL', [20, 21, 23, 24, 25, 26, 28, 29, 30], {
  name: text,
  flags: hexOf(u32),
  sequences: reference,
  subAnimations: reference,
  sequenceGroups: reference,
  boneSets: reference,
  splitCount: u32,
  animationStates: reference,
  bones: reference,
  skinBoneCount: u32,
  vertexFlags: hexOf(u32),
  vertices: reference,
  divisions: reference,
  boneLookup: reference,
  bounds,
  collisionBounds: bounds,
  collisionFaces: reference,
  collisionVertices: reference,
  collisionNormals: reference,
  attachments: reference,
  attachmentExtras: reference,
  lights: reference,
  shadowBoxes: since(21, reference),
  cameras: reference,
  cameraExtras: reference,
  materials: reference,
  standardMaterials: reference,
  displacementMaterials: reference,
  compositeMaterials: reference,
  terrainMaterials: reference,
  volumeMaterials: reference,
  hairMaterials: reference,
  creepMaterials: reference,
  volumeNoiseMaterials: since(25, reference),
  splatMaterials: since(26, reference),
  reflectionMaterials: since(28, reference),
  lensFlareMaterials: since(29, reference),
  bufferMaterials: since(30, reference),
  particles: reference,
  particleCopies: reference,
  ribbons: reference,
  projections: reference,
  forces: reference,
  warps: reference,
  viewVolumes: reference,
  rigidBodies: reference,
  physicsConstraints: reference,
  physicsJoints: reference,
  cloths: since(28, reference),
  twoJointSolvers: reference,
  chainSolvers: since(24, reference),
  ikJoints: reference,
  oneBoneSolvers: reference,
  turretParts: reference,
  turrets: reference,
  inverseBinds: reference,
  tightHitTest: ({ isBeta }: Scope) => HitTest.layout({ version: 1, isBeta }).field,
  fuzzyHitTests: reference,
  attachmentVolumes: reference,
  volumeExtras: since(23, reference),
  moreVolumeExtras: since(23, reference),
  billboards: reference,
  trailingModels: reference,
  animationHash: hexOf(u32),
  animationHashes: reference,
});

export const MODEL_RECORDS = [
  Model,
  HitTest,
  AttachmentVolume,
  Attachment,
  Bone,
  BillboardBone,
  Division,
  Region,
  Batch,
  new Description('MSEC', [0, 1], { node: u32, bounds: animated(bounds) }),
];

import { enumOf, hexOf } from '../../../binary/struct/annotations';
import { arrayOf, rawBytes, vector } from '../../../binary/struct/composites';
import { f32, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { between, Description, since, until } from './description';
import {
  animatedFlag,
  animatedFloat,
  animatedVec3,
  bone16,
  bone32,
  matrix,
  reference,
  text,
  vec2,
  vec3,
  vec4,
} from './fields';

const animatedSize = arrayOf(animatedFloat, 3);

export const Light = new Description('LITE', [7], {
  type: enumOf(u16, ['directional', 'point', 'spot']),
  bone: bone16,
  flags: hexOf(u32),
  lodCut: u32,
  shadowLodCut: i32,
  color: animatedVec3,
  intensity: animatedFloat,
  specularColor: animatedVec3,
  specularIntensity: animatedFloat,
  farRange: animatedFloat,
  unknown: f32,
  nearRange: animatedFloat,
  hotSpot: animatedFloat,
  falloff: animatedFloat,
});

export const Camera = new Description('CAM_', [2, 3, 5], {
  bone: bone32,
  name: text,
  lens: until(2, rawBytes(132)),
  fieldOfView: since(3, animatedFloat),
  isVertical: since(3, u32),
  focusType: since(5, u32),
  farClip: since(3, animatedFloat),
  nearClip: since(3, animatedFloat),
  shadowClip: since(3, animatedFloat),
  focusDistance: since(3, animatedFloat),
  focusFalloff: since(3, arrayOf(animatedFloat, 2)),
  unknown: since(5, arrayOf(animatedFloat, 2)),
  depthOfField: since(3, animatedFloat),
  moreUnknown: since(5, arrayOf(animatedFloat, 2)),
});

export const ShadowBox = new Description('SHBX', [0], {
  bone: bone16,
  unused: u16,
  size: animatedSize,
});

export const Warp = new Description('WRP_', [1], {
  type: u32,
  bone: bone32,
  unknown: u32,
  radius: animatedFloat,
  height: animatedFloat,
  strength: animatedFloat,
  moreUnknown: animatedSize,
});

export const Force = new Description('FOR_', [1, 2], {
  type: u32,
  shape: u32,
  unknown: u32,
  bone: bone32,
  flags: hexOf(u32),
  channels: hexOf(u32),
  strength: animatedFloat,
  size: animatedSize,
});

const chain = { dependents: reference, baseBone: bone16, bone: bone16 };

export const IkJoint = new Description('IKJT', [0], {
  ...chain,
  searchRange: vec2,
  speed: f32,
  goalThreshold: f32,
});

export const ChainSolver = new Description('IKCC', [0], { ...chain, searchRange: vec2 });

export const TwoJointSolver = new Description('IK2J', [0], {
  ...chain,
  endBone: bone16,
  unused: u16,
  hingeAxis: vec3,
  hingeCosines: vec2,
  searchRange: vec2,
});

export const SCENE_RECORDS = [
  Light,
  Camera,
  ShadowBox,
  Warp,
  Force,
  IkJoint,
  ChainSolver,
  TwoJointSolver,
  new Description('PAOB', [0], {
    dependents: reference,
    bone: bone16,
    unused: u16,
    flags: hexOf(u32),
    angle: f32,
  }),
  new Description('VVOL', [0], { bone: bone32, size: animatedVec3 }),
  new Description('TRGD', [0], { parts: reference, name: text }),
  new Description('PATU', [1, 4], {
    forward: matrix,
    up: since(4, arrayOf(vec4, 2)),
    bone: bone16,
    flags: hexOf(u8),
    group: u8,
    isYawLimited: u32,
    yawRange: vec2,
    yawWeight: since(4, f32),
    isPitchLimited: u32,
    pitchRange: vec2,
    pitchWeight: since(4, f32),
    unknown: vec2,
    offset: since(4, vec3),
  }),
  new Description('PHRB', [2, 3, 4], {
    settings: until(2, rawBytes(60)),
    simulation: since(3, u16),
    bone: bone16,
    unknown: until(2, rawBytes(18)),
    physicalMaterial: since(3, u32),
    mass: since(3, f32),
    friction: since(3, f32),
    bounce: since(3, f32),
    damping: since(3, vec2),
    gravityFactor: since(3, f32),
    state: since(4, animatedFlag),
    blendOut: since(4, f32),
    shapes: reference,
    flags: hexOf(u32),
    forceChannels: vector(u16, 2),
    priority: u32,
  }),
  new Description('PHSH', [1, 2, 3], {
    matrix,
    margin: until(1, f32),
    shape: enumOf(u8, ['box', 'sphere', 'capsule', 'cylinder', 'convex hull', 'mesh']),
    unused: rawBytes(3),
    vertices: until(1, reference),
    edges: until(1, reference),
    faces: until(1, reference),
    planes: until(1, reference),
    unknown: since(2, rawBytes(24)),
    size: vec3,
    hullVertices: since(2, reference),
    hullPlanes: since(2, reference),
    hullEdges: since(2, reference),
    hullFaces: since(2, reference),
    oldMeshData: between(2, 2, rawBytes(140)),
    meshData: since(3, rawBytes(148)),
  }),
  new Description('PHYJ', [0], {
    type: u32,
    bone: bone32,
    otherBone: bone32,
    matrix,
    otherMatrix: matrix,
    isLimited: u32,
    limits: vec3,
    hasFriction: u32,
    friction: f32,
    damping: f32,
    frequency: f32,
    breakThreshold: f32,
    collides: i32,
  }),
  new Description('PHCL', [2, 4], {
    region: u32,
    unknown: u32,
    bones: reference,
    simulatedVertices: reference,
    vertexBones: reference,
    vertexWeights: reference,
    colliders: reference,
    influences: reference,
    settings: vector(f32, 14),
    skinSettings: since(4, rawBytes(44)),
    wind: since(4, vec3),
  }),
  new Description('PHCC', [0], { matrix, radius: f32, height: f32, bone: bone16, unused: u16 }),
  new Description('PHAC', [0], {
    region: u32,
    cageRegion: u32,
    cageVertices: reference,
    weights: reference,
  }),
];

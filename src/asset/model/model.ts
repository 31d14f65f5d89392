import type { NodeRef } from '../../binary/tree/tree-node';
import type { Clip, Control, LazyClip } from './clip';
import type { Effect } from './effect';
import type { LazyTexture, Material, Texture } from './material';
import type { Quat, Vec3 } from './vectors';
import type { VertexFrames } from './vertex-frames';

/** Makes a node face the camera when it is drawn. Measures and export ignore it. */
export interface Billboard {
  /** The directions in the node's space that point at the camera and up the screen. */
  front: Vec3;
  up: Vec3;
  /** Turns only about this axis, which is in the file's space or in the node's own. */
  hinge?: { axis: Vec3; space: 'model' | 'node' };
}

/** A transform in the hierarchy. Parents need not come before their children. */
export interface SceneNode {
  name: string;
  /** A `part` is the root of an attached model. */
  kind: 'node' | 'bone' | 'tag' | 'part';
  /** An index into the nodes, or -1. */
  parent: number;
  /** The transform within the parent. It also stands for whatever a clip leaves out. */
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
  /** Replaces the transform while no clip plays, where the bind pose is another pose. */
  restMatrix?: Float32Array;
  billboard?: Billboard;
  source?: NodeRef;
}

export interface Skin {
  /** The node of each joint. Vertices refer to positions in this list. */
  joints: number[];
  /** A column-major matrix for each joint. Without them, vertices are in their joints' spaces. */
  inverseBind?: Float32Array;
}

export const MAX_INFLUENCES = 8;

export interface Influences {
  /** Entries for each vertex, from 1 to `MAX_INFLUENCES`. */
  perVertex: number;
  joints: Uint16Array;
  weights: Float32Array;
  /**
   * For skeletons without a bind pose: each weight's own position, in its joint's space. They
   * replace the vertex positions, and normals are then in the space of the first weight's joint.
   */
  offsets?: Float32Array;
}

export interface MorphTarget {
  /** An index into the model's morphs. */
  morph: number;
  /** The vertices that move. Without it, all do. */
  vertices?: Uint32Array;
  positionDeltas: Float32Array;
  normalDeltas?: Float32Array;
}

/** The array in the property tree that holds a geometry's vertices or triangles. */
export interface RowSource {
  /** In its path, `{frame}` stands for the vertex frame on show. */
  array: NodeRef;
  /** Element i is the row `first + i`, or `rows[i]`. */
  first?: number;
  rows?: Uint32Array;
}

export interface Geometry {
  positions: Float32Array;
  indices: Uint16Array | Uint32Array;
  /** Computed by the finishing step if the file has none. */
  normals?: Float32Array;
  /** x, y, z and the sign of the bitangent. */
  tangents?: Float32Array;
  /** Once finished, v = 0 is the top of the picture. */
  uvs: Float32Array[];
  /** Red, green, blue and alpha from 0 to 1. Once finished, they are linear. */
  colors?: Float32Array;
  influences?: Influences;
  frames?: VertexFrames;
  morphTargets?: MorphTarget[];
  vertexSource?: RowSource;
  triangleSource?: RowSource;
}

export interface Mesh {
  name: string;
  /** Meshes may share one. */
  geometry: Geometry;
  material: number;
  /** The node that carries it and gives it its vertex frame, or -1. Joints place a skinned mesh. */
  node: number;
  skin?: number;
  /** Its level of detail: 0 (the default) is the finest, and -1 is none. */
  lod?: number;
  /** The coarsest level at which it still shows. The finishing step fills it in. */
  lastLod?: number;
  /** Starts hidden, but counts in measures. */
  hidden?: boolean;
  /** Not a render surface (collision, shadow volume): measured only if there is nothing else. */
  auxiliary?: boolean;
  /** Its bit in a mask of `width` bits by which the game shows the meshes of its part. */
  maskBit?: { mask: string; width: number; bit: number };
  source?: NodeRef;
}

/** A skin or appearance: other materials and other visibility for the same meshes. */
export interface Variant {
  name: string;
  changes: { mesh: number; material?: number; hidden?: boolean }[];
  source?: NodeRef;
}

/** A shape drawn as lines over the model: a hit box, a path, a pivot. */
export interface Helper {
  name: string;
  /** Helpers are switched on and off by group. */
  group: string;
  node: number;
  /** Pairs of points in the node's space. */
  lines: Float32Array;
  /** Makes it a point cloud: the points are not joined. Colours are sRGB, with an unused alpha. */
  cloud?: { colors?: Float32Array };
  /** Starts switched on. */
  shown?: boolean;
  source?: NodeRef;
}

/** A camera in the file. It stands at its node's origin, and moves with it. */
export interface Camera {
  name: string;
  node: number;
  /** Where it looks, and where the top of its picture is, in the node's space. */
  forward: Vec3;
  up: Vec3;
  lens: Lens;
  /** For a parallel projection: the height of its picture, in the file's units. */
  parallelHeight?: number;
  /** It shows nothing nearer than this. */
  near?: number;
  /** A node that it keeps looking at, upright, whatever its own node's rotation. */
  target?: number;
}

export interface Lens {
  /** The field of view. */
  degrees: number;
  isVertical: boolean;
}

/** glTF, COLLADA and most tools look down the negative Z axis. */
export const LOOKS_DOWN_Z: Pick<Camera, 'forward' | 'up'> = { forward: [0, 0, -1], up: [0, 1, 0] };

/** A shooter's 90° across a picture of 4 by 3. */
export const LEVEL_LENS: Lens = { degrees: 73.74, isVertical: true };

export interface Morph {
  name: string;
  weight: number;
}

export type Axis = '+x' | '-x' | '+y' | '-y' | '+z' | '-z';

/** How a family lays out space. A decoder states these and converts nothing. */
export interface Conventions {
  up: Axis;
  /** Where a character faces. */
  forward: Axis;
  handedness: 'right' | 'left';
  /** How front faces turn, seen in the file's own handedness. */
  winding: 'clockwise' | 'counter-clockwise';
  /** The edge of the picture at which v is 0. */
  uvOrigin: 'top' | 'bottom';
  metresPerUnit: number;
  /** For a format that states no unit: another, in metres, that its files are as often in. */
  otherUnit?: number;
  /** Vertex colours are taken to be sRGB unless this is set. */
  linearColors?: boolean;
}

/** Attached models are merged in, below `part` nodes, so one flat model serves every consumer. */
export interface Model<C extends Clip = Clip, T extends Texture = Texture> {
  conventions: Conventions;
  nodes: SceneNode[];
  meshes: Mesh[];
  skins: Skin[];
  materials: Material[];
  textures: T[];
  /** The first is the default. */
  variants: Variant[];
  morphs: Morph[];
  helpers: Helper[];
  clips: C[];
  controls: Control[];
  effects?: Effect[];
  /** The resting values, four numbers each, of what clips change in effects and material layers. */
  parameters?: number[][];
  cameras?: Camera[];
  /** Opens as its first camera sees it. */
  opensThroughCamera?: boolean;
  /** A place to move about in, rather than an object to go round. */
  isLevel?: boolean;
  /** A few words, shown in the viewport, on how the picture falls short of the game's. */
  caveat?: string;
  /** Its joints have no axes of their own, so its clips are fitted to another skeleton's. */
  hasUnturnedJoints?: boolean;
  /** Whom the file credits. Exports carry it on. */
  copyright?: string;
  /** The name of the clip to start with. */
  defaultClip?: string;
  /** The clips that layers play until others are chosen for them. */
  defaultLayers?: string[];
  /** The frames stored in the opened file, for fixed-rate formats. */
  frameCount?: number;
}

/** A model where it was decoded: its clips and textures can still be loaded. */
export type LazyModel = Model<LazyClip, LazyTexture>;

export function createModel(conventions: Conventions, parts: Partial<LazyModel> = {}): LazyModel {
  return {
    conventions,
    nodes: [],
    meshes: [],
    skins: [],
    materials: [],
    textures: [],
    variants: [],
    morphs: [],
    helpers: [],
    clips: [],
    controls: [],
    effects: undefined,
    ...parts,
  };
}

/** Every node gets every member, since code that meets only one shape of object runs faster. */
export function createNode(
  name: string,
  kind: SceneNode['kind'],
  rest: Partial<SceneNode> = {},
): SceneNode {
  return {
    name: rest.name ?? name,
    kind: rest.kind ?? kind,
    parent: rest.parent ?? -1,
    translation: rest.translation ?? [0, 0, 0],
    rotation: rest.rotation ?? [0, 0, 0, 1],
    scale: rest.scale ?? [1, 1, 1],
    restMatrix: rest.restMatrix,
    billboard: rest.billboard,
    source: rest.source,
  };
}

/** The copy has every member, since adding one to a spread object later is very slow in V8. */
export function copyOfMesh(mesh: Mesh): Mesh {
  return {
    name: mesh.name,
    geometry: mesh.geometry,
    material: mesh.material,
    node: mesh.node,
    skin: mesh.skin,
    lod: mesh.lod,
    lastLod: mesh.lastLod,
    hidden: mesh.hidden,
    auxiliary: mesh.auxiliary,
    maskBit: mesh.maskBit,
    source: mesh.source,
  } satisfies Record<keyof Mesh, unknown>;
}

export function vertexCount(geometry: Geometry): number {
  return geometry.positions.length / 3;
}

export function lodCount(model: Model): number {
  return model.meshes.reduce((count, mesh) => Math.max(count, (mesh.lod ?? 0) + 1), 1);
}

export function isInLod(mesh: Mesh, lod: number): boolean {
  const first = mesh.lod ?? 0;
  return first <= lod && lod <= (mesh.lastLod ?? first);
}

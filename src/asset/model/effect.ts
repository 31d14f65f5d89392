import type { Quat, Vec3 } from './vectors';

/** Red, green, blue and alpha from 0 to 1. Effects stay in sRGB, where games blend them. */
export type Rgba = [number, number, number, number];

/** An element or a particle at one moment. */
export interface EffectState {
  position: Vec3;
  rotation: Quat;
  scale: number;
  /** Radians about its own Z axis. */
  spin: number;
  color: Rgba;
}

export interface Travel {
  speed: number;
  acceleration: number;
}

export type Change =
  | ({ kind: 'move'; direction: Vec3 } & Travel)
  | ({ kind: 'spin' } & Travel)
  /** With `turns`, the rotation follows too. The axis has unit length. */
  | ({ kind: 'orbit'; pivot: Vec3; axis: Vec3; turns: boolean } & Travel)
  /** Away from the centre, or towards it at a negative speed. */
  | ({ kind: 'radial'; center: Vec3 } & Travel)
  | { kind: 'fade'; rates: Rgba }
  | { kind: 'grow'; rate: number; min: number; max: number }
  | { kind: 'colorRamp'; times: number[]; colors: Rgba[]; alphaOnly: boolean }
  | { kind: 'scaleRamp'; times: number[]; scales: number[] }
  | { kind: 'flicker'; target: 'scale' | 'alpha'; amplitude: number; period: number }
  /** A smooth curve through the points. With `turns`, Z points along it. */
  | { kind: 'path'; points: Vec3[]; duration: number; turns: boolean };

/** A change that acts from `start` to `end`, in seconds of age, and then stays as it is. */
export type Modifier = Change & { start: number; end: number };

export interface MotionSegment {
  /** Seconds from the start of the cycle. */
  start: number;
  /** May be infinite. */
  duration: number;
  from: EffectState;
  /** The state to blend to, before the modifiers act. */
  to?: EffectState;
  modifiers: Modifier[];
}

/** When an element shows, and how it moves. */
export interface Motion {
  delay: number;
  segments: MotionSegment[];
  /** How often the segments run, which may be infinite, and the pause after each run. */
  cycles: number;
  pause: number;
}

export interface Look {
  /** An index into the model's textures, counted from the effect's `firstTexture`, or -1. */
  texture: number;
  blend: 'blend' | 'add' | 'multiply';
  /** The texture is a table of frames that show for `frameSeconds` each. */
  columns: number;
  rows: number;
  frameSeconds: number;
  /** Texture widths and heights per second. */
  scroll: [number, number];
  flipU: boolean;
  flipV: boolean;
  swapUv: boolean;
}

export interface Sprite {
  kind: 'sprite';
  /** `fixed` lies in the XY plane, `crossed` adds the YZ plane, `axial` turns about X only. */
  facing: 'camera' | 'fixed' | 'crossed' | 'axial';
  size: [number, number];
  /** The point of the picture that lies at the origin: 0.5, 0.5 is its middle. */
  pivot: [number, number];
  /** For width and height: whether the scale leaves it alone. */
  unscaled: [boolean, boolean];
}

export interface SheetKey {
  time: number;
  /** Three and four numbers for each point, row by row. */
  positions: Float32Array;
  colors: Float32Array;
}

/** A lattice of points with the texture stretched over it. */
export interface Sheet {
  kind: 'sheet';
  columns: number;
  rows: number;
  keys: SheetKey[];
  unscaled: [boolean, boolean, boolean];
}

/** The band that an edge has swept in the last `life` seconds. */
export interface Trail {
  kind: 'trail';
  edge: [Vec3, Vec3];
  life: number;
}

/** An index into the model's parameters, counted from the effect's `firstParameter`. */
export type Parameter = number;

/** Each particle takes a value between the two. */
export type Between<T = Parameter> = [T, T];

/**
 * An emitter's settings where clips change them. A particle keeps those of its birth. They replace
 * the emitter's own size, spread, travel, gravity, colours, scales and spins.
 */
export interface Launch {
  /** How many particles the clip has emitted so far. Without a track, the emitter's rate holds. */
  births?: Parameter;
  life: Between;
  speed: Between;
  /** About X and about Y: degrees by which the direction is turned from Z, and radians of scatter. */
  aim: [Parameter, Parameter];
  scatter?: [Parameter, Parameter];
  heading: 'aimed' | 'outwards' | 'up-or-down' | 'any';
  /** The whole size of a box, and the radius of a round volume. */
  volume?: { size?: Parameter; radius?: Parameter };
  /** Three numbers each: at birth, at the middle, and at death. */
  size: Between;
  spin?: Between;
  colors: Between<[Parameter, Parameter, Parameter]>;
  /** Where in its life the middle is: for size, colour, alpha and spin. */
  middles: number[];
  /** The part of its speed that it loses each second, and its acceleration straight up. */
  drag: number;
  lift: number;
  /** Its frames run from the first to the second until `middle`, then from the third to the fourth. */
  flipbook?: { frames: number[]; middle: number };
  /** `level` lies flat. A `tail` is drawn out along its path, and a `ray` back to the emitter. */
  form?: 'level' | 'ray' | { tail: number; bySpeed: 'free' | 'limited' | 'no' };
}

export interface Emitter {
  kind: 'emitter';
  sprite: Sprite;
  /** Drawn in place of the sprite. */
  carries?: EffectElement;
  /** Particles per second, the most that live at once, and the seconds that each lives. */
  rate: number;
  limit: number;
  life: number;
  /** A cylinder stands along Z. */
  volume: 'box' | 'ellipsoid' | 'cylinder';
  halfSize: Vec3;
  onSurface: boolean;
  /** Particles leave within this angle of Z, or inwards from an ellipsoid's surface. */
  spread: number;
  travel: Travel;
  gravity: Vec3;
  /** Each particle takes a value between the two. */
  colors: [Rgba, Rgba];
  scales: [number, number];
  spins: [number, number];
  randomFrame: boolean;
  /** Turns each particle's Z axis the way that it left. */
  aligned: boolean;
  /** Particles move with the emitter, instead of staying where they were born. */
  bound: boolean;
  modifiers: Modifier[];
  launch?: Launch;
}

/** A band through the particles that an emitter would have, from the newest to the oldest. */
export interface Ribbon {
  kind: 'ribbon';
  emitter: Emitter;
  /** Otherwise its width lies along the emitter's X axis. */
  facesCamera: boolean;
  /** It ends at this length, if it gets so long. */
  length?: Parameter;
}

export interface Light {
  kind: 'light';
  range: number;
}

/** Another effect inside this one. */
export interface Nested {
  kind: 'nested';
  group: EffectGroup;
  speed: number;
  loop: boolean;
}

export type Shape = Sprite | Sheet | Trail | Emitter | Ribbon | Light | Nested;

export interface EffectElement {
  shape: Shape;
  look: Look;
  motion: Motion;
  /** The motions of the elements that it rides on, nearest first. */
  mounts: Motion[];
  seed: number;
  /** It shows only while this is not 0. */
  switchedBy?: Parameter;
  /** It lies level on the ground below its place. */
  isOnGround?: boolean;
}

/** Elements in drawing order. Effects may share a group. */
export interface EffectGroup {
  elements: EffectElement[];
  scale: number;
  alpha: number;
  speed: number;
  /** The seconds, before `speed`, in which it shows all that it has. */
  duration: number;
}

/**
 * Sprites, particles, trails and lights on a node. The picture is a pure function of the effect's
 * clock, which an `effect` track sets. Measures and export ignore effects.
 */
export interface Effect {
  name: string;
  node: number;
  group: EffectGroup;
  firstTexture: number;
  firstParameter?: number;
  /** The material whose colour, as clips change it, multiplies the effect's. */
  material?: number;
  /** The rate of its clock. */
  speed: number;
  /** Makes it run without a track, from this time on. */
  restTime?: number;
  /** It is what the file is about, so the camera frames it. */
  isSubject?: boolean;
}

export function createState(): EffectState {
  return { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: 1, spin: 0, color: [1, 1, 1, 1] };
}

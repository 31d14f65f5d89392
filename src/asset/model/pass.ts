import { mat2d } from 'gl-matrix';
import { noiseAt } from '../pose/effects/random';
import type { Vec3 } from './vectors';

export type BlendFactor =
  | 'zero'
  | 'one'
  | 'src-color'
  | 'one-minus-src-color'
  | 'dst-color'
  | 'one-minus-dst-color'
  | 'src-alpha'
  | 'one-minus-src-alpha'
  | 'dst-alpha'
  | 'one-minus-dst-alpha'
  | 'src-alpha-saturate';

/** `base + amplitude * shape(phase + frequency * seconds)`, where a shape's period is 1. */
export interface Wave {
  shape: 'sine' | 'triangle' | 'square' | 'sawtooth' | 'inverse-sawtooth' | 'noise';
  base: number;
  amplitude: number;
  phase: number;
  frequency: number;
}

/** A change of texture coordinates. Turning and stretching are about the picture's centre. */
export type UvStep =
  | { kind: 'matrix'; matrix: [number, number, number, number, number, number] }
  | { kind: 'scroll'; perSecond: [number, number] }
  | { kind: 'turn'; radiansPerSecond: number }
  | { kind: 'stretch'; wave: Wave }
  /** A shift that varies over the surface. `wavelength` is in the model's units. */
  | { kind: 'ripple'; wave: Wave; wavelength: number };

/** Where a pass takes its texture coordinates from. Vectors are in the mesh's own space. */
export type Coordinates =
  | { kind: 'stored'; set: 0 | 1 }
  /** The reflected view direction. */
  | { kind: 'environment' }
  /** The position's dot products with two vectors. */
  | { kind: 'projected'; u: Vec3; v: Vec3 }
  /** One side of a box round the eye. The pass draws nothing in other directions. */
  | { kind: 'sky-box'; right: Vec3; up: Vec3; forward: Vec3 }
  /** A layer at `height` over a planet whose top is the eye. Z is up. */
  | { kind: 'clouds'; height: number; planetRadius: number };

/** A movement of the vertices that all of a material's passes share. */
export type Deform =
  /** Along the normal. The phase grows by `spread` for each unit of x + y + z. */
  | { kind: 'wave'; wave: Wave; spread: number }
  /** Along the normal. The phase grows by `spread` for each unit of u. */
  | { kind: 'bulge'; wave: Wave; spread: number }
  | { kind: 'move'; wave: Wave; direction: Vec3 }
  /** Shakes the normals alone. */
  | { kind: 'normals'; wave: Wave };

export interface Fog {
  /** The distance at which it hides everything. */
  depth: number;
  /** It lies where x, y, z and 1, times these, sum to more than 0. */
  plane: [number, number, number, number];
}

/** One drawing of a surface, blended in sRGB over the passes before it. */
export interface Pass {
  /** Indices into the model's textures. Several are shown in turn; none means white. */
  textures: number[];
  texturesPerSecond: number;
  clamp: boolean;
  coordinates: Coordinates;
  /** A texture on the second UV set that multiplies the pass, which saves a pass of its own. */
  lightmap?: number;
  /** Set when the pass is itself baked light, which the unlit view leaves out. */
  isBakedLight?: boolean;
  uvSteps: UvStep[];
  /** The factors of this pass and of what is already there. Without them, it replaces that. */
  blend?: [source: BlendFactor, destination: BlendFactor];
  alphaTest?: { keeps: 'above' | 'below'; cutoff: number };
  writesDepth: boolean;
  /** Draws only where an earlier pass has written its depth. */
  onlyOverEarlier: boolean;
  lit: boolean;
  /** sRGB and alpha. The waves multiply them. */
  color: [number, number, number, number];
  colorWave?: Wave;
  alphaWave?: Wave;
  /** Multiplies alpha by the strength of a highlight. */
  highlightAlpha: boolean;
  /** Where that highlight's lamp stands. Without it, it is the viewer's key light. */
  lamp?: Vec3;
  /** Multiplies by the vertices' colour or alpha, or by 1 minus that. */
  vertexColor?: 'stored' | 'inverted';
  vertexAlpha?: 'stored' | 'inverted';
  /** Multiplies alpha by the distance from the eye, as a part of this. */
  opaqueDistance?: number;
  /** `cover` makes the pass the fog itself. The others are what fades in the fog. */
  fog?: Fog & { effect: 'cover' | 'color' | 'alpha' | 'both' };
}

export function createPass(rest: Partial<Pass> = {}): Pass {
  return {
    textures: [],
    texturesPerSecond: 0,
    clamp: false,
    coordinates: { kind: 'stored', set: 0 },
    uvSteps: [],
    writesDepth: true,
    onlyOverEarlier: false,
    lit: true,
    color: [1, 1, 1, 1],
    highlightAlpha: false,
    ...rest,
  };
}

function fraction(value: number): number {
  return value - Math.floor(value);
}

const SHAPES: Record<Wave['shape'], (turns: number) => number> = {
  sine: (turns) => Math.sin(turns * 2 * Math.PI),
  triangle: (turns) => 1 - 4 * Math.abs(fraction(turns + 0.25) - 0.5),
  square: (turns) => (fraction(turns) < 0.5 ? 1 : -1),
  sawtooth: fraction,
  'inverse-sawtooth': (turns) => 1 - fraction(turns),
  noise: (turns) => noiseAt(0, turns),
};

export function waveAt({ shape, base, amplitude, phase, frequency }: Wave, time: number): number {
  return base + amplitude * SHAPES[shape](phase + frequency * time);
}

/** What a wave multiplies a colour or an alpha by, from 0 to 1. */
export function levelAt(wave: Wave | undefined, time: number): number {
  return wave ? Math.min(1, Math.max(0, waveAt(wave, time))) : 1;
}

/** Which of the pass's textures shows. */
export function textureSlotAt({ textures, texturesPerSecond }: Pass, time: number): number {
  return Math.max(0, Math.floor(time * texturesPerSecond + 1e-4)) % (textures.length || 1);
}

const stepMatrix = new Float32Array(6);

function aboutCentre(cosine: number, sine: number): void {
  const shiftU = 0.5 * (1 - cosine + sine);
  const shiftV = 0.5 * (1 - cosine - sine);
  mat2d.set(stepMatrix, cosine, sine, -sine, cosine, shiftU, shiftV);
}

/** Multiplies `matrix`, a `TextureBinding.transform`, by one step. Ripples are left to the shader. */
export function applyUvStep(matrix: Float32Array, step: UvStep, time: number): void {
  if (step.kind === 'ripple') return;
  if (step.kind === 'matrix') {
    stepMatrix.set(step.matrix);
  } else if (step.kind === 'scroll') {
    const { perSecond } = step;
    mat2d.set(stepMatrix, 1, 0, 0, 1, fraction(perSecond[0] * time), fraction(perSecond[1] * time));
  } else if (step.kind === 'turn') {
    aboutCentre(Math.cos(step.radiansPerSecond * time), Math.sin(step.radiansPerSecond * time));
  } else {
    aboutCentre(1 / (waveAt(step.wave, time) || 1), 0);
  }
  mat2d.multiply(matrix, stepMatrix, matrix);
}

export function isAnimated({ textures, uvSteps, colorWave, alphaWave }: Pass): boolean {
  const hasMovingUvs = uvSteps.some(({ kind }) => kind !== 'matrix');
  return textures.length > 1 || hasMovingUvs || !!colorWave?.frequency || !!alphaWave?.frequency;
}

import { mat2d } from 'gl-matrix';
import { noiseAt } from '../pose/effects/random';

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

/** One drawing of a surface, blended in sRGB over the passes before it. */
export interface Pass {
  /** Indices into the model's textures. Several are shown in turn; none means white. */
  textures: number[];
  texturesPerSecond: number;
  clamp: boolean;
  /** Takes its coordinates from the reflected view direction. */
  environment: boolean;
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
}

export function createPass(rest: Partial<Pass> = {}): Pass {
  return {
    textures: [],
    texturesPerSecond: 0,
    clamp: false,
    environment: false,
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

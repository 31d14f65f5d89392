import {
  createPass,
  type BlendFactor,
  type Coordinates,
  type Pass,
  type UvStep,
  type Wave,
} from '../../../../asset/model/pass';
import { toNumber } from '../scripts/lines';
import type { Directive } from './shader-script';

/** A pass whose images have yet to be found. */
export interface Stage {
  pass: Pass;
  images: { name: string; field: string }[];
  /** Set for `$lightmap`, which only maps have. */
  isLightmap: boolean;
  /** Set for `$diffuse`, which stands for the shader's `diffuseMap`. */
  namesDiffuse?: boolean;
  /** Set when no stage is written, and the surface's own kind of light applies. */
  isImplicit?: boolean;
}

const MAX_ANIMATION_IMAGES = 64;
const MAX_UV_STEPS = 8;
const RIPPLE_WAVELENGTH = 1024;
const DEFAULT_PORTAL_RANGE = 256;

const BLEND_SHORTHANDS = new Map<string, Pass['blend']>([
  ['add', ['one', 'one']],
  ['gl_add', ['one', 'one']],
  ['filter', ['dst-color', 'zero']],
  ['blend', ['src-alpha', 'one-minus-src-alpha']],
]);

const BLEND_FACTOR = /^(zero|one|(one-minus-)?(src|dst)-(color|alpha)|src-alpha-saturate)$/;

const ALPHA_TESTS = new Map<string, Pass['alphaTest']>([
  ['gt0', { keeps: 'above', cutoff: 0.5 / 255 }],
  ['lt128', { keeps: 'below', cutoff: 0.5 }],
  ['ge128', { keeps: 'above', cutoff: 0.5 }],
  ['ge192', { keeps: 'above', cutoff: 0.75 }],
]);

const WAVE_SHAPES = new Map<string, Wave['shape']>([
  ['triangle', 'triangle'],
  ['square', 'square'],
  ['sawtooth', 'sawtooth'],
  ['inversesawtooth', 'inverse-sawtooth'],
  ['noise', 'noise'],
  ['random', 'noise'],
]);

const VERTEX_ALPHAS = new Map<string, Pass['vertexAlpha']>([
  ['vertex', 'stored'],
  ['oneminusvertex', 'inverted'],
]);

/** Colours that come from the world's light. On a model, so do those of the vertices. */
const LIT_COLOR = /^(lightingdiffuse|lightingdiffuseentity|vertex|exactvertex)$/;

export function numbersOf(words: string[], length: number): number[] {
  const bare = words.flatMap((word) => word.split(/[()]/)).filter((word) => word !== '');
  return Array.from({ length }, (_, index) => toNumber(bare[index]));
}

export function waveOf([shape, ...words]: string[]): Wave {
  const [base, amplitude, phase, frequency] = numbersOf(words, 4);
  return { shape: WAVE_SHAPES.get(shape) ?? 'sine', base, amplitude, phase, frequency };
}

function blendFactor(word = ''): BlendFactor {
  const name = word.replace(/^gl_/, '').replaceAll('_', '-');
  return BLEND_FACTOR.test(name) ? (name as BlendFactor) : 'one';
}

function blendOf([first, second]: string[]): Pass['blend'] {
  const blend = BLEND_SHORTHANDS.get(first) ?? [blendFactor(first), blendFactor(second)];
  return blend[0] === 'one' && blend[1] === 'zero' ? undefined : blend;
}

function uvStepOf([kind, ...words]: string[]): UvStep | undefined {
  const [a, b, c, d, e, f] = numbersOf(words, 6);
  switch (kind) {
    case 'scroll':
      return { kind: 'scroll', perSecond: [a, b] };
    case 'scale':
      return { kind: 'matrix', matrix: [a, 0, 0, b, 0, 0] };
    case 'transform':
      return { kind: 'matrix', matrix: [a, b, c, d, e, f] };
    case 'swap':
      return { kind: 'matrix', matrix: [0, -1, 1, 0, 0, 1] };
    case 'rotate':
      return { kind: 'turn', radiansPerSecond: (-a * Math.PI) / 180 };
    case 'stretch':
      return { kind: 'stretch', wave: waveOf(words) };
    case 'turb': {
      const wave = waveOf(WAVE_SHAPES.has(words[0]) || words[0] === 'sin' ? words : ['', ...words]);
      return { kind: 'ripple', wave, wavelength: RIPPLE_WAVELENGTH };
    }
  }
  return undefined;
}

function coordinatesOf([kind, ...words]: string[]): Coordinates {
  if (kind === 'environment') return { kind };
  if (kind !== 'vector') return { kind: 'stored', set: kind === 'lightmap' ? 1 : 0 };
  const [a, b, c, d, e, f] = numbersOf(words, 6);
  return { kind: 'projected', u: [a, b, c], v: [d, e, f] };
}

function setColor(pass: Pass, [kind, ...words]: string[], isDiffuse: boolean): void {
  pass.lit = isDiffuse || LIT_COLOR.test(kind);
  if (kind === 'vertex' || kind === 'exactvertex') pass.vertexColor = 'stored';
  if (kind === 'vertex') pass.vertexAlpha ??= 'stored';
  if (kind === 'oneminusvertex') pass.vertexColor = 'inverted';
  // An entity's own colour is white unless the game's code changes it.
  if (kind === 'oneminusentity') pass.color.fill(0, 0, 3);
  if (kind === 'wave') pass.colorWave = waveOf(words);
  if (/^const(ant)?$/.test(kind)) pass.color.splice(0, 3, ...numbersOf(words, 3));
}

function setAlpha(pass: Pass, [kind, ...words]: string[]): void {
  pass.highlightAlpha = kind === 'lightingspecular';
  pass.vertexAlpha = VERTEX_ALPHAS.get(kind);
  if (kind === 'oneminusentity') pass.color[3] = 0;
  if (kind === 'portal') pass.opaqueDistance = toNumber(words[0]) || DEFAULT_PORTAL_RANGE;
  if (kind === 'wave') pass.alphaWave = waveOf(words);
  if (/^const(ant)?$/.test(kind)) pass.color[3] = toNumber(words[0]);
}

function setImages(stage: Stage, { keyword, values, path }: Directive): void {
  const isSequence = keyword.includes('anim');
  const names = isSequence ? values.slice(1, 1 + MAX_ANIMATION_IMAGES) : values.slice(0, 1);
  stage.isLightmap = keyword === 'lightmap' || names[0]?.toLowerCase() === '$lightmap';
  stage.namesDiffuse = names[0]?.toLowerCase() === '$diffuse';
  stage.images = names.filter((name) => !/^[$*]/.test(name)).map((name) => ({ name, field: path }));
  stage.pass.clamp = keyword.startsWith('clamp');
  if (isSequence) stage.pass.texturesPerSecond = toNumber(values[0]);
}

const IMAGE_KEYWORD = /^((clamp|oneshot)?(anim)?map|diffusemap|lightmap|map(16|32|comp|nocomp))$/;

export function readStage(directives: Directive[]): Stage {
  // The renderers that know `diffuseMap` light such a stage unasked.
  const isDiffuse = directives.some(
    ({ keyword, values }) =>
      keyword === 'diffusemap' ||
      (/^(stage|blend)$/.test(keyword) && /^diffusemap$/i.test(values[0] ?? '')),
  );
  const pass = createPass({ lit: isDiffuse });
  const stage: Stage = { pass, images: [], isLightmap: false };
  for (const directive of directives) {
    const { keyword } = directive;
    const words = directive.values.map((value) => value.toLowerCase());
    if (IMAGE_KEYWORD.test(keyword)) setImages(stage, directive);
    else if (keyword === 'blendfunc') pass.blend = blendOf(words);
    else if (keyword === 'alphafunc') pass.alphaTest = ALPHA_TESTS.get(words[0]);
    else if (keyword === 'depthfunc') pass.onlyOverEarlier = words[0] === 'equal';
    else if (keyword === 'rgbgen') setColor(pass, words, isDiffuse);
    else if (keyword === 'alphagen') setAlpha(pass, words);
    else if (/^(tc|tex)gen$/.test(keyword)) pass.coordinates = coordinatesOf(words);
    else if (keyword === 'tcmod' && pass.uvSteps.length < MAX_UV_STEPS) {
      const step = uvStepOf(words);
      if (step) pass.uvSteps.push(step);
    }
  }
  if (stage.isLightmap && pass.coordinates.kind === 'stored') pass.coordinates.set = 1;
  pass.writesDepth = !pass.blend || directives.some(({ keyword }) => keyword === 'depthwrite');
  return stage;
}

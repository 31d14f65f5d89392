import type {
  Between,
  Emitter,
  Launch,
  Ribbon as RibbonShape,
  Sprite,
} from '../../asset/model/effect';
import type { Vec3 } from '../../asset/model/vectors';
import type { RecordOf } from './container';
import {
  EMITTER_SHAPES,
  PARTICLE_TYPES,
  ParticleFlag,
  type Particles,
  type Ribbon,
} from './layout/emitters';
import type { Animated } from './layout/fields';
import type { Parameters } from './parameters';

export type ParticleRecord = RecordOf<typeof Particles>;
type RibbonRecord = RecordOf<typeof Ribbon>;
type Ramp = Record<'start' | 'middle' | 'end', Animated<number[]>>;

/** The bits of `moreFlags`. Older versions have a field for each. */
const MoreFlag = { hasRandomSpeed: 0x1, hasRandomLifespan: 0x2, isInWorldSpace: 0x8 };
const HEADINGS: Launch['heading'][] = ['aimed', 'outwards', 'up-or-down', 'any', 'any'];
const MAX_PARTICLES = 4096;
const BY_LENGTH = 1;

/** Each shape's volume, and the axes along which it extends. */
const VOLUMES: Partial<Record<(typeof EMITTER_SHAPES)[number], [Emitter['volume'], Vec3]>> = {
  plane: ['box', [1, 1, 0]],
  sphere: ['ellipsoid', [1, 1, 1]],
  box: ['box', [1, 1, 1]],
  cylinder: ['cylinder', [1, 1, 1]],
  disc: ['cylinder', [1, 1, 0]],
};

export function unitSprite(facing: Sprite['facing']): Sprite {
  return { kind: 'sprite', facing, size: [1, 1], pivot: [0.5, 0.5], unscaled: [false, false] };
}

/** Particles and ribbons share these members, so either's record can be read as the other's. */
function shared(record: ParticleRecord | RibbonRecord): ParticleRecord {
  return record as ParticleRecord;
}

function has(record: ParticleRecord, flag: keyof typeof MoreFlag): boolean {
  return !!(record.get(flag) ?? (record.get('moreFlags') ?? 0) & MoreFlag[flag]);
}

function rampOf(parameters: Parameters, { start, middle, end }: Ramp): Launch['colors'][0] {
  return [parameters.add(start), parameters.add(middle), parameters.add(end)];
}

/** What particles and ribbons have in common, with nothing left to chance but speed and life. */
function commonLaunch(record: ParticleRecord, parameters: Parameters): Launch {
  const range = (name: 'speed' | 'lifespan', isRandom: boolean): Between => {
    const { from, to } = record.get(name);
    const first = parameters.add(from);
    return [first, isRandom ? parameters.add(to) : first];
  };
  const [aboutX, aboutY] = record.get('angles');
  const size = parameters.add(record.get('size'));
  const colors = rampOf(parameters, record.get('color'));
  const [colorMiddle, alphaMiddle] = record.get('colorMidTimes') ?? [];
  const [mass] = record.get('mass');
  return {
    life: range('lifespan', has(record, 'hasRandomLifespan')),
    speed: range('speed', has(record, 'hasRandomSpeed')),
    aim: [parameters.add(aboutX), parameters.add(aboutY)],
    heading: 'aimed',
    size: [size, size],
    colors: [colors, colors],
    middles: record.get('midTimes') ?? [
      record.get('sizeMidTime') ?? 0.5,
      colorMiddle,
      alphaMiddle,
      0.5,
    ],
    drag: Math.max(record.get('drag') / (mass > 0 ? mass : 1), 0) || 0,
    lift: record.get('gravity')[2] || 0,
  };
}

function emitterWith(record: ParticleRecord, launch: Launch): Emitter {
  return {
    kind: 'emitter',
    sprite: unitSprite('camera'),
    rate: 0,
    limit: 0,
    life: 0,
    volume: 'box',
    halfSize: [0, 0, 0],
    onSurface: false,
    spread: 0,
    travel: { speed: 0, acceleration: 0 },
    gravity: [0, 0, 0],
    colors: [
      [1, 1, 1, 1],
      [1, 1, 1, 1],
    ],
    scales: [1, 1],
    spins: [0, 0],
    randomFrame: false,
    aligned: false,
    bound: !has(record, 'isInWorldSpace'),
    modifiers: [],
    launch,
  };
}

function formOf(record: ParticleRecord): Launch['form'] {
  const type = PARTICLE_TYPES.at(record.get('particleType'));
  if (type === 'ray') return type;
  if (type === 'ground' || type === 'ground tail' || type === 'collision') return 'level';
  if (type !== 'tail' && type !== 'trailing tail') return undefined;
  const flags = record.get('flags');
  const bySpeed =
    flags & ParticleFlag.fixedTail ? 'no' : flags & ParticleFlag.limitedTail ? 'limited' : 'free';
  return { tail: record.get('tailLength') || 0, bySpeed };
}

/** The emitter of a particle system. Its rate is its own, or that of one of its copies. */
export function particleEmitter(
  record: ParticleRecord,
  parameters: Parameters,
  rate: Animated<number>,
  burst: Animated<number>,
): Emitter {
  const launch = commonLaunch(record, parameters);
  const spin = parameters.add(record.get('rotation'));
  const [aboutX, aboutY] = record.get('spread');
  Object.assign(launch, {
    births: parameters.addBirths(rate, burst),
    scatter: [parameters.add(aboutX), parameters.add(aboutY)],
    heading: HEADINGS.at(record.get('emissionType')) ?? 'aimed',
    volume: {
      size: parameters.add(record.get('emitterSize')),
      radius: parameters.add(record.get('emitterRadius')),
    },
    spin: [
      spin,
      record.get('hasRandomRotation') ? parameters.add(record.get('randomRotation')) : spin,
    ],
    flipbook: { frames: record.get('flipbookFrames'), middle: record.get('flipbookMidTime') || 0 },
    form: formOf(record),
  } satisfies Partial<Launch>);
  if (record.get('hasRandomSize')) launch.size[1] = parameters.add(record.get('randomSize'));
  if (record.get('hasRandomColor'))
    launch.colors[1] = rampOf(parameters, record.get('randomColor'));

  const type = PARTICLE_TYPES.at(record.get('particleType'));
  const flags = record.get('flags');
  const isFlat =
    launch.form === 'level' || type === 'heading' || type === 'emitter' || type === 'world';
  const [volume, halfSize] = VOLUMES[EMITTER_SHAPES.at(record.get('emitterShape')) ?? 'point'] ?? [
    'box',
    [0, 0, 0],
  ];
  return {
    ...emitterWith(record, launch),
    sprite: unitSprite(isFlat ? 'fixed' : 'camera'),
    rate: Math.max(rate.initial, 0) || 0,
    limit: Math.min(record.get('mostParticles'), MAX_PARTICLES),
    volume,
    halfSize,
    onSurface: !!(flags & ParticleFlag.hollow) && volume !== 'box',
    randomFrame: !!(flags & ParticleFlag.randomFrame),
    aligned: type === 'heading',
  };
}

export function ribbonShape(record: RibbonRecord, parameters: Parameters): RibbonShape {
  const launch = commonLaunch(shared(record), parameters);
  return {
    kind: 'ribbon',
    emitter: emitterWith(shared(record), launch),
    // Tubes and stars look much the same from every side.
    facesCamera: record.get('ribbonType') !== 1,
    length:
      record.get('cullMethod') === BY_LENGTH ? parameters.add(record.get('length')) : undefined,
  };
}

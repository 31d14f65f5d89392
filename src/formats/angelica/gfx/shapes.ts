import type { Emitter, Look, Shape, Sprite } from '../../../asset/model/effect';
import type { Vec3 } from '../../../asset/model/vectors';
import type { Section } from '../text/sections';
import { unpackArgb } from '../text/values';
import { readModifiers } from './controllers';
import type { ElementType } from './grammar';
import { readGrid, readRing } from './sheets';

/** The game keeps no more particles alive for one emitter. */
const MAX_PARTICLES = 750;

export function typeOf(element: Section): ElementType {
  return element.tree.node.type as ElementType;
}

export function readLook(element: Section, texture: number): Look {
  const count = (key: string) => Math.max(1, Math.floor(element.number(key)));
  const scrolls = element.flag('TileMode');
  const speed = (axis: number) => (scrolls ? element.number('TexSpeed', 0, axis) : 0);
  const isLight = typeOf(element) === 'Light';
  const blend = element.blend();
  return {
    texture,
    blend: isLight ? 'add' : blend,
    columns: count('TexCol'),
    rows: count('TexRow'),
    frameSeconds: scrolls ? 0 : element.number('TexInterval') / 1000,
    scroll: [speed(0), speed(1)],
    flipU: element.flag('UReverse'),
    flipV: element.flag('VReverse'),
    swapUv: element.flag('UVExchg'),
  };
}

/** A decal's `Width` and `Height` count from its middle, as the files' own bounding boxes show. */
function readDecal(element: Section, facing: Sprite['facing']): Sprite {
  return readSprite(element, facing, [2 * element.number('Width'), 2 * element.number('Height')]);
}

function readSprite(element: Section, facing: Sprite['facing'], size: Sprite['size']): Sprite {
  return {
    kind: 'sprite',
    facing,
    size,
    pivot: [element.number('OrgPt', 0.5, 0), element.number('OrgPt', 0.5, 1)],
    unscaled: [element.flag('NoScale', 0), element.flag('NoScale', 1)],
  };
}

function readEmitter(element: Section, volume: Emitter['volume']): Emitter {
  const quota = element.number('Quota', -1);
  const life = Math.max(0, element.number('TTL'));
  const pull = element.number('Acc');
  const color = (key: string) => unpackArgb(element.number(key, -1));
  const size = element.vector<Vec3>('AreaSize', [0, 0, 0]);
  return {
    kind: 'emitter',
    sprite: readSprite(element, element.flag('3DParticle') ? 'fixed' : 'camera', [
      element.number('ParticleWidth'),
      element.number('ParticleHeight'),
    ]),
    rate: Math.max(0, element.number('EmissionRate')),
    limit: quota > 0 ? Math.min(quota, MAX_PARTICLES) : MAX_PARTICLES,
    life,
    volume,
    halfSize: size,
    onSurface: element.flag('IsSurface'),
    spread: element.number('Angle'),
    travel: { speed: element.number('Speed'), acceleration: element.number('ParAcc') },
    gravity: element.vector<Vec3>('AccDir', [0, 0, 0]).map((part) => part * pull) as Vec3,
    colors: [color('ColorMin'), color('ColorMax')],
    scales: [element.number('ScaleMin', 1), element.number('ScaleMax', 1)],
    spins: [element.number('RotMin'), element.number('RotMax')],
    randomFrame: element.flag('InitRandomTexture'),
    aligned: element.flag('Facing'),
    bound: element.flag('IsBind'),
    modifiers: readModifiers(element.list('affectors'), life),
  };
}

/** What is drawn for an element that needs no other file's contents, if anything is. */
export function readShape(element: Section): Shape | undefined {
  // This is a distortion effect, whose texture is not drawn as colour.
  if (element.flag('Warp')) return undefined;
  switch (typeOf(element)) {
    case 'Decal3D':
      return readDecal(element, element.flag('RotFromView') ? 'axial' : 'fixed');
    case 'Decal2D':
      return readDecal(element, 'camera');
    case 'DecalBillboard':
      return readDecal(element, 'crossed');
    case 'Trail': {
      const end = (key: string) => element.vector<Vec3>(key, [0, 0, 0]);
      const life = element.number('SegLife') / 1000;
      return { kind: 'trail', edge: [end('OrgPos1'), end('OrgPos2')], life };
    }
    case 'PointParticles':
    case 'BoxParticles':
    case 'MultiplaneParticles':
    case 'CurveParticles':
      return readEmitter(element, 'box');
    case 'EllipsoidParticles':
      return readEmitter(element, 'ellipsoid');
    case 'CylinderParticles':
      return readEmitter(element, 'cylinder');
    case 'Light':
      return { kind: 'light', range: element.number('Range') };
    case 'Ring':
      return readRing(element);
    case 'GridDecal3D':
    case 'GridDecal2D':
      return readGrid(element);
    default:
      return undefined;
  }
}

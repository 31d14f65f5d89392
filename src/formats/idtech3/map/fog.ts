import { SORT, type Material } from '../../../asset/model/material';
import { createPass, type Fog, type Pass } from '../../../asset/model/pass';
import type { Vec3 } from '../../../asset/model/vectors';
import type { StoredArray } from '../../../binary/struct/record-reader';
import type { ShaderLibrary } from '../../shared/idtech/shaders/shader-library';
import { numbersOf } from '../../shared/idtech/shaders/stage-pass';
import { linesWith } from '../../shared/idtech/shaders/surface-settings';
import type { MapFile } from './read-map';

export interface ColoredFog extends Fog {
  color: Vec3;
}

/** The engines refuse a map with more. */
const MAX_FOGS = 256;
const EVERYWHERE: Fog['plane'] = [0, 0, 0, 1];

/** A see-through surface cannot be painted over, so it fades in the way that its blending allows. */
const FADES = new Map<string, NonNullable<Pass['fog']>['effect']>([
  ['one,one', 'color'],
  ['zero,one-minus-src-color', 'color'],
  ['src-alpha,one-minus-src-alpha', 'alpha'],
  ['one,one-minus-src-alpha', 'both'],
]);

function rowOf<T>(rows: StoredArray<T> | undefined, index = -1): T | undefined {
  return rows && index >= 0 && index < rows.count ? rows.at(index) : undefined;
}

function planeOf(
  { brushes, brushSides, planes }: MapFile,
  brush: number,
  side: number,
): Fog['plane'] {
  const firstSide = side < 0 ? undefined : rowOf(brushes, brush)?.firstSide;
  if (firstSide === undefined) return EVERYWHERE;
  const plane = rowOf(planes, rowOf(brushSides, firstSide + side)?.plane);
  if (!plane) return EVERYWHERE;
  const [x, y, z] = plane.normal;
  return [-x, -y, -z, plane.distance];
}

/** The map's fog volumes. Without its shader, nothing is known of one. */
export async function readFogs(map: MapFile, shaders: ShaderLibrary) {
  const fogs: (ColoredFog | undefined)[] = [];
  for (let index = 0; map.fogs && index < Math.min(map.fogs.count, MAX_FOGS); index++) {
    const { name, brush, visibleSide } = map.fogs.at(index);
    const shader = await shaders.find(name, map.context, `fogs[${index}].name`);
    const words = shader && linesWith(shader, 'fogparms').at(-1);
    const [red, green, blue, depth] = numbersOf(words ?? [], 4);
    const plane = planeOf(map, brush, visibleSide);
    fogs.push(words && { color: [red, green, blue], depth: Math.max(1, depth), plane });
  }
  return fogs;
}

/** The passes of a material that lies in the fog. `isBoundary` is for the fog's own surface. */
export function foggedPasses(
  material: Material,
  { color, ...fog }: ColoredFog,
  isBoundary: boolean,
): Pass[] {
  const { passes = [], sort = SORT.opaque } = material;
  const isSolid = sort < SORT.decal;
  const faded = passes.map((pass) => {
    const effect = passes[0].blend && FADES.get(String(pass.blend));
    return effect ? { ...pass, fog: { ...fog, effect } } : pass;
  });
  if (!isSolid && !isBoundary) return faded;
  const cover = createPass({
    color: [...color, 1],
    blend: ['src-alpha', 'one-minus-src-alpha'],
    lit: false,
    writesDepth: false,
    onlyOverEarlier: isSolid,
    fog: { ...fog, effect: 'cover' },
  });
  return [...faded, cover];
}

import type { Material } from '../../asset/model/material';
import type { Geometry, Model } from '../../asset/model/model';
import { meshStates, type Look } from '../../asset/model/parts';
import type { Vec3 } from '../../asset/model/vectors';
import { triangleCross } from '../../asset/pose/measure';

/** The share of a model's surface from which its blending decides the backdrop. */
const DECIDING_SHARE = 0.25;
const MAX_SAMPLED_TRIANGLES = 200;

/** A surface that only darkens needs an opaque, pale colour behind it. */
export const PALE_BACKGROUND = '#b4b9c2';

function areaOf({ positions, indices }: Geometry): number {
  const step = Math.ceil(indices.length / 3 / MAX_SAMPLED_TRIANGLES);
  const cross: Vec3 = [0, 0, 0];
  let area = 0;
  for (let corner = 0; corner < indices.length; corner += step * 3) {
    area += Math.hypot(...triangleCross(positions, indices, corner, cross)) * step;
  }
  return area;
}

/** The backdrop that a model needs whatever the theme: added light does not show on a pale one. */
export function neededBackdrop(model: Model, look: Look): 'dark' | 'pale' | undefined {
  if (model.isLevel || model.effects?.some((effect) => effect.isSubject)) return 'dark';
  if (!model.materials.some(({ blend }) => blend === 'add' || blend === 'multiply'))
    return undefined;
  const areas: Partial<Record<Material['blend'], number>> = {};
  let total = 0;
  meshStates(model, look).forEach(({ drawn, material }, index) => {
    const area = drawn ? areaOf(model.meshes[index].geometry) : 0;
    const { blend } = model.materials[material];
    areas[blend] = (areas[blend] ?? 0) + area;
    total += area;
  });
  if ((areas.add ?? 0) > total * DECIDING_SHARE) return 'dark';
  return (areas.multiply ?? 0) > total * (1 - DECIDING_SHARE) ? 'pale' : undefined;
}

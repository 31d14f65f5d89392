import type { MapSlot } from '../../asset/model/material';
import { lodCount } from '../../asset/model/model';
import type { BakedModel } from './baked-model';

/** What a model can have, and a format may lack. */
const FEATURES = {
  clips: ['animation', ({ model }) => model.clips.length > 0],
  bones: ['the skeleton', ({ model }) => model.nodes.some(({ kind }) => kind === 'bone')],
  tags: ['tags', ({ model }) => model.nodes.some(({ kind }) => kind === 'tag')],
  vertexAnimation: [
    'vertex and morph animation',
    (baked) => baked.animates('frame') || baked.animates('morph'),
  ],
  morphs: ['morph targets', ({ model }) => model.morphs.length > 0],
  visibility: ['animated visibility', (baked) => baked.animates('visible')],
  colorAnimation: ['animated colours', (baked) => baked.animates('color')],
  events: ['clip events', ({ clips }) => clips.some(({ clip }) => clip.events?.length)],
  vertexColors: ['vertex colours', ({ surfaces }) => surfaces.some(({ colors }) => colors)],
  uvs: ['UVs', ({ surfaces }) => surfaces.some(({ mesh }) => mesh.geometry.uvs.length > 0)],
  uvSets: [
    'further UV sets',
    ({ surfaces }) => surfaces.some(({ mesh }) => mesh.geometry.uvs.length > 1),
  ],
  blending: [
    'blend modes',
    ({ surfaces }) => surfaces.some(({ material }) => material.blend !== 'opaque'),
  ],
  doubleSided: [
    'two-sided drawing',
    ({ surfaces }) => surfaces.some(({ material }) => material.doubleSided),
  ],
  passes: ['shader stages', ({ surfaces }) => surfaces.some(({ material }) => material.passes)],
  variants: ['other skins', ({ model }) => model.variants.length > 1],
  lods: ['other levels of detail', ({ model }) => lodCount(model) > 1],
  effects: ['effects', ({ model }) => !!model.effects?.length],
  billboards: ['billboards', ({ model }) => model.nodes.some(({ billboard }) => billboard)],
  helpers: ['helper shapes', ({ model }) => model.helpers.length > 0],
} satisfies Record<string, [label: string, isPresent: (baked: BakedModel) => boolean]>;

export type Feature = keyof typeof FEATURES;

/** Notes all that the model has beyond `held`, and the maps beyond `slots`. */
export function noteLosses(
  baked: BakedModel,
  held: readonly Feature[],
  slots: readonly MapSlot[],
): void {
  const features = Object.entries(FEATURES).flatMap(([feature, [label, isPresent]]) =>
    !held.includes(feature as Feature) && isPresent(baked) ? label : [],
  );
  const maps = baked.surfaces
    .flatMap(({ material }) => Object.entries(material.maps))
    .filter(([slot, binding]) => binding && !slots.includes(slot as MapSlot))
    .map(([slot]) => `${slot === 'baseColor' ? 'colour' : slot} maps`);
  const lost = [...features, ...new Set(maps)];
  if (lost.length > 0) baked.notes.add(`the format does not hold: ${lost.join(', ')}`);
}

/** Notes a displacement of vertices, if it is large enough to see. */
export function noteError(baked: BakedModel, cause: string, distance: number, advice = ''): void {
  const share = distance / Math.max(...baked.restBounds.size);
  if (!(share > 0.001 && share < Infinity)) return;
  const percent = Number((share * 100).toPrecision(2));
  baked.notes.add(`${cause} moves vertices by up to ${percent}% of the model's size${advice}`);
}

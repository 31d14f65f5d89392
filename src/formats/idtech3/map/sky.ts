import { createPass, type Coordinates } from '../../../asset/model/pass';
import { toNumber } from '../../shared/idtech/scripts/lines';
import type { Directive } from '../../shared/idtech/shaders/shader-script';
import type { Stage } from '../../shared/idtech/shaders/stage-pass';

const PLANET_RADIUS = 4096;
const DEFAULT_CLOUD_HEIGHT = 512;

/** By the ending of the image's name. */
const BOX_SIDES: Record<string, Coordinates> = {
  rt: { kind: 'sky-box', forward: [1, 0, 0], right: [0, -1, 0], up: [0, 0, 1] },
  lf: { kind: 'sky-box', forward: [-1, 0, 0], right: [0, 1, 0], up: [0, 0, 1] },
  bk: { kind: 'sky-box', forward: [0, 1, 0], right: [1, 0, 0], up: [0, 0, 1] },
  ft: { kind: 'sky-box', forward: [0, -1, 0], right: [-1, 0, 0], up: [0, 0, 1] },
  up: { kind: 'sky-box', forward: [0, 0, 1], right: [0, -1, 0], up: [-1, 0, 0] },
  dn: { kind: 'sky-box', forward: [0, 0, -1], right: [0, -1, 0], up: [1, 0, 0] },
};

function boxStages(box: string, field: string): Stage[] {
  return Object.entries(BOX_SIDES).map(([side, coordinates]) => ({
    pass: createPass({ coordinates, clamp: true, lit: false }),
    images: [{ name: `${box}_${side}.tga`, field }],
    isLightmap: false,
  }));
}

/** The box that `skyParms` names, and over it the shader's own stages as layers of cloud. */
export function skyStages(
  { values: [box = '-', height], path }: Directive,
  layers: Stage[],
): Stage[] {
  for (const { pass } of layers) {
    const cloudHeight = toNumber(height) || DEFAULT_CLOUD_HEIGHT;
    pass.coordinates = { kind: 'clouds', height: cloudHeight, planetRadius: PLANET_RADIUS };
  }
  if (box !== '-') return [...boxStages(box, path), ...layers];
  if (layers.length > 0 && !layers[0].pass.blend) return layers;
  const night = createPass({ color: [0, 0, 0, 1], lit: false });
  return [{ pass: night, images: [], isLightmap: false }, ...layers];
}

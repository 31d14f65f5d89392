import type { Conventions } from '../../asset/model';

export const ID_TECH_CONVENTIONS: Conventions = {
  up: '+z',
  forward: '+x',
  handedness: 'right',
  winding: 'clockwise',
  uvOrigin: 'top',
  metresPerUnit: 0.0254,
};

/** Models state no rate. This is the usual one in the games' animation configs. */
export const ID_TECH_FPS = 20;

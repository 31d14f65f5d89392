import type { Conventions } from '../../asset/model';

export const TOTAL_WAR_CONVENTIONS: Conventions = {
  up: '+y',
  forward: '+z',
  handedness: 'left',
  winding: 'clockwise',
  uvOrigin: 'top',
  metresPerUnit: 1,
};

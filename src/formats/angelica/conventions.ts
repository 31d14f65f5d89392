import type { Conventions } from '../../asset/model';

export const ANGELICA_CONVENTIONS: Conventions = {
  up: '+y',
  forward: '+z',
  handedness: 'left',
  winding: 'clockwise',
  uvOrigin: 'top',
  metresPerUnit: 1,
};

/** Names and paths are in this code page even in Russian and English clients. */
export const GBK = 'gbk';

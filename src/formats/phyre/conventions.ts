import { createModel, type Conventions, type LazyModel } from '../../asset/model/model';

/** Textures are stored bottom row first, and v = 0 is the first stored row. */
const CONVENTIONS: Conventions = {
  up: '+y',
  forward: '+z',
  handedness: 'right',
  winding: 'counter-clockwise',
  uvOrigin: 'bottom',
  metresPerUnit: 1,
};

export function createPhyreModel(): LazyModel {
  return createModel(CONVENTIONS, {
    caveat: 'No real game model has verified PhyreEngine support',
  });
}

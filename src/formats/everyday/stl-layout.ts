import type { Conventions } from '../../asset/model/model';
import { hexOf } from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { f32, u16 } from '../../binary/struct/scalars';
import { Y_UP } from '../shared/authoring';

/** The file states neither. Printers and CAD programs take Z up and millimetres. */
export const CONVENTIONS: Conventions = { ...Y_UP, up: '+z', forward: '-y', metresPerUnit: 0.001 };

export const HEADER_BYTES = 80;
const point = vector(f32, 3);
export const Facet = struct('Facet', {
  normal: point,
  a: point,
  b: point,
  c: point,
  color: hexOf(u16),
});

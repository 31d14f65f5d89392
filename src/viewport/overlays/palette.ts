import type { Model } from '../../asset/model/model';
import { helperOverlayId } from '../../state/view/overlays';

/** The viewport's colours. They are the same in both themes, and readable on either backdrop. */
export const PALETTE = {
  selection: '#ffa028',
  bone: '#8fb4e8',
  /** One for each group of helpers, in turn. */
  helpers: ['#2fc7a0', '#e86fb0', '#5aa9ff', '#d8c23a', '#b08cff', '#f0705a'],
  bounds: '#9aa3b2',
  wire: '#1d2530',
  grid: '#808894',
  /** X, Y and Z. */
  axes: ['#f0566a', '#74b833', '#4a90f0'],
};

/** The colour of each group of helpers, by its overlay. */
export function helperColors({ helpers }: Model): Map<string, string> {
  const ids = [...new Set(helpers.map(({ group }) => helperOverlayId(group)))];
  return new Map(ids.map((id, index) => [id, PALETTE.helpers[index % PALETTE.helpers.length]]));
}

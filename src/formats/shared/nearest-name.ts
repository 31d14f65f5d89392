import { distance } from 'fastest-levenshtein';

/** Longer names are cut, since comparing two costs the product of their lengths. */
const MAX_COMPARED_LENGTH = 256;
const MAX_CANDIDATES = 20_000;

export interface NearestName {
  name: string;
  /** How many letters must change, if case is ignored. */
  edits: number;
  /** Near enough to pass for a slip of the hand. */
  isClose: boolean;
}

const comparable = (name: string) => name.slice(-MAX_COMPARED_LENGTH).toLowerCase();

export function nearestName(wanted: string, names: Iterable<string>): NearestName | undefined {
  const sought = comparable(wanted);
  let best: { name: string; edits: number } | undefined;
  let compared = 0;
  for (const name of names) {
    const other = comparable(name);
    if (best && Math.abs(other.length - sought.length) >= best.edits) continue;
    const edits = distance(sought, other);
    if (!best || edits < best.edits) best = { name, edits };
    if (++compared === MAX_CANDIDATES) break;
  }
  const allowed = Math.min(4, Math.ceil(sought.length / 5));
  return best && { ...best, isClose: best.edits <= allowed };
}

/** Ends a message that says a name does not exist. */
export function suggestion(nearest: NearestName | undefined): string {
  return nearest ? `; the nearest is "${nearest.name}"` : '';
}

import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Sample } from '../format';

/** A detector for formats that begin with one of these byte strings. */
export function byMagic(...magics: string[]): (sample: Sample) => Match {
  return ({ head }) => (magics.some((magic) => startsWith(head, magic)) ? Match.certain : Match.no);
}

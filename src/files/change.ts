import { concatBytes } from '../binary/struct/byte-cursor';

// The library database stores changes, so these types may only gain optional members.

/** Puts `bytes` in the place of the `length` bytes at `offset`. */
export interface Splice {
  offset: number;
  length: number;
  bytes: Uint8Array;
}

/** One step of editing, as plain data. It names bytes only, so no decoder is needed to redo it. */
export interface Change {
  file: string;
  /** What was changed, and how, for a list of changes. */
  subject: string;
  before?: string;
  after?: string;
  /** The field that was changed, or the first of several. */
  field?: string;
  /** In ascending order, with offsets that count in the bytes before this change. */
  splices?: Splice[];
  /** What `ChangeOverlay.baseOf` gave. It tells whether the file is still the one that was changed. */
  base: number;
  /** All the content of an entry that is replaced or added. Null removes the entry. */
  content?: Blob | null;
}

/** A change is `stale` if its file is another by now, and `missing` if that is not there at all. */
export type ChangeStatus = 'applied' | 'stale' | 'missing';

export function growthOf({ splices = [] }: Change): number {
  return splices.reduce((sum, { length, bytes }) => sum + bytes.length - length, 0);
}

/** `bytes` may be overwritten, which spares a copy of a large file for each small change. */
export function applySplices(bytes: Uint8Array, splices: readonly Splice[]): Uint8Array {
  if (splices.every((splice) => splice.bytes.length === splice.length)) {
    for (const splice of splices) bytes.set(splice.bytes, splice.offset);
    return bytes;
  }
  const pieces: Uint8Array[] = [];
  let reached = 0;
  for (const splice of splices) {
    pieces.push(bytes.subarray(reached, splice.offset), splice.bytes);
    reached = splice.offset + splice.length;
  }
  return concatBytes([...pieces, bytes.subarray(reached)]);
}

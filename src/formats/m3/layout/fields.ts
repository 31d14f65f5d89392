import { fileName, hexOf, indexInto, offsetOf } from '../../../binary/struct/annotations';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { struct, vector } from '../../../binary/struct/composites';
import { annotate, type Field } from '../../../binary/struct/field';
import { f32, i16, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { decodeTextAt, fixedString } from '../../../binary/struct/strings';
import type { Scope } from './description';

const INDEX_OFFSET_AT = 4;
/** Any number of records can share one string, so each reading of it has to be cheap. */
const MAX_TEXT_LENGTH = 1024;

/** The first `count` elements of the chunk at `entry` in the index. */
export interface ChunkReference {
  count: number;
  entry: number;
}

function referenceField(size: number): Field<ChunkReference> {
  return {
    type: 'reference',
    size,
    read(cursor) {
      const stored = cursor.fork(cursor.origin + cursor.claim(size));
      return { count: u32.read(stored), entry: u32.read(stored) };
    },
    present: ({ count, entry }) =>
      count === 0
        ? { value: 0, meaning: 'none' }
        : { value: count, meaning: `in chunk ${entry}`, link: { path: `chunks[${entry}]` } },
  };
}

function textPlace(cursor: ByteCursor, { count, entry }: ChunkReference) {
  const indexOffset = u32.read(cursor.fork(INDEX_OFFSET_AT));
  const stored = cursor.fork(indexOffset + entry * IndexEntry.size);
  if (count === 0 || !stored.has(IndexEntry.size)) return undefined;
  return { offset: IndexEntry.read(stored).offset, length: Math.min(count, MAX_TEXT_LENGTH) };
}

export function reference({ isBeta }: Scope): Field<ChunkReference> {
  return referenceField(isBeta ? 8 : 12);
}

/** A reference to a `CHAR` chunk, read as the text that it leads to. */
export function text(scope: Scope): Field<string> {
  const stored = reference(scope);
  return {
    type: 'string reference',
    size: stored.size,
    read(cursor) {
      // A name that cannot be reached is empty, which costs less than the record that holds it.
      const place = textPlace(cursor, stored.read(cursor));
      return place ? decodeTextAt(cursor.bytes, place.offset, place.length) : '';
    },
    storage(cursor) {
      const place = textPlace(cursor, stored.read(cursor));
      return place && { field: fixedString(place.length), offset: place.offset };
    },
    present: (value) => ({ value }),
  };
}

export function path(scope: Scope): Field<string> {
  return fileName(text(scope));
}

/** Tags are stored backwards, and `COL` has only three letters. */
export function tagName(code: number): string {
  const name = String.fromCharCode(code >>> 24, (code >> 16) & 255, (code >> 8) & 255, code & 255);
  return name.replace('\0', '');
}

export const tag = annotate(u32, (code) => ({ value: tagName(code) }));

export const IndexEntry = struct('IndexEntry', {
  name: tag,
  offset: offsetOf(u32),
  count: u32,
  version: u32,
});

export const vec2 = vector(f32, 2);
export const vec3 = vector(f32, 3);
export const vec4 = vector(f32, 4);
export const matrix = vector(f32, 16, 4);
export const bounds = struct('Bounds', { min: vec3, max: vec3, radius: f32 });
export const bgra = annotate(vector(u8, 4), ([b, g, r, a]) => ({
  color: [r, g, b, a].map((channel) => channel / 255),
}));

export const bone16 = indexInto(i16, 'bones');
export const bone32 = indexInto(i32, 'bones');
export const material32 = indexInto(i32, 'materials');

export const NO_ID = 0xffffffff;

/** A value that sequences drive through its `id`. */
export interface Animated<T> {
  id: number;
  initial: T;
  isStepped: boolean;
}

export function animated<T>(value: Field<T>): Field<Animated<T>> {
  const stored = struct(`Animated<${value.type}>`, {
    interpolation: u16,
    flags: hexOf(u16),
    id: hexOf(u32),
    initial: value,
    neutral: value,
    unused: i32,
  });
  return {
    ...stored,
    write: undefined,
    storage: ({ offset }) => ({ field: value, offset: offset + stored.offsets.initial }),
    read(cursor) {
      const { id, initial, interpolation } = stored.read(cursor);
      return { id, initial, isStepped: interpolation === 0 };
    },
    present: ({ initial }, at) => value.present?.(initial, at) ?? {},
  };
}

export const animatedFloat = animated(f32);
export const animatedVec2 = animated(vec2);
export const animatedVec3 = animated(vec3);
export const animatedColor = animated(bgra);
export const animatedFlag = animated(u32);
export const animatedShort = animated(i16);

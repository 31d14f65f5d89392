import { checked, countOf, offsetOf } from '../../../binary/struct/annotations';
import { vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';

// The fields that all of the engine's binary formats are made of.
export const name = fixedString(64);
export const count = countOf(i32);
export const vec3 = vector(f32, 3);
export const recordOffset = offsetOf(i32, 'record');

export function versionOf(expected: number): Field<number> {
  return checked(i32, `version ${expected}`, (version) => version === expected);
}

/** Without this, a lying file could have every record share, and multiply, the same data. */
export function checkRecordSize(record: RecordReader, size: number, minSize: number): void {
  if (size >= minSize) return;
  const message = `expected a record of at least ${minSize} bytes, found ${size}`;
  throw record.fault('header.endOffset', message);
}

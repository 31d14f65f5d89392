import { FormatError } from '../../../binary/format-error';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { storedAt } from '../../../binary/struct/codec';
import { previewBytes, rawBytes, strideRows } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { parseBoolean } from '../../../binary/struct/parse-value';
import { f32, f64, i16, i32, i8, u16, u32, u8 } from '../../../binary/struct/scalars';
import type { FieldDisplay, TreeNode } from '../../../binary/tree/tree-node';
import { writeInteger64 } from '../../shared/exact-numbers';
import type { RedNode } from './tree-property';

/** A node without its name and place. */
export type Shown = Partial<RedNode>;

const MAX_DEPTH = 64;
const MAX_UNSHORTENED_ARRAY_LENGTH = 64;

/** It shows as decimal text, since ids and masks use all 64 bits. */
function integer64(type: string, isSigned = false): Field<string> {
  return {
    type,
    size: 8,
    read(cursor) {
      const bits = cursor.view.getBigUint64(cursor.claim(8), true);
      return String(isSigned ? BigInt.asIntN(64, bits) : bits);
    },
    write: (sink, value) => writeInteger64(sink, value, isSigned),
    present: (value) => ({ value }),
  };
}

const bool: Field<number> = {
  ...u8,
  parse: (text) => Number(parseBoolean(text)),
  present: (value) => ({ value: value !== 0 }),
};
const IDS = ['CRUID', 'TweakDBID', 'CDateTime', 'gamedataLocKeyWrapper', 'MessageResourcePath'];

/** The types that files and packages store alike. */
export const FIXED_TYPES = new Map<string, Field<unknown>>([
  ...Object.entries({ Int8: i8, Uint8: u8, Int16: i16, Uint16: u16, Int32: i32, Uint32: u32 }),
  ...Object.entries({ Bool: bool, Float: f32, Double: f64, CGUID: rawBytes(16) }),
  ...[...IDS, 'Uint64'].map((type) => [type, integer64(type)] as const),
  ['Int64', integer64('Int64', true)],
]);

/** The type of the items of `array:T`, `static:N,T` or `[N]T`. */
export function itemTypeOf(type: string): string | undefined {
  return /^(?:array:|static:\d+,|\[\d+\])(.+)/.exec(type)?.[1];
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new FormatError(`values nest more than ${MAX_DEPTH} deep`);
}

export function nameAt(names: readonly string[], cursor: ByteCursor): string {
  const index = u16.read(cursor);
  if (index < names.length) return names[index];
  const message = `expected one of the ${names.length} names, found name ${index}`;
  throw new FormatError(message, { offset: cursor.offset - 2 });
}

export function showFixed(field: Field<unknown>, cursor: ByteCursor): Shown {
  const stored = storedAt(field, cursor.offset);
  return { ...field.present?.(field.read(cursor), 0), field: stored };
}

export function showFixedArray(field: Field<unknown>, count: number, cursor: ByteCursor): Shown {
  const rows = strideRows(field, count, cursor.fork(), count > MAX_UNSHORTENED_ARRAY_LENGTH);
  cursor.claim(count * field.size);
  return { rows };
}

export function showItems(items: RedNode[]): Shown {
  return { rows: { count: items.length, at: (index) => items[index], ordered: true } };
}

export function showRest(cursor: ByteCursor): Shown {
  return { meaning: previewBytes(cursor.take(cursor.remaining)) };
}

const COLOR_RANGES = new Map([
  ['Color', 255],
  ['HDRColor', 1],
]);
const COMPONENTS = /^(Vector[234]|Quaternion|EulerAngles)$/;
const LABELS = /^(name|debugName|slotName|parameterName|eventName|n)$/;

/** A struct, labelled so that it can be told from its siblings without being opened. */
export function showStruct(type: string, fields: TreeNode[]): Shown {
  const label: FieldDisplay = {};
  const range = COLOR_RANGES.get(type);
  if (range) {
    const level = (name: string) => Number(fields.find((field) => field.name === name)?.value ?? 0);
    label.color = ['Red', 'Green', 'Blue'].map((name) => level(name) / range);
  }
  const name = fields.find((field) => LABELS.test(field.name))?.value;
  if (typeof name === 'string') label.meaning = name;
  if (range || COMPONENTS.test(type)) {
    label.meaning = fields.map((field) => `${field.name} ${String(field.value)}`).join(', ');
  }
  return { fields, ...label };
}

/** The node of whatever `read` takes from the cursor. */
export function spanning(name: string, type: string, cursor: ByteCursor, read: () => Shown) {
  const { offset } = cursor;
  const shown = read();
  const node: RedNode = { name, type, offset, length: cursor.offset - offset, ...shown };
  return node;
}

/** Runs `read`. A refusal costs only this value, which then shows as a fault. */
export function orFault(read: () => Shown, onFault?: (error: FormatError) => void): Shown {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    onFault?.(error);
    return { fault: true, meaning: error.message };
  }
}

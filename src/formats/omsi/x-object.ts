import { FormatError } from '../../binary/format-error';
import type { TreeGroup } from '../../binary/tree/tree-group';

export const X_HEADER_SIZE = 16;

/** A data object of a DirectX file: `Type name { numbers, strings and further objects }`. */
export interface XObject {
  type: string;
  name: string;
  numbers: Float64Array;
  strings: string[];
  /** A reference to a named object, `{ name }`, is a child without a type. */
  children: XObject[];
  path: string;
}

/** An empty object, and the group of the tree that its contents go into. */
export function createXObject(parent: TreeGroup, type: string, name: string) {
  const group = parent.group(type || 'reference', 'object');
  const object: XObject = {
    type: type.toLowerCase(),
    name,
    numbers: new Float64Array(),
    strings: [],
    children: [],
    path: group.path,
  };
  return { object, group };
}

export function childOf(object: XObject, type: string): XObject | undefined {
  return object.children.find((child) => child.type === type);
}

/** The numbers of the counted list whose count is at `at`. */
export function countedList({ numbers, path }: XObject, at: number, width: number): Float64Array {
  const count = numbers[at];
  const end = at + 1 + count * width;
  if (Number.isInteger(count) && count >= 0 && end <= numbers.length) {
    return numbers.subarray(at + 1, end);
  }
  throw new FormatError(`expected a count and that many items, but the count is ${count}`, {
    field: path,
  });
}

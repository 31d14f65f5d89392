import { vector } from '../../binary/struct/composites';
import { NUMBER_FIELDS } from '../../binary/struct/number-arrays';
import type { TreeNode } from '../../binary/tree/tree-node';
import { fieldPath } from '../../binary/tree/tree-path';
import { shortened } from '../shared/text/json';
import { childAtPath } from '../shared/text/named-children';
import { valuesField } from './fbx-fields';

export type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array | number[];

/** An array of numbers, which is unpacked when first needed. */
export interface FbxArray {
  type: string;
  count: number;
  read(): Numbers;
  /** The bytes of one element, where they lie in the file as they are. */
  elementSpan?(index: number): { offset: number; length: number };
}

/** A whole number too large to be exact is its digits, as a string. */
export type FbxValue = number | string | Uint8Array | FbxArray;

/** Both the binary and the text form are a tree of these. */
export interface FbxRecord {
  name: string;
  values: FbxValue[];
  children: FbxRecord[];
  offset: number;
  length: number;
  /** In a binary file: where its values lie. */
  valuesOffset?: number;
  parent?: FbxRecord;
  /** Which of its parent's children of this name it is, from 1. */
  occurrence: number;
}

const MAX_SHOWN_LIST_LENGTH = 16;
const FILE_RECORDS = /^(Relative)?File[nN]ame$/;

export function createRecord(name: string, offset: number): FbxRecord {
  return { name, values: [], children: [], offset, length: 0, occurrence: 1 };
}

/** Gives a function that appends children to `parent`. */
export function childAdder(parent: FbxRecord): (child: FbxRecord) => FbxRecord {
  const counts = new Map<string, number>();
  return (child) => {
    child.parent = parent;
    child.occurrence = (counts.get(child.name) ?? 0) + 1;
    counts.set(child.name, child.occurrence);
    parent.children.push(child);
    return child;
  };
}

/** Its path in the property tree. */
export function pathOf({ parent, name, occurrence }: FbxRecord): string {
  return parent ? fieldPath(pathOf(parent), name, occurrence) : '';
}

export function textOf(value: FbxValue | undefined): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

export function childText(record: FbxRecord | undefined, name: string): string {
  return textOf(childAtPath(record, name)?.values[0]);
}

function isArray(value: FbxValue | undefined): value is FbxArray {
  return typeof value === 'object' && 'read' in value;
}

/** A child's numbers. Before version 7 they are separate values, not an array. */
export function childNumbers(record: FbxRecord | undefined, name: string): Numbers {
  const values = childAtPath(record, name)?.values ?? [];
  return isArray(values[0]) ? values[0].read() : values.map(Number);
}

function shownValue(value: FbxValue): string | number {
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (isArray(value)) return `${value.count} numbers`;
  return typeof value === 'string' ? shortened(value) : value;
}

/** Elements in rows of `width`. */
function listRows(
  array: Omit<FbxArray, 'read'>,
  read: () => ArrayLike<FbxValue>,
  width: number,
): Partial<TreeNode> {
  const element = Object.values(NUMBER_FIELDS).find(({ type }) => type === array.type);
  const field = element && width > 1 ? vector(element, width) : element;
  const at = (row: number): TreeNode => {
    const elements = Array.from({ length: width }, (_, i) =>
      shownValue(read()[row * width + i] ?? NaN),
    );
    const span = array.elementSpan?.(row * width);
    const value = width === 1 ? elements[0] : elements.map(Number);
    return {
      name: String(row),
      type: array.type,
      value,
      offset: span?.offset,
      length: span && span.length * width,
      field,
    };
  };
  return {
    type: `${array.type}[${array.count}]`,
    rows: { count: Math.floor(array.count / width), at, bulk: true },
  };
}

const ROW_WIDTHS = new Map([
  ['Vertices', 3],
  ['Normals', 3],
  ['Tangents', 3],
  ['Binormals', 3],
  ['UV', 2],
  ['Colors', 4],
]);

/** A damaged array is reported by whoever needs it. Here it shows as NaN. */
function readForShow(array: FbxArray): () => Numbers {
  let numbers: Numbers | undefined;
  return () => {
    try {
      return (numbers ??= array.read());
    } catch {
      return (numbers = []);
    }
  };
}

/** `linkOf` gives the path of the object with an id. */
export function describeRecord(
  record: FbxRecord,
  linkOf: (id: string) => string | undefined,
): TreeNode {
  const { name, values, children, offset, length } = record;
  const node: TreeNode = { name, type: 'record', offset, length };
  const [first] = values;
  const width = ROW_WIDTHS.get(name) ?? 1;
  if (isArray(first)) return { ...node, ...listRows(first, readForShow(first), width) };
  if (
    children.length === 0 &&
    (values.length > MAX_SHOWN_LIST_LENGTH || name === 'PolygonVertexIndex' || width > 1)
  ) {
    return { ...node, ...listRows({ type: 'value', count: values.length }, () => values, width) };
  }
  const shown = values.slice(0, MAX_SHOWN_LIST_LENGTH).map(shownValue);
  if (shown.length === 1) node.value = shown[0];
  else if (shown.length > 1)
    node.value = shown.every((value) => typeof value === 'number') ? shown : shown.join(', ');
  if (record.valuesOffset !== undefined)
    node.field = valuesField(record.valuesOffset, values.length);
  if (FILE_RECORDS.test(name) && textOf(first) !== '') node.link = { file: textOf(first) };
  if (children.length > 0)
    node.fields = () => children.map((other) => describeRecord(other, linkOf));
  if (record.parent?.name === 'Connections') {
    node.fields = () =>
      values.slice(1).flatMap((id) => {
        const path = linkOf(textOf(id));
        return path ? [{ name: 'object', type: 'id', value: shownValue(id), link: { path } }] : [];
      });
  }
  return node;
}

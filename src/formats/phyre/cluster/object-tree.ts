import { FormatError } from '../../../binary/format-error';
import { enumOf } from '../../../binary/struct/annotations';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { storedAt } from '../../../binary/struct/codec';
import { arrayOf, rawBytes, vector } from '../../../binary/struct/composites';
import { describeField, type Field } from '../../../binary/struct/field';
import { NUMBER_FIELDS } from '../../../binary/struct/number-arrays';
import { u64 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { encodeText } from '../../../binary/text/text-encoding';
import type { FieldDisplay, TreeNode } from '../../../binary/tree/tree-node';
import { baseName } from '../../../files/paths';
import { objectSize, type Memory, type ObjectList, type Pointer } from './memory';
import { ClusterObject, followPointer, NUMBER_TYPES, objectOf } from './object';
import { readParameters, WRAP_NAMES } from './parameters';
import type { Member } from './schema';

const MAX_VECTOR_LENGTH = 16;
/** A hostile schema can make a class a member of itself. */
const MAX_STRUCT_DEPTH = 6;
const ENUMS = new Map([
  ['m_primitiveType', ['points', 'lines', 'triangles', 'triangle strip', 'triangle fan']],
  ['m_wrapS', WRAP_NAMES],
  ['m_wrapT', WRAP_NAMES],
  ['m_wrapR', WRAP_NAMES],
]);

function describeAt(name: string, field: Field<unknown>, { bytes, view }: Memory, offset: number) {
  return describeField(name, field, new ByteCursor(bytes, 0, view).fork(offset)).node;
}

/** Rows are made long after decoding, so a fault can only be shown. */
function orFault(place: TreeNode, describe: () => TreeNode): TreeNode {
  try {
    return describe();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { ...place, fault: true, meaning: error.message };
  }
}

function labelOf(object: ClusterObject): string | undefined {
  return object.text('m_name') || object.text('m_id') || object.text('m_buffer') || undefined;
}

function showPointer(memory: Memory, pointer: Pointer | undefined): FieldDisplay {
  if (pointer?.name !== undefined) return { value: pointer.name };
  const target = pointer && followPointer(memory, pointer);
  if (!target) return { meaning: 'null' };
  const value = `${target.layout.name}[${pointer.object}]`;
  const meaning = pointer.offset > 0 ? `${pointer.offset} bytes in` : labelOf(target);
  return { value, meaning, link: { path: target.path } };
}

function numberField({ name, typeName, size, length }: Member): Field<unknown> {
  const type = NUMBER_TYPES.get(typeName);
  const scalar = typeName === 'PUInt64' ? u64 : type && NUMBER_FIELDS[type];
  if (scalar?.size !== size) return rawBytes(size * Math.max(1, length));
  if (length > MAX_VECTOR_LENGTH) return arrayOf(scalar, length, true);
  if (length > 0) return vector(scalar, length, length > 4 ? 4 : undefined);
  const names = ENUMS.get(name);
  return names ? enumOf(scalar, names) : scalar;
}

function describeArray(place: TreeNode, array: ClusterObject): TreeNode {
  const { memory, pointers, count } = array;
  const node = { ...place, meaning: count === 1 ? '1 element' : `${count} elements` };
  const numbers = array.storedNumbers();
  if (numbers) return { ...node, link: { offset: numbers.array.start } };
  if (pointers.length === 0) return node;

  const [first] = pointers;
  const elementType = place.type.slice(place.type.indexOf('<') + 1, -1);
  const available = Math.max(0, (first.list?.count ?? 0) - first.object);
  const at = (i: number): TreeNode => {
    const pointer = array.holdsPointers ? pointers[i] : { ...first, object: first.object + i };
    return { name: String(i), type: elementType, ...showPointer(memory, pointer) };
  };
  const rowCount = array.holdsPointers ? pointers.length : Math.min(count, available);
  return { ...place, value: count, rows: { count: rowCount, at } };
}

function describeMember(object: ClusterObject, member: Member, depth: number): TreeNode {
  const { memory } = object;
  const { name, typeName, type, size, isPointer } = member;
  const offset = object.address + member.offset;
  const place = { name, type: typeName, offset, length: size * Math.max(1, member.length) };
  const slot = (i: number): TreeNode => {
    const at = offset + i * size;
    const element = { name: member.length > 0 ? String(i) : name, offset: at, length: size };
    if (isPointer || !type) {
      const shown = showPointer(memory, memory.pointers.get(at)?.[0]);
      return { ...element, type: `${typeName} *`, ...shown };
    }
    const inner = new ClusterObject(memory, type, at, at + size, object.path);
    if (!inner.isArray) return describeObject(element.name, inner, depth + 1);
    const array = { ...element, type: typeName };
    return orFault(array, () => describeArray(array, inner));
  };

  if (typeName === 'PString' || (typeName === 'PChar' && memory.arrays.has(offset))) {
    const value = object.text(name);
    const start = object.storedText(member)?.start;
    // Up to its own NUL, since the next string follows at once.
    const field =
      start === undefined ? undefined : storedAt(fixedString(encodeText(value).length + 1), start);
    if (object.layout.name === 'PAssetReferenceImport') {
      return { ...place, value, field, link: { file: `${baseName(value)}.phyre` } };
    }
    return { ...place, value, field, link: start === undefined ? undefined : { offset: start } };
  }
  if (!isPointer && (!type || depth >= MAX_STRUCT_DEPTH)) {
    return { ...describeAt(name, numberField(member), memory, offset), type: typeName };
  }
  if (member.length === 0) return slot(0);
  return { ...place, rows: { count: member.length, stride: size, at: slot } };
}

/** The bytes by which an object is longer than its class. */
function describeTail(object: ClusterObject): TreeNode[] {
  const offset = object.address + object.layout.size;
  const length = object.end - offset;
  if (length <= 0) return [];
  if (!object.layout.is('PParameterBuffer')) {
    return [describeAt('tail', rawBytes(length), object.memory, offset)];
  }
  const place = { name: 'parameters', type: 'record', offset, length };
  const describe = () => ({
    ...place,
    fields: readParameters(object).map(({ name, address, size, value, texture, sampler }) => {
      const path = (texture ?? sampler)?.path;
      const link = path === undefined ? undefined : { path };
      return { name, type: 'parameter', offset: address, length: size, value, link };
    }),
  });
  return [orFault(place, describe)];
}

export function describeObject(name: string, object: ClusterObject, depth = 0): TreeNode {
  const { address, end, layout } = object;
  const fields = () => [
    ...object.members.map((member) => describeMember(object, member, depth)),
    ...describeTail(object),
  ];
  const meaning = labelOf(object);
  return { name, type: layout.name, offset: address, length: end - address, meaning, fields };
}

export function describeObjects(name: string, memory: Memory, list: ObjectList): TreeNode {
  const { count, start, layout } = list;
  const stride = objectSize(list);
  const at = (i: number) => describeObject(String(i), objectOf(memory, list, i));
  const type = `${layout.name}[${count}]`;
  return { name, type, offset: start, length: count * stride, rows: { count, stride, at } };
}

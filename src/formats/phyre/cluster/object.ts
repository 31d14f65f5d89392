import { FormatError, type FaultCode } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import {
  NUMBER_FIELDS,
  toNumberArray,
  type NumberType,
} from '../../../binary/struct/number-arrays';
import { decodeUpToNul } from '../../../binary/struct/strings';
import { fieldPath } from '../../../binary/tree/tree-path';
import { objectSize, type Memory, type ObjectList, type Pointer, type StoredArray } from './memory';
import type { ClassLayout, Member } from './schema';

export const NUMBER_TYPES = new Map<string, NumberType>([
  ['bool', 'u8'],
  ['PUInt8', 'u8'],
  ['PInt8', 'i8'],
  ['PUInt16', 'u16'],
  ['PInt16', 'i16'],
  ['PUInt32', 'u32'],
  ['PInt32', 'i32'],
  ['float', 'f32'],
  ['double', 'f64'],
]);

/** The top bit of an array's count says who owns its memory. */
const COUNT_MASK = 0x7fffffff;
/** From here on a count may be junk, and the fix-up's is taken instead. */
const DOUBTFUL_COUNT = 0xffff;
const MAX_TEXT_LENGTH = 4096;
/** An array's pointer lies within this many bytes of its start, at any pointer width. */
const ARRAY_HEAD_BYTES = 16;

/**
 * An object, or a struct within one, read by member name through the file's own schema.
 * What points nowhere reads as empty; a number that the class lacks is an error.
 */
export class ClusterObject {
  constructor(
    readonly memory: Memory,
    readonly layout: ClassLayout,
    /** Its offset in the file, which also identifies it. */
    readonly address: number,
    /** Some classes declare members beyond this. */
    readonly end: number,
    /** In the property tree. */
    readonly path: string,
  ) {}

  /** The members that lie within the object. */
  get members(): Member[] {
    return [...this.layout.members.values()].filter((member) => this.holds(member));
  }

  get isArray(): boolean {
    return /^P(Sha|A)rray</.test(this.layout.name);
  }

  member(name: string): Member | undefined {
    const member = this.layout.members.get(name);
    return member && this.holds(member) ? member : undefined;
  }

  number(name: string): number {
    const member = this.require(name);
    const cursor = new ByteCursor(this.memory.bytes, 0, this.memory.view);
    cursor.offset = this.address + member.offset;
    return NUMBER_FIELDS[this.numberType(member)].read(cursor);
  }

  /** A fixed array of floats, or the one that a vector or matrix wraps. */
  floats(name: string, count: number): Float32Array {
    const member = this.require(name);
    if (member.size * Math.max(1, member.length) < count * 4) {
      throw this.fault(name, `expected ${count} numbers`);
    }
    const start = this.address + member.offset;
    return toNumberArray('f32', this.memory.bytes.subarray(start, start + count * 4));
  }

  /** A struct that lies within this one. */
  struct(name: string): ClusterObject {
    const member = this.require(name);
    if (!member.type || member.isPointer) throw this.fault(name, 'expected a struct');
    const start = this.address + member.offset;
    const path = fieldPath(this.path, name);
    return new ClusterObject(this.memory, member.type, start, start + member.size, path);
  }

  /** A string, or the name that a pointer to a format, semantic or class stands for. */
  text(name: string): string {
    const member = this.member(name);
    if (!member) return '';
    const address = this.address + member.offset;
    const array = this.storedText(member);
    if (!array) return this.memory.pointers.get(address)?.[0].name ?? '';
    const end = Math.min(array.end, array.start + MAX_TEXT_LENGTH);
    return decodeUpToNul(this.memory.bytes.subarray(array.start, end));
  }

  /** Where a string lies. Its fix-up may be a word off, where a class has hidden bases. */
  storedText(member: Member): StoredArray | undefined {
    const { arrays } = this.memory;
    const address = this.address + member.offset;
    const own = arrays.get(address) ?? (member.size > 4 ? arrays.get(address + 4) : undefined);
    if (own || member.offset < 4 || !arrays.has(address - 4)) return own;
    const before = this.members.findLast(({ offset }) => offset < member.offset);
    return /^P(String|Char|(Sha|A)rray<)/.test(before?.typeName ?? '')
      ? undefined
      : arrays.get(address - 4);
  }

  /** The object that a member points to. */
  target(name: string): ClusterObject | undefined {
    const member = this.member(name);
    const pointer = member && this.memory.pointers.get(this.address + member.offset)?.[0];
    return pointer && followPointer(this.memory, pointer);
  }

  /** The objects of an array member. An array of pointers may have gaps. */
  slots(name: string): (ClusterObject | undefined)[] {
    return this.member(name) ? this.struct(name).elements() : [];
  }

  objects(name: string): ClusterObject[] {
    return this.slots(name).filter((object) => object !== undefined);
  }

  /** The numbers of an array member. */
  numbers(name: string): Float32Array {
    if (!this.member(name)) return new Float32Array(0);
    const stored = this.struct(name).storedNumbers();
    if (!stored) return new Float32Array(0);
    const values = toNumberArray(stored.type, stored.bytes);
    return values instanceof Float32Array ? values : Float32Array.from(values);
  }

  /** Of an array: its length. */
  get count(): number {
    return this.number('m_count') & COUNT_MASK;
  }

  /** Of an array: the pointers to its elements. */
  get pointers(): Pointer[] {
    return this.headAddresses().flatMap((address) => this.memory.pointers.get(address) ?? []);
  }

  /** Of an array: whether each element is a pointer of its own. */
  get holdsPointers(): boolean {
    return this.layout.name.endsWith('*>');
  }

  /** Of an array: its numbers, if that is what it holds. */
  storedNumbers() {
    const element = this.member('m_els') ?? this.member('m_u');
    const type = NUMBER_TYPES.get(element?.typeName ?? '');
    const array = this.headAddresses()
      .map((address) => this.memory.arrays.get(address))
      .find(Boolean);
    if (!type || !array) return undefined;
    const count = this.count < DOUBTFUL_COUNT ? this.count : array.count;
    const length = count * NUMBER_FIELDS[type].size;
    if (array.start + length > array.end) throw this.fault('m_count', 'the array is cut short');
    return { type, array, bytes: this.memory.bytes.subarray(array.start, array.start + length) };
  }

  fault(name: string, message: string, code?: FaultCode): FormatError {
    const field = this.member(name) ? fieldPath(this.path, name) : this.path;
    return new FormatError(message, { field }, code);
  }

  private elements(): (ClusterObject | undefined)[] {
    const { memory, pointers, count } = this;
    if (pointers.length === 0) return [];
    memory.budget.spend(count + pointers.length);
    if (!this.holdsPointers) {
      const { list, object } = pointers[0];
      if (!list || object + count > list.count) {
        throw this.fault('m_count', `expected ${count} objects, but their list has fewer`);
      }
      return Array.from({ length: count }, (_, i) => objectOf(memory, list, object + i));
    }
    const slots = Array.from<ClusterObject | undefined>({ length: count });
    for (const pointer of pointers) {
      if (pointer.index < count) slots[pointer.index] = followPointer(memory, pointer);
    }
    return slots;
  }

  private headAddresses(): number[] {
    const length = Math.min(this.end - this.address, ARRAY_HEAD_BYTES) >> 2;
    return Array.from({ length }, (_, word) => this.address + word * 4);
  }

  private holds({ offset, size, length }: Member): boolean {
    return size > 0 && this.address + offset + size * Math.max(1, length) <= this.end;
  }

  private numberType({ name, typeName }: Member): NumberType {
    // Sizes and offsets of 64 bits fit their low half.
    const type = /^PU?Int64$/.test(typeName) ? 'u32' : NUMBER_TYPES.get(typeName);
    if (type) return type;
    throw this.fault(name, `expected a number, found a ${typeName}`, 'unsupported');
  }

  private require(name: string): Member {
    const member = this.member(name);
    if (member) return member;
    throw this.fault(name, `this ${this.layout.name} has no member ${name}`, 'unsupported');
  }
}

export function objectOf(memory: Memory, list: ObjectList, index: number): ClusterObject {
  const address = list.start + index * list.layout.size;
  const end = address + objectSize(list);
  return new ClusterObject(memory, list.layout, address, end, `${list.path}[${index}]`);
}

/** The object that a pointer leads to or into. */
export function followPointer(
  memory: Memory,
  { list, object }: Pointer,
): ClusterObject | undefined {
  return list && object < list.count ? objectOf(memory, list, object) : undefined;
}

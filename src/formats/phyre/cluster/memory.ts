import { viewOf } from '../../../binary/struct/byte-cursor';
import { Budget } from '../../shared/budget';
import type { ClassLayout } from './schema';

/** A run of objects of one class, followed by the strings and numbers that they point to. */
export interface ObjectList {
  layout: ClassLayout;
  count: number;
  start: number;
  arraysStart: number;
  end: number;
  /** In the property tree. */
  path: string;
}

/** It leads to an object, or stands for a name. */
export interface Pointer {
  list?: ObjectList;
  object: number;
  offset: number;
  /** Its place in an array of pointers. */
  index: number;
  name?: string;
}

export interface StoredArray {
  start: number;
  /** The end of its list's array bytes. */
  end: number;
  count: number;
}

const ELEMENTS_PER_BYTE = 8;

/** The cluster's bytes, with what the fix-ups put into its blank pointers, by their addresses. */
export class Memory {
  readonly view: DataView;
  readonly pointers = new Map<number, Pointer[]>();
  readonly arrays = new Map<number, StoredArray>();
  /** Any number of objects can point to the same long array. */
  readonly budget: Budget;

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.budget = new Budget('array elements', bytes.length * ELEMENTS_PER_BYTE);
  }
}

/** An object alone in its list, such as a parameter buffer, may be longer than its class. */
export function objectSize({ count, start, arraysStart, layout }: ObjectList): number {
  return count === 1 ? arraysStart - start : layout.size;
}

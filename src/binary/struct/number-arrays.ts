import { halfToFloat } from './half';
import { f16, f32, f64, i16, i32, i8, u16, u32, u8 } from './scalars';

export const NUMBER_FIELDS = { u8, i8, u16, i16, u32, i32, f16, f32, f64 };
export type NumberType = keyof typeof NUMBER_FIELDS;

export interface NumberArrays {
  u8: Uint8Array;
  i8: Int8Array;
  u16: Uint16Array;
  i16: Int16Array;
  u32: Uint32Array;
  i32: Int32Array;
  f16: Float32Array;
  f32: Float32Array;
  f64: Float64Array;
}

type View<A> = (buffer: ArrayBufferLike, offset: number, length: number) => A;

function widenHalves(halves: Uint16Array): Float32Array {
  const floats = new Float32Array(halves.length);
  for (let i = 0; i < halves.length; i++) floats[i] = halfToFloat(halves[i]);
  return floats;
}

const VIEWS: { [K in NumberType]: View<NumberArrays[K]> } = {
  u8: (...place) => new Uint8Array(...place),
  i8: (...place) => new Int8Array(...place),
  u16: (...place) => new Uint16Array(...place),
  i16: (...place) => new Int16Array(...place),
  u32: (...place) => new Uint32Array(...place),
  i32: (...place) => new Int32Array(...place),
  f16: (...place) => widenHalves(new Uint16Array(...place)),
  f32: (...place) => new Float32Array(...place),
  f64: (...place) => new Float64Array(...place),
};

/** Little-endian numbers that must not be changed: a view of `bytes`, if those are aligned. */
export function viewNumbers<K extends NumberType>(type: K, bytes: Uint8Array): NumberArrays[K] {
  const { size } = NUMBER_FIELDS[type];
  const { buffer, byteOffset } = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  return VIEWS[type](buffer, byteOffset, bytes.length / size);
}

/** Little-endian numbers as a typed array of their own. */
export function toNumberArray<K extends NumberType>(type: K, bytes: Uint8Array): NumberArrays[K] {
  return viewNumbers(type, new Uint8Array(bytes));
}

/** Lists shorter than this grow fourfold, since reallocating costs more than the spare capacity. */
const SHORT_LIST = 2 ** 14;

/** A typed array that grows, for text formats that do not state their counts. */
export class NumberList<A extends Float32Array | Float64Array | Uint32Array | Int32Array> {
  length = 0;
  private capacity = 16;
  private items: A;

  constructor(private readonly ArrayType: new (length: number) => A) {
    this.items = new ArrayType(this.capacity);
  }

  push(value: number): void {
    if (this.length === this.capacity) this.grow();
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index];
  }

  /** A view of the numbers so far. */
  view(): A {
    return this.items.subarray(0, this.length) as A;
  }

  private grow(): void {
    this.capacity = Math.ceil(this.capacity * (this.capacity < SHORT_LIST ? 4 : 2));
    const grown = new this.ArrayType(this.capacity);
    grown.set(this.items);
    this.items = grown;
  }
}

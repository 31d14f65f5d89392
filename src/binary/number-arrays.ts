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

const VIEWS: { [K in NumberType]: (buffer: ArrayBuffer) => NumberArrays[K] } = {
  u8: (buffer) => new Uint8Array(buffer),
  i8: (buffer) => new Int8Array(buffer),
  u16: (buffer) => new Uint16Array(buffer),
  i16: (buffer) => new Int16Array(buffer),
  u32: (buffer) => new Uint32Array(buffer),
  i32: (buffer) => new Int32Array(buffer),
  f16: (buffer) => Float32Array.from(new Uint16Array(buffer), halfToFloat),
  f32: (buffer) => new Float32Array(buffer),
  f64: (buffer) => new Float64Array(buffer),
};

/** Little-endian numbers as a typed array. It is a copy, since files do not keep data aligned. */
export function toNumberArray<K extends NumberType>(type: K, bytes: Uint8Array): NumberArrays[K] {
  return VIEWS[type](new Uint8Array(bytes).buffer);
}

/** A typed array that grows, for text formats that do not state their counts. */
export class NumberList<A extends Float32Array | Float64Array | Uint32Array | Int32Array> {
  length = 0;
  private items: A;

  constructor(private readonly ArrayType: new (length: number) => A) {
    this.items = new ArrayType(16);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new this.ArrayType(Math.ceil(this.length * 1.5));
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index];
  }

  /** A view of the numbers so far. */
  view(): A {
    return this.items.subarray(0, this.length) as A;
  }
}

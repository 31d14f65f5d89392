import { normalizeVectors } from '../../../asset/finish/normals';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { halfToFloat } from '../../../binary/struct/half';
import { NUMBER_FIELDS, type NumberType } from '../../../binary/struct/number-arrays';

export type ComponentType = Exclude<NumberType, 'f64'>;

/** The stored integer that stands for 1 in a normalised attribute. */
export const FULL_SCALE: Record<ComponentType, number> = {
  i8: 0x7f,
  u8: 0xff,
  i16: 0x7fff,
  u16: 0xffff,
  i32: 0x7fffffff,
  u32: 0xffffffff,
  f16: 1,
  f32: 1,
};

interface AttributeOptions {
  /** Integers stand for 0 to 1, or for -1 to 1. */
  normalized?: boolean;
  /** Each number becomes `number * scale + bias`. */
  scale?: number;
  bias?: number;
  /** The numbers wanted for each vertex. Those that are not stored are `fill`. */
  width?: number;
  fill?: number;
}

function componentAt(view: DataView, type: ComponentType, at: number): number {
  switch (type) {
    case 'f32':
      return view.getFloat32(at, true);
    case 'u8':
      return view.getUint8(at);
    case 'i16':
      return view.getInt16(at, true);
    case 'f16':
      return halfToFloat(view.getUint16(at, true));
    case 'u16':
      return view.getUint16(at, true);
    case 'u32':
      return view.getUint32(at, true);
    case 'i32':
      return view.getInt32(at, true);
    case 'i8':
      return view.getInt8(at);
  }
}

/** Records that lie `stride` bytes apart. The caller has checked that all of them fit. */
export class InterleavedBuffer {
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    private readonly stride: number,
    readonly count = Math.floor(bytes.length / stride),
  ) {
    this.view = viewOf(bytes);
  }

  /** One attribute of every record. It has `components` numbers, and begins at `offset`. */
  floats(
    offset: number,
    type: ComponentType,
    components: number,
    { normalized, scale = 1, bias = 0, width = components, fill = 0 }: AttributeOptions = {},
  ): Float32Array {
    const { view, stride, count } = this;
    const { size } = NUMBER_FIELDS[type];
    const factor = normalized ? scale / FULL_SCALE[type] : scale;
    const copied = Math.min(components, width);
    const values = new Float32Array(count * width);
    if (fill !== 0) values.fill(fill);
    for (let row = 0, at = offset; row < count; row++, at += stride) {
      for (let c = 0; c < copied; c++) {
        values[row * width + c] = componentAt(view, type, at + c * size) * factor + bias;
      }
    }
    return values;
  }

  /** The same for indices and bit fields, which a float would round. */
  integers(offset: number, type: ComponentType, components = 1): Uint32Array {
    const { view, stride, count } = this;
    const { size } = NUMBER_FIELDS[type];
    const values = new Uint32Array(count * components);
    for (let to = 0, at = offset; to < values.length; at += stride) {
      for (let c = 0; c < components; c++) values[to++] = componentAt(view, type, at + c * size);
    }
    return values;
  }

  /** Unit vectors that are stored as three bytes, with 0 for -1 and 255 for 1. */
  byteNormals(offset: number): Float32Array {
    return normalizeVectors(this.floats(offset, 'u8', 3, { bias: -127.5 }));
  }
}

/** Exchanges the first and third number of each row in place: BGRA becomes RGBA, ZYX becomes XYZ. */
export function swapFirstAndThird(values: Float32Array, width: number): Float32Array {
  for (let at = 0; at < values.length; at += width) {
    const first = values[at];
    values[at] = values[at + 2];
    values[at + 2] = first;
  }
  return values;
}

/** Scales each vertex's weights in place so that they sum to 1, unless all of them are 0. */
export function normalizeWeights(weights: Float32Array, perVertex: number): Float32Array {
  for (let first = 0; first < weights.length; first += perVertex) {
    let sum = 0;
    for (let i = first; i < first + perVertex; i++) sum += weights[i];
    for (let i = first; sum > 0 && i < first + perVertex; i++) weights[i] /= sum;
  }
  return weights;
}

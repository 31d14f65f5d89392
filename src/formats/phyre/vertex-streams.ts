import type { Influences } from '../../asset/model/model';
import { viewOf } from '../../binary/struct/byte-cursor';
import { vector } from '../../binary/struct/composites';
import { describeField, type Field } from '../../binary/struct/field';
import { halfToFloat } from '../../binary/struct/half';
import { NUMBER_FIELDS, type NumberType } from '../../binary/struct/number-arrays';
import type { Budget } from '../shared/budget';

export type ComponentType = Exclude<NumberType, 'f64'>;

/** One attribute of the vertices of a buffer. */
export interface Element {
  name: string;
  type: ComponentType;
  /** Whole numbers that stand for 0 to 1, or for -1 to 1. */
  normalized: boolean;
  components: number;
  offset: number;
}

export interface Stream extends Element {
  bytes: Uint8Array;
  stride: number;
}

export interface Streams {
  position: Stream;
  normal?: Stream;
  color?: Stream;
  uvs: Stream[];
  joints?: Stream;
  weights?: Stream;
}

/** Game meshes can have more sets than this, which are mostly copies. */
const MOST_UV_SETS = 8;
const NO_JOINT = 0xffff;

const GETTERS: Record<ComponentType, (view: DataView, at: number) => number> = {
  f32: (view, at) => view.getFloat32(at, true),
  f16: (view, at) => halfToFloat(view.getUint16(at, true)),
  u32: (view, at) => view.getUint32(at, true),
  i32: (view, at) => view.getInt32(at, true),
  u16: (view, at) => view.getUint16(at, true),
  i16: (view, at) => view.getInt16(at, true),
  u8: (view, at) => view.getUint8(at),
  i8: (view, at) => view.getInt8(at),
};

export function elementEnd({ offset, type, components }: Element): number {
  return offset + NUMBER_FIELDS[type].size * components;
}

/** A vertex of a buffer, for the property tree. */
export function vertexField(elements: Element[], stride: number): Field<Uint8Array> {
  return {
    type: 'Vertex',
    size: stride,
    read: (cursor) => cursor.take(stride),
    expand: (cursor) => ({
      fields: () =>
        elements.map(({ name, type, components, offset }) => {
          const field = vector(NUMBER_FIELDS[type], components);
          return describeField(name, field, cursor.fork(cursor.offset + offset)).node;
        }),
    }),
  };
}

/** `width` numbers for each vertex. Those that the stream lacks are `fill`. */
function readStream(stream: Stream, count: number, width: number, fill = 0): Float32Array {
  const { type, stride, normalized } = stream;
  const values = new Float32Array(count * width);
  if (fill !== 0) values.fill(fill);
  const [view, get, { size }] = [viewOf(stream.bytes), GETTERS[type], NUMBER_FIELDS[type]];
  const full = normalized ? 2 ** (size * 8 - (type.startsWith('i') ? 1 : 0)) - 1 : 1;
  const components = Math.min(width, stream.components);
  for (let vertex = 0, at = stream.offset; vertex < count; vertex++, at += stride) {
    for (let c = 0; c < components; c++) {
      values[vertex * width + c] = get(view, at + c * size) / full;
    }
  }
  return values;
}

/** The last weight may be left out: it is what remains of 1. */
function readWeights(stream: Stream | undefined, count: number, perVertex: number): Float32Array {
  const weights = stream
    ? readStream({ ...stream, normalized: !stream.type.startsWith('f') }, count, perVertex)
    : new Float32Array(count * perVertex);
  const stored = stream?.components ?? 0;
  if (stored >= perVertex) return weights;
  for (let first = 0; first < weights.length; first += perVertex) {
    let rest = 1;
    for (let i = 0; i < stored; i++) rest -= weights[first + i];
    weights[first + stored] = Math.max(0, rest);
  }
  return weights;
}

/** `jointOf` turns a stored index into a joint of the skin. */
export function readInfluences(
  streams: Streams,
  count: number,
  jointOf: (stored: number) => number | undefined,
): Influences | undefined {
  if (!streams.joints) return undefined;
  const perVertex = streams.joints.components;
  const weights = readWeights(streams.weights, count, perVertex);
  const stored = readStream({ ...streams.joints, normalized: false }, count, perVertex);
  const joints = new Uint16Array(stored.length);
  for (let i = 0; i < joints.length; i++) {
    if (weights[i] > 0) joints[i] = jointOf(stored[i]) ?? NO_JOINT;
  }
  return { perVertex, joints, weights };
}

export function readVertices(streams: Streams, count: number, budget: Budget) {
  const { position, normal, color } = streams;
  const uvs = streams.uvs.slice(0, MOST_UV_SETS);
  budget.spendNumbers(count * (16 + uvs.length * 2));
  return {
    positions: readStream(position, count, 3),
    normals: normal && readStream(normal, count, 3),
    colors: color && readStream(color, count, 4, 1),
    uvs: uvs.map((stream) => readStream(stream, count, 2)),
  };
}

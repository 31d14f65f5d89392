import type { Influences } from '../../asset/model/model';
import { vector } from '../../binary/struct/composites';
import { describeField, type Field } from '../../binary/struct/field';
import { NUMBER_FIELDS } from '../../binary/struct/number-arrays';
import type { Budget } from '../shared/budget';
import { InterleavedBuffer, type ComponentType } from '../shared/geometry/interleaved';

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
const MAX_UV_SETS = 8;
const NO_JOINT = 0xffff;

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
  const { bytes, stride, offset, type, components, normalized } = stream;
  const buffer = new InterleavedBuffer(bytes, stride, count);
  return buffer.floats(offset, type, components, { normalized, width, fill });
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
  const uvs = streams.uvs.slice(0, MAX_UV_SETS);
  budget.spendNumbers(count * (16 + uvs.length * 2));
  return {
    positions: readStream(position, count, 3),
    normals: normal && readStream(normal, count, 3),
    colors: color && readStream(color, count, 4, 1),
    uvs: uvs.map((stream) => readStream(stream, count, 2)),
  };
}

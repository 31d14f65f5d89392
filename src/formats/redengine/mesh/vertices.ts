import type { Geometry, Influences } from '../../../asset/model/model';
import type { Vec3 } from '../../../asset/model/vectors';
import { FULL_SCALE, InterleavedBuffer, normalizeWeights } from '../../shared/geometry/interleaved';
import { TEN_BIT_SCALE, type Element } from './vertex-layout';

export interface Quantization {
  scale: Vec3;
  offset: Vec3;
}

type BufferOf = (element: Element) => InterleavedBuffer;

function readPositions(buffer: InterleavedBuffer, { offset, packing }: Element, box: Quantization) {
  if (packing !== 'Short4N') return buffer.floats(offset, 'f32', 3);
  const positions = buffer.floats(offset, 'i16', 3);
  for (let axis = 0; axis < 3; axis++) {
    const scale = box.scale[axis] / FULL_SCALE.i16;
    const bias = box.offset[axis];
    for (let i = axis; i < positions.length; i += 3) positions[i] = positions[i] * scale + bias;
  }
  return positions;
}

function unpackNormals(words: Uint32Array): Float32Array {
  const normals = new Float32Array(words.length * 3);
  for (let i = 0; i < words.length; i++) {
    for (let c = 0; c < 3; c++) {
      normals[i * 3 + c] = ((words[i] >>> (10 * c)) & 0x3ff) * TEN_BIT_SCALE - 1;
    }
  }
  return normals;
}

/** A vertex has one or two sets of four bones, each an element of its own. */
function readInfluences(bufferOf: BufferOf, bones: Element[], shares: Element[]) {
  const sets = Math.min(bones.length, shares.length, 2);
  if (sets === 0) return undefined;
  const perVertex = sets * 4;
  const joined = ([first, second]: Element[]) => {
    const values = bufferOf(first).floats(first.offset, 'u8', 4, { width: perVertex });
    const more = sets === 2 ? bufferOf(second).integers(second.offset, 'u8', 4) : [];
    for (let i = 0; i < more.length; i++) values[(i >> 2) * perVertex + 4 + (i & 3)] = more[i];
    return values;
  };
  // Weights are rounded to bytes one by one, so their sum is seldom exact.
  const weights = normalizeWeights(joined(shares), perVertex);
  return { perVertex, joints: new Uint16Array(joined(bones)), weights } satisfies Influences;
}

/** A chunk's vertex data, or nothing if it has no positions in a known form. */
export function readVertices(
  bytes: Uint8Array,
  count: number,
  elements: Element[],
  box: Quantization,
): Omit<Geometry, 'indices'> | undefined {
  const all = (usage: string, ...packings: string[]) =>
    elements.filter((element) => element.usage === usage && packings.includes(element.packing));
  const position = all('Position', 'Short4N', 'Float3', 'Float4').at(0);
  const normal = all('Normal', 'Dec4').at(0);
  const color = all('Color', 'Color').at(0);
  const uvs = all('TexCoord', 'Float16_2', 'Float2').slice(0, 2);
  if (!position) return undefined;
  const bufferOf: BufferOf = ({ stride }) => new InterleavedBuffer(bytes, stride, count);
  return {
    positions: readPositions(bufferOf(position), position, box),
    normals: normal && unpackNormals(bufferOf(normal).integers(normal.offset, 'u32')),
    colors: color && bufferOf(color).floats(color.offset, 'u8', 4, { normalized: true }),
    uvs: uvs.map((set) =>
      bufferOf(set).floats(set.offset, set.packing === 'Float2' ? 'f32' : 'f16', 2),
    ),
    influences: readInfluences(
      bufferOf,
      all('SkinIndices', 'UByte4'),
      all('SkinWeights', 'UByte4N'),
    ),
  };
}

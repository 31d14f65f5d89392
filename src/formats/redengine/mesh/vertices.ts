import type { Geometry, Influences, Vec3 } from '../../../asset/model/model';
import { halfToFloat } from '../../../binary/struct/half';
import { TEN_BIT_SCALE, type Element } from './vertex-layout';

export interface Quantization {
  scale: Vec3;
  offset: Vec3;
}

let halves: Float32Array | undefined;

function readPositions(view: DataView, count: number, element: Element, box: Quantization) {
  const { offset, stride, packing } = element;
  const positions = new Float32Array(count * 3);
  for (let axis = 0; axis < 3; axis++) {
    const [scale, shift] = [box.scale[axis] / 32767, box.offset[axis]];
    for (let i = 0, at = offset; i < count; i++, at += stride) {
      positions[i * 3 + axis] =
        packing === 'Short4N'
          ? view.getInt16(at + axis * 2, true) * scale + shift
          : view.getFloat32(at + axis * 4, true);
    }
  }
  return positions;
}

function readNormals(view: DataView, count: number, { offset, stride }: Element) {
  const normals = new Float32Array(count * 3);
  for (let i = 0, at = offset; i < normals.length; i += 3, at += stride) {
    const word = view.getUint32(at, true);
    normals[i] = (word & 0x3ff) * TEN_BIT_SCALE - 1;
    normals[i + 1] = ((word >>> 10) & 0x3ff) * TEN_BIT_SCALE - 1;
    normals[i + 2] = ((word >>> 20) & 0x3ff) * TEN_BIT_SCALE - 1;
  }
  return normals;
}

function readUvs(view: DataView, count: number, { offset, stride, packing }: Element) {
  const table = (halves ??= Float32Array.from({ length: 2 ** 16 }, (_, bits) => halfToFloat(bits)));
  const isHalf = packing === 'Float16_2';
  const uvs = new Float32Array(count * 2);
  for (let i = 0, at = offset; i < uvs.length; i += 2, at += stride) {
    uvs[i] = isHalf ? table[view.getUint16(at, true)] : view.getFloat32(at, true);
    uvs[i + 1] = isHalf ? table[view.getUint16(at + 2, true)] : view.getFloat32(at + 4, true);
  }
  return uvs;
}

/** Joins elements of four bytes each into `out`, vertex by vertex. */
function gatherBytes<A extends Uint16Array | Float32Array>(
  out: A,
  view: DataView,
  elements: Element[],
  scale: number,
): A {
  const width = elements.length * 4;
  elements.forEach(({ offset, stride }, set) => {
    for (let i = set * 4, at = offset; i < out.length; i += width, at += stride) {
      for (let c = 0; c < 4; c++) out[i + c] = view.getUint8(at + c) * scale;
    }
  });
  return out;
}

function readInfluences(view: DataView, count: number, indices: Element[], shares: Element[]) {
  const sets = Math.min(indices.length, shares.length, 2);
  if (sets === 0) return undefined;
  const perVertex = sets * 4;
  const joints = gatherBytes(new Uint16Array(count * perVertex), view, indices.slice(0, sets), 1);
  const weights = gatherBytes(new Float32Array(joints.length), view, shares.slice(0, sets), 1);
  // Weights are rounded to bytes one by one, so their sum is seldom exact.
  for (let start = 0; start < weights.length; start += perVertex) {
    let sum = 0;
    for (let i = start; i < start + perVertex; i++) sum += weights[i];
    for (let i = start; sum > 0 && i < start + perVertex; i++) weights[i] /= sum;
  }
  return { perVertex, joints, weights } satisfies Influences;
}

/** A chunk's vertex data, or nothing if it has no positions in a known form. */
export function readVertices(
  view: DataView,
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
  return {
    positions: readPositions(view, count, position, box),
    normals: normal && readNormals(view, count, normal),
    colors: color && gatherBytes(new Float32Array(count * 4), view, [color], 1 / 255),
    uvs: uvs.map((element) => readUvs(view, count, element)),
    influences: readInfluences(
      view,
      count,
      all('SkinIndices', 'UByte4'),
      all('SkinWeights', 'UByte4N'),
    ),
  };
}

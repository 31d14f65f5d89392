import type { Geometry, Influences } from '../../../asset/model/model';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { halfToFloat } from '../../../binary/struct/half';
import { float4, half4, xyzBytes, zyxBytes, type VertexLayout } from './vertex-layouts';

/** Unpacks one mesh's vertices, an attribute at a time. */
class VertexReader {
  private readonly view: DataView;
  private readonly stride: number;
  private readonly count: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly layout: VertexLayout,
  ) {
    this.view = viewOf(bytes);
    this.stride = layout.record.size;
    this.count = bytes.length / this.stride;
  }

  /** Where w is not 0 it scales the rest, which gains precision. */
  positions(): Float32Array {
    const field = this.layout.members.get('position')?.field;
    if (field !== half4 && field !== float4) return this.floats(0, 3);
    const stored = field === half4 ? this.halves(0, 4) : this.floats(0, 4);
    const positions = new Float32Array(this.count * 3);
    for (let i = 0; i < this.count; i++) {
      const scale = stored[i * 4 + 3] || 1;
      for (let c = 0; c < 3; c++) positions[i * 3 + c] = stored[i * 4 + c] * scale;
    }
    return positions;
  }

  normals(): Float32Array | undefined {
    const member = this.layout.members.get('normal');
    if (!member) return undefined;
    const { field, offset } = member;
    if (field !== xyzBytes && field !== zyxBytes) return this.floats(offset, 3);
    const { bytes, stride } = this;
    const xByte = field === zyxBytes ? 2 : 0;
    const normals = new Float32Array(this.count * 3);
    for (let i = 0, at = offset; i < normals.length; i += 3, at += stride) {
      const x = bytes[at + xByte] - 127.5;
      const y = bytes[at + 1] - 127.5;
      const z = bytes[at + 2 - xByte] - 127.5;
      const length = Math.sqrt(x * x + y * y + z * z);
      normals[i] = x / length;
      normals[i + 1] = y / length;
      normals[i + 2] = z / length;
    }
    return normals;
  }

  uvs(): Float32Array[] {
    const members = ['uv', 'uv2'].flatMap((name) => this.layout.members.get(name) ?? []);
    return members.map(({ offset }) => this.halves(offset, 2));
  }

  colors(): Float32Array | undefined {
    const offset = this.layout.members.get('color')?.offset;
    if (offset === undefined) return undefined;
    const colors = new Float32Array(this.count * 4);
    for (let i = 0; i < colors.length; i++) {
      colors[i] = this.bytes[(i >> 2) * this.stride + offset + (i & 3)] / 255;
    }
    return colors;
  }

  /** Two bones share one weight: the second gets what is left. Four weights fall short of 255. */
  influences(): Influences | undefined {
    const bones = this.layout.members.get('bones');
    const stored = this.layout.members.get('weights');
    if (!bones || !stored) return undefined;
    const { bytes, stride, count } = this;
    const perVertex = bones.field.size;
    const joints = new Uint16Array(count * perVertex);
    const weights = new Float32Array(count * perVertex);
    for (let i = 0; i < count; i++) {
      const at = i * stride + stored.offset;
      const first = i * perVertex;
      for (let k = 0; k < perVertex; k++) joints[first + k] = bytes[i * stride + bones.offset + k];
      if (perVertex === 2) {
        weights[first] = bytes[at] / 255;
        weights[first + 1] = 1 - weights[first];
      } else {
        const sum = bytes[at] + bytes[at + 1] + bytes[at + 2] + bytes[at + 3] || 1;
        for (let k = 0; k < 4; k++) weights[first + k] = bytes[at + k] / sum;
      }
    }
    return { perVertex, joints, weights };
  }

  private halves(offset: number, width: number): Float32Array {
    const values = new Float32Array(this.count * width);
    for (let i = 0, at = offset; i < values.length; at += this.stride) {
      for (let c = 0; c < width; c++)
        values[i++] = halfToFloat(this.view.getUint16(at + c * 2, true));
    }
    return values;
  }

  private floats(offset: number, width: number): Float32Array {
    const values = new Float32Array(this.count * width);
    for (let i = 0, at = offset; i < values.length; at += this.stride) {
      for (let c = 0; c < width; c++) values[i++] = this.view.getFloat32(at + c * 4, true);
    }
    return values;
  }
}

export function unpackVertices(bytes: Uint8Array, layout: VertexLayout): Omit<Geometry, 'indices'> {
  const reader = new VertexReader(bytes, layout);
  return {
    positions: reader.positions(),
    normals: reader.normals(),
    uvs: reader.uvs(),
    colors: reader.colors(),
    influences: reader.influences(),
  };
}

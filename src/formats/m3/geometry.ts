import type { Geometry, Influences } from '../../asset/model/model';
import { viewOf } from '../../binary/struct/byte-cursor';
import { FormatError } from '../../binary/format-error';
import { viewNumbers } from '../../binary/struct/number-arrays';
import { pooledFloats, pooledUint16s } from '../../binary/pooled-arrays';
import { WorkBudget } from '../shared/budget';
import type { RecordOf } from './container';
import type { Region } from './layout/model';
import type { M3File } from './read-m3';

type RegionRecord = RecordOf<typeof Region>;

/** Regions before version 5 have no scale of their own. */
const DEFAULT_UV_SCALE = 16;
const NO_BONE = 0xffff;
/** How many times over regions may use the bytes of the file. */
const MOST_REUSE = 4;

/** The interleaved vertices of one region. */
class Vertices {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly stride: number,
    readonly count: number,
  ) {
    this.view = viewOf(bytes);
  }

  floats(offset: number, width: 2 | 3): Float32Array {
    const { view, stride } = this;
    const values = pooledFloats(this.count * width);
    for (let to = 0, at = offset; to < values.length; to += width, at += stride) {
      values[to] = view.getFloat32(at, true);
      values[to + 1] = view.getFloat32(at + 4, true);
      if (width === 3) values[to + 2] = view.getFloat32(at + 8, true);
    }
    return values;
  }

  packedNormals(offset: number): Float32Array {
    const { view, stride } = this;
    const normals = pooledFloats(this.count * 3);
    for (let to = 0, at = offset; to < normals.length; to += 3, at += stride) {
      const packed = view.getInt32(at, true);
      // These are odd numbers, so their length is never 0.
      const x = (packed & 255) * 2 - 255;
      const y = ((packed >> 8) & 255) * 2 - 255;
      const z = ((packed >> 16) & 255) * 2 - 255;
      const scale = 1 / Math.sqrt(x * x + y * y + z * z);
      normals[to] = x * scale;
      normals[to + 1] = y * scale;
      normals[to + 2] = z * scale;
    }
    return normals;
  }

  packedUvs(offset: number, scale: number, shift: number): Float32Array {
    const { view, stride } = this;
    const uvs = pooledFloats(this.count * 2);
    for (let to = 0, at = offset; to < uvs.length; to += 2, at += stride) {
      const pair = view.getInt32(at, true);
      uvs[to] = ((pair << 16) >> 16) * scale + shift;
      uvs[to + 1] = (pair >> 16) * scale + shift;
    }
    return uvs;
  }

  colors(offset: number): Float32Array {
    const { bytes, stride } = this;
    const colors = pooledFloats(this.count * 4);
    for (let to = 0, at = offset; to < colors.length; to += 4, at += stride) {
      colors[to] = bytes[at + 2] / 255;
      colors[to + 1] = bytes[at + 1] / 255;
      colors[to + 2] = bytes[at] / 255;
      colors[to + 3] = bytes[at + 3] / 255;
    }
    return colors;
  }

  /** With one weight in use, files keep 0, 1 or 127 in its byte, so the byte is ignored. */
  rigidInfluences(lookupOffset: number, bones: Uint16Array): Influences {
    const { bytes, stride } = this;
    const joints = pooledUint16s(this.count);
    for (let to = 0, at = lookupOffset; to < joints.length; to++, at += stride) {
      joints[to] = bytes[at] < bones.length ? bones[bytes[at]] : NO_BONE;
    }
    return { perVertex: 1, joints, weights: pooledFloats(this.count).fill(1) };
  }

  /** A vertex has two or four weights, and then as many bone lookups. */
  influences(offset: number, perVertex: number, bones: Uint16Array): Influences {
    const { bytes, view, stride } = this;
    const joints = pooledUint16s(this.count * perVertex);
    const weights = pooledFloats(joints.length);
    for (let to = 0, at = offset; to < joints.length; to += perVertex, at += stride) {
      let rest = perVertex === 2 ? view.getUint16(at, true) : view.getInt32(at, true);
      const sum = (rest & 255) + ((rest >> 8) & 255) + ((rest >> 16) & 255) + (rest >>> 24);
      // Sums of 253 and 254 come from rounding. Those further off are left to be reported.
      const unit = 1 / (Math.abs(sum - 255) <= perVertex ? sum : 255);
      for (let slot = 0; rest !== 0; slot++, rest >>>= 8) {
        if ((rest & 255) === 0) continue;
        const lookup = bytes[at + perVertex + slot];
        joints[to + slot] = lookup < bones.length ? bones[lookup] : NO_BONE;
        weights[to + slot] = (rest & 255) * unit;
      }
    }
    return { perVertex, joints, weights };
  }
}

/** Cuts regions out of the model's one vertex buffer and one index buffer. */
export class RegionReader {
  private readonly vertexBytes: Uint8Array;
  private readonly indexBytes: Uint8Array;
  private readonly boneLookup: Uint16Array;
  private readonly budget: WorkBudget;

  constructor(private readonly file: M3File) {
    const { container, division, context } = file;
    const readLookup = () => container.numbers(file.reference('boneLookup'), 'u16');
    this.vertexBytes = container.bytes(file.reference('vertices'), 1);
    this.indexBytes = division ? container.bytes(division.get('triangles'), 2) : new Uint8Array();
    this.boneLookup = context.attempt('the bone lookup', readLookup) ?? new Uint16Array();
    this.budget = new WorkBudget(container.cursor.end * MOST_REUSE, 'geometry');
  }

  read(region: RegionRecord): Geometry {
    const { context, vertexFormat } = this.file;
    const { offsets, field } = vertexFormat;
    const bytes = this.slice(region, 'firstVertex', 'vertexCount', this.vertexBytes, field.size);
    const vertices = new Vertices(bytes, field.size, region.get('vertexCount'));
    const color = offsets.get('color');
    return {
      positions: vertices.floats(0, 3),
      indices: this.readIndices(region),
      normals: this.readNormals(vertices),
      uvs: this.readUvs(region, vertices),
      colors: color === undefined ? undefined : vertices.colors(color),
      influences: this.readInfluences(region, vertices),
      vertexSource: { array: context.ref('vertices'), first: region.get('firstVertex') },
      triangleSource: {
        array: context.ref('triangles'),
        first: Math.floor(region.get('firstIndex') / 3),
      },
    };
  }

  private slice(
    region: RegionRecord,
    firstField: 'firstVertex' | 'firstIndex',
    countField: 'vertexCount' | 'indexCount',
    bytes: Uint8Array,
    stride: number,
  ): Uint8Array {
    const first = region.get(firstField);
    const end = first + region.get(countField);
    if (end * stride > bytes.length) {
      const stored = Math.floor(bytes.length / stride);
      const message = `the region runs from ${first} to ${end}, but the buffer holds ${stored}`;
      throw new FormatError(message, { field: `${region.path}.${countField}` });
    }
    this.budget.spend((end - first) * stride);
    return bytes.subarray(first * stride, end * stride);
  }

  private readIndices(region: RegionRecord): Uint16Array {
    const bytes = this.slice(region, 'firstIndex', 'indexCount', this.indexBytes, 2);
    const indices = viewNumbers('u16', bytes);
    if (region.version >= 3) return indices;
    const firstVertex = region.get('firstVertex');
    return indices.map((absolute) => absolute - firstVertex);
  }

  private readNormals(vertices: Vertices): Float32Array | undefined {
    const { offsets } = this.file.vertexFormat;
    const packed = offsets.get('normal');
    if (packed !== undefined) return vertices.packedNormals(packed);
    const full = offsets.get('floatNormal') ?? offsets.get('lateFloatNormal');
    return full === undefined ? undefined : vertices.floats(full, 3);
  }

  private readUvs(region: RegionRecord, vertices: Vertices): Float32Array[] {
    const scale = (region.get('uvScale') ?? DEFAULT_UV_SCALE) / 32768;
    const shift = region.get('uvOffset') ?? 0;
    const sets: Float32Array[] = [];
    for (const [name, offset] of this.file.vertexFormat.offsets) {
      if (name.startsWith('floatUv')) sets.push(vertices.floats(offset, 2));
      else if (name.startsWith('uv')) sets.push(vertices.packedUvs(offset, scale, shift));
    }
    return sets;
  }

  private readInfluences(region: RegionRecord, vertices: Vertices): Influences | undefined {
    const { offsets, weightCount } = this.file.vertexFormat;
    const offset = offsets.get('weights');
    const bones = this.boneLookup.subarray(region.get('firstBoneLookup'));
    if (offset === undefined || bones.length === 0) return undefined;
    return region.get('weightsUsed') === 1
      ? vertices.rigidInfluences(offset + weightCount, bones)
      : vertices.influences(offset, weightCount, bones);
  }
}

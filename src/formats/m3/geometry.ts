import type { Geometry, Influences } from '../../asset/model/model';
import { FormatError } from '../../binary/format-error';
import { viewNumbers } from '../../binary/struct/number-arrays';
import { Budget } from '../shared/budget';
import { InterleavedBuffer, swapFirstAndThird } from '../shared/geometry/interleaved';
import type { RecordOf } from './container';
import type { Region } from './layout/model';
import type { M3File } from './read-m3';

type RegionRecord = RecordOf<typeof Region>;

/** Regions before version 5 have no scale of their own. */
const DEFAULT_UV_SCALE = 16;
const NO_BONE = 0xffff;
/** How many times over regions may use the bytes of the file. */
const MAX_REUSE = 4;

/** Weights are bytes. Sums of 253 and 254 come from rounding; those further off get reported. */
function scaleWeights(weights: Float32Array, perVertex: number): Float32Array {
  for (let first = 0; first < weights.length; first += perVertex) {
    let sum = 0;
    for (let i = first; i < first + perVertex; i++) sum += weights[i];
    const full = Math.abs(sum - 255) <= perVertex ? sum : 255;
    for (let i = first; i < first + perVertex; i++) weights[i] /= full;
  }
  return weights;
}

/** Cuts regions out of the model's one vertex buffer and one index buffer. */
export class RegionReader {
  private readonly vertexBytes: Uint8Array;
  private readonly indexBytes: Uint8Array;
  private readonly boneLookup: Uint16Array;
  private readonly budget: Budget;

  constructor(private readonly file: M3File) {
    const { container, division, context } = file;
    const readLookup = () => container.numbers(file.reference('boneLookup'), 'u16');
    this.vertexBytes = container.bytes(file.reference('vertices'), 1);
    this.indexBytes = division ? container.bytes(division.get('triangles'), 2) : new Uint8Array();
    this.boneLookup = context.attempt('the bone lookup', readLookup) ?? new Uint16Array();
    this.budget = new Budget('geometry', container.cursor.end * MAX_REUSE);
  }

  read(region: RegionRecord): Geometry {
    const { context, vertexFormat } = this.file;
    const { offsets, field } = vertexFormat;
    const bytes = this.slice(region, 'firstVertex', 'vertexCount', this.vertexBytes, field.size);
    const vertices = new InterleavedBuffer(bytes, field.size, region.get('vertexCount'));
    const color = offsets.get('color');
    return {
      positions: vertices.floats(0, 'f32', 3),
      indices: this.readIndices(region),
      normals: this.readNormals(vertices),
      uvs: this.readUvs(region, vertices),
      colors:
        color === undefined
          ? undefined
          : swapFirstAndThird(vertices.floats(color, 'u8', 4, { normalized: true }), 4),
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

  private readNormals(vertices: InterleavedBuffer): Float32Array | undefined {
    const { offsets } = this.file.vertexFormat;
    const packed = offsets.get('normal');
    if (packed !== undefined) return vertices.byteNormals(packed);
    const full = offsets.get('floatNormal') ?? offsets.get('lateFloatNormal');
    return full === undefined ? undefined : vertices.floats(full, 'f32', 3);
  }

  private readUvs(region: RegionRecord, vertices: InterleavedBuffer): Float32Array[] {
    const scale = (region.get('uvScale') ?? DEFAULT_UV_SCALE) / 32768;
    const bias = region.get('uvOffset') ?? 0;
    const sets: Float32Array[] = [];
    for (const [name, offset] of this.file.vertexFormat.offsets) {
      if (name.startsWith('floatUv')) sets.push(vertices.floats(offset, 'f32', 2));
      else if (name.startsWith('uv')) sets.push(vertices.floats(offset, 'i16', 2, { scale, bias }));
    }
    return sets;
  }

  private readInfluences(
    region: RegionRecord,
    vertices: InterleavedBuffer,
  ): Influences | undefined {
    const { offsets, weightCount } = this.file.vertexFormat;
    const offset = offsets.get('weights');
    const bones = this.boneLookup.subarray(region.get('firstBoneLookup'));
    if (offset === undefined || bones.length === 0) return undefined;

    // With one weight in use, files keep 0, 1 or 127 in its byte, so the byte is ignored.
    const isRigid = region.get('weightsUsed') === 1;
    const perVertex = isRigid ? 1 : weightCount;
    const weights = isRigid
      ? new Float32Array(vertices.count).fill(1)
      : scaleWeights(vertices.floats(offset, 'u8', perVertex), perVertex);
    const lookups = vertices.integers(offset + weightCount, 'u8', perVertex);
    const joints = new Uint16Array(lookups.length);
    for (let i = 0; i < joints.length; i++) {
      if (weights[i] > 0) joints[i] = lookups[i] < bones.length ? bones[lookups[i]] : NO_BONE;
    }
    return { perVertex, joints, weights };
  }
}

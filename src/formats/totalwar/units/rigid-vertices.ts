import type { Geometry, Influences } from '../../../asset/model/model';
import {
  InterleavedBuffer,
  normalizeWeights,
  swapFirstAndThird,
} from '../../shared/geometry/interleaved';
import { float4, half4, xyzBytes, zyxBytes, type VertexLayout } from './vertex-layouts';

type Members = VertexLayout['members'];

/** Where w is not 0 it scales the rest, which gains precision. */
function readPositions(buffer: InterleavedBuffer, members: Members): Float32Array {
  const field = members.get('position')?.field;
  if (field !== half4 && field !== float4) return buffer.floats(0, 'f32', 3);
  const stored = buffer.floats(0, field === half4 ? 'f16' : 'f32', 4);
  const positions = new Float32Array(buffer.count * 3);
  for (let i = 0; i < buffer.count; i++) {
    const scale = stored[i * 4 + 3] || 1;
    for (let c = 0; c < 3; c++) positions[i * 3 + c] = stored[i * 4 + c] * scale;
  }
  return positions;
}

function readNormals(buffer: InterleavedBuffer, members: Members): Float32Array | undefined {
  const member = members.get('normal');
  if (!member) return undefined;
  const { field, offset } = member;
  if (field === xyzBytes) return buffer.byteNormals(offset);
  if (field === zyxBytes) return swapFirstAndThird(buffer.byteNormals(offset), 3);
  return buffer.floats(offset, 'f32', 3);
}

/** Two bones share one weight: the second gets what is left. Four weights fall short of 255. */
function readInfluences(buffer: InterleavedBuffer, members: Members): Influences | undefined {
  const bones = members.get('bones');
  const stored = members.get('weights');
  if (!bones || !stored) return undefined;
  const perVertex = bones.field.size;
  const joints = new Uint16Array(buffer.integers(bones.offset, 'u8', perVertex));
  if (perVertex === 4) {
    return {
      perVertex,
      joints,
      weights: normalizeWeights(buffer.floats(stored.offset, 'u8', 4), 4),
    };
  }
  const weights = buffer.floats(stored.offset, 'u8', 1, { normalized: true, width: 2 });
  for (let i = 0; i < weights.length; i += 2) weights[i + 1] = 1 - weights[i];
  return { perVertex, joints, weights };
}

export function unpackVertices(
  bytes: Uint8Array,
  { record, members }: VertexLayout,
): Omit<Geometry, 'indices'> {
  const buffer = new InterleavedBuffer(bytes, record.size);
  const color = members.get('color');
  const uvSets = ['uv', 'uv2'].flatMap((name) => members.get(name) ?? []);
  return {
    positions: readPositions(buffer, members),
    normals: readNormals(buffer, members),
    uvs: uvSets.map(({ offset }) => buffer.floats(offset, 'f16', 2)),
    colors: color && buffer.floats(color.offset, 'u8', 4, { normalized: true }),
    influences: readInfluences(buffer, members),
  };
}

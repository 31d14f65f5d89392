import type { Geometry } from '../../asset/model/model';
import type { RecordReader } from '../../binary/struct/record-reader';
import type { DecodeContext } from '../format';
import { unrollTriangles } from '../shared/geometry/topology';

export type Topology = 'list' | 'strip' | 'fan';

/**
 * In a strip or fan the largest index starts a new run, and triangles
 * without area only join runs. `rows` gives each triangle's first index.
 */
export function unrollRuns(corners: Geometry['indices'], topology: 'strip' | 'fan') {
  const restart = 2 ** (corners.BYTES_PER_ELEMENT * 8) - 1;
  const indices = new Uint32Array(corners.length * 3);
  const rows = new Uint32Array(corners.length);
  let count = 0;
  for (let start = 0; start < corners.length;) {
    const found = corners.indexOf(restart, start);
    const end = found < 0 ? corners.length : found;
    const run = unrollTriangles(Uint32Array.from(corners.subarray(start, end)), topology);
    for (let i = 0; i < run.length; i += 3) {
      if (run[i] === run[i + 1] || run[i] === run[i + 2] || run[i + 1] === run[i + 2]) continue;
      for (let c = 0; c < 3; c++) indices[count * 3 + c] = run[i + c];
      rows[count++] = start + i / 3;
    }
    start = end + 1;
  }
  return { indices: indices.slice(0, count * 3), rows: rows.slice(0, count) };
}

/** Reads `count` indices as a list of triangles that link to their bytes. */
export function readTriangles(
  context: DecodeContext,
  reader: RecordReader,
  { type, count, topology }: { type: 'u8' | 'u16' | 'u32'; count: number; topology: Topology },
): Pick<Geometry, 'indices' | 'triangleSource'> {
  const width = topology === 'list' ? 3 : 1;
  const stored = reader.numbers('indices', type, Math.floor(count / width), width);
  const corners = stored instanceof Uint8Array ? Uint16Array.from(stored) : stored;
  const array = context.ref(reader.pathOf('indices'));
  if (topology === 'list') return { indices: corners, triangleSource: { array } };
  const { indices, rows } = unrollRuns(corners, topology);
  return { indices, triangleSource: { array, rows } };
}

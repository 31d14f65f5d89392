import { normalizeVectors } from '../../asset/finish/normals';
import { ByteSink } from '../../binary/struct/byte-sink';
import { writeField } from '../../binary/struct/encode';
import { u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import type { ModelWriter } from '../../export/model-writer';
import { faceNormals } from '../shared/geometry/smoothing';
import { CONVENTIONS, Facet, HEADER_BYTES } from './stl-layout';

const vectorAt = (values: Float32Array, row: number) => [...values.subarray(row * 3, row * 3 + 3)];

export const stlWriter: ModelWriter = {
  conventions: CONVENTIONS,
  holds: [],
  maps: [],
  write({ surfaces }) {
    const sink = new ByteSink();
    writeField(sink, fixedString(HEADER_BYTES), 'Binary STL, in millimetres with Z up');
    writeField(
      sink,
      u32,
      surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0),
    );
    for (const { positions, indices } of surfaces) {
      const normals = normalizeVectors(faceNormals(positions, indices));
      for (let at = 0; at < indices.length; at += 3) {
        const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, indices[at + corner]));
        writeField(sink, Facet, { normal: vectorAt(normals, at / 3), a, b, c, color: 0 });
      }
    }
    return { bytes: sink.finish(), companions: [] };
  },
};

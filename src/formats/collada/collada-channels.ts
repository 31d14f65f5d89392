import { quat, vec3 } from 'gl-matrix';
import { composeMatrix, decomposeMatrix } from '../../asset/model/transforms';
import { bezierValue, keyBefore } from '../shared/animation/curves';
import type { XmlNode } from '../shared/text/xml';
import type { ColladaDocument } from './collada-document';
import { columnMajor } from './collada-nodes';
import { faultAt, inputOf } from './collada-values';

export interface Channel {
  /** The whole address, as `node/sid.X`, and its parts. */
  address: string;
  id: string;
  sid: string;
  /** The first of the transform's numbers that it drives. */
  first: number;
  times: Float64Array;
  valueAt(time: number): ArrayLike<number>;
}

const ADDRESS = /^([^/]*)\/(?:.*\/)?(.*?)(?:\.(X|Y|Z|ANGLE)|\((\d+)\)(?:\((\d+)\))?)?$/;
const MEMBERS = ['X', 'Y', 'Z', 'ANGLE'];

/** Blending the numbers of two matrices would shrink whatever turns between them. */
function blendMatrices(from: Float64Array, to: Float64Array, fraction: number): Float32Array {
  const [a, b] = [from, to].map((rows) => decomposeMatrix(columnMajor(rows)));
  vec3.lerp(a.translation, a.translation, b.translation, fraction);
  quat.slerp(a.rotation, a.rotation, b.rotation, fraction);
  vec3.lerp(a.scale, a.scale, b.scale, fraction);
  return columnMajor(Float64Array.from(composeMatrix(a)));
}

function readSampler(
  document: ColladaDocument,
  sampler: XmlNode,
): Pick<Channel, 'times' | 'valueAt'> {
  const [times, values, outgoing, incoming] = ['INPUT', 'OUTPUT', 'OUT_TANGENT', 'IN_TANGENT'].map(
    (semantic) => {
      const input = inputOf(sampler, semantic);
      return input ? document.source(input).numbers : new Float64Array(0);
    },
  );
  const width = Math.floor(values.length / times.length);
  if (!(width >= 1 && width <= 16)) throw faultAt(sampler, 'expected times, and a value for each');
  const kinds = document.names(inputOf(sampler, 'INTERPOLATION'));
  const hasHandles = Math.min(outgoing.length, incoming.length) >= times.length * width * 2;
  const row = (key: number) => values.subarray(key * width, (key + 1) * width);

  const valueAt = (time: number) => {
    const key = keyBefore(times, time);
    if (key === times.length - 1 || time <= times[key] || kinds[key] === 'STEP') return row(key);
    const [from, to] = [row(key), row(key + 1)];
    const fraction = (time - times[key]) / (times[key + 1] - times[key]);
    if (width === 16) return blendMatrices(from, to, fraction);
    return from.map((value, c) => {
      if (kinds[key] !== 'BEZIER' || !hasHandles) return value + (to[c] - value) * fraction;
      const [out, into] = [(key * width + c) * 2, ((key + 1) * width + c) * 2];
      return bezierValue(
        [times[key], outgoing[out], incoming[into], times[key + 1]],
        [value, outgoing[out + 1], incoming[into + 1], to[c]],
        time,
      );
    });
  };
  return { times, valueAt };
}

export function readChannel(document: ColladaDocument, element: XmlNode): Channel {
  const sampler = document.find(element.attributes.source, 'sampler');
  if (!sampler)
    throw faultAt(element, `expected a sampler with the id ${element.attributes.source}`);
  const address = element.attributes.target ?? '';
  const [, id = '', sid = '', member, index = 0, row = 0] = (ADDRESS.exec(address) ?? []) as (
    string | undefined
  )[];
  // Of two indices, exporters write the column first.
  const first = member ? MEMBERS.indexOf(member) : Number(index) + Number(row) * 4;
  return { address, id, sid, first, ...readSampler(document, sampler) };
}

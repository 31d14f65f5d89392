import type { Morph, MorphTarget } from '../../../asset/model/model';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import { Budget } from '../../shared/budget';
import type { Property } from '../property';
import type { Chunk } from './chunks';
import { TEN_BIT_SCALE } from './vertex-layout';
import type { Quantization } from './vertices';

/** Three words of three 10-bit fields: position, normal and tangent. */
const DELTA_BYTES = 12;
/** Vertex indices are stored, and counted, in pairs. */
const INDEX_PAIR_BYTES = 4;

function readTarget(morph: number, deltas: Uint8Array, mapping: Uint8Array, box: Quantization) {
  const words = toNumberArray('u32', deltas);
  const vertices = Uint32Array.from(toNumberArray('u16', mapping));
  const positionDeltas = new Float32Array(vertices.length * 3);
  const normalDeltas = new Float32Array(vertices.length * 3);
  for (let at = 0; at < positionDeltas.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const fraction = ((words[at] >>> (axis * 10)) & 0x3ff) / 1023;
      positionDeltas[at + axis] = fraction * box.scale[axis] + box.offset[axis];
      normalDeltas[at + axis] = ((words[at + 1] >>> (axis * 10)) & 0x3ff) * TEN_BIT_SCALE - 1;
    }
  }
  return { morph, vertices, positionDeltas, normalDeltas } satisfies MorphTarget;
}

/** Gives the chunks of a `MorphTargetMesh` their targets, and adds a morph for each to `morphs`. */
export function addMorphTargets(root: Property, chunks: Chunk[], morphs: Morph[]): void {
  const blob = root.get('blob');
  const list = (name: string) => blob.get('header').get(name).items();
  const [deltaCounts, pairCounts] = [
    list('numVertexDiffsInEachChunk'),
    list('numVertexDiffsMappingInEachChunk'),
  ];
  const [deltaStarts, pairStarts] = [
    list('targetStartsInVertexDiffs'),
    list('targetStartsInVertexDiffsMapping'),
  ];
  const [scales, offsets] = [list('targetPositionDiffScale'), list('targetPositionDiffOffset')];
  const deltas = new ByteCursor(blob.get('diffsBuffer').buffer()?.bytes ?? new Uint8Array(0));
  const mapping = new ByteCursor(blob.get('mappingBuffer').buffer()?.bytes ?? new Uint8Array(0));
  const budget = new Budget('morph deltas', deltas.end * 4);
  const geometries = new Map(chunks.map(({ index, geometry }) => [index, geometry]));

  const addTarget = (target: Property, index: number) => {
    const name = [target.get('name').text(), target.get('regionName').text()].join(' ').trim();
    const morph = morphs.push({ name, weight: 0 }) - 1;
    const box: Quantization = {
      scale: scales.at(index)?.vector() ?? [0, 0, 0],
      offset: offsets.at(index)?.vector() ?? [0, 0, 0],
    };
    const pairs = pairCounts.at(index)?.numbers() ?? [];
    deltas.offset = (deltaStarts.at(index)?.count() ?? 0) * DELTA_BYTES;
    mapping.offset = (pairStarts.at(index)?.count() ?? 0) * INDEX_PAIR_BYTES;
    for (const [chunk, stated] of (deltaCounts.at(index)?.items() ?? []).entries()) {
      const count = stated.count();
      const geometry = geometries.get(chunk);
      const stored = deltas.take(count * DELTA_BYTES);
      const vertices = mapping.fork().take(count * 2);
      mapping.offset += (pairs.at(chunk) ?? 0) * INDEX_PAIR_BYTES;
      budget.spend(stored.length);
      if (!geometry || count === 0) continue;
      const morphTarget = readTarget(morph, stored, vertices, box);
      if (morphTarget.vertices.some((vertex) => vertex * 3 >= geometry.positions.length)) {
        throw target.fault(`it moves vertices that chunk ${chunk} does not have`);
      }
      (geometry.morphTargets ??= []).push(morphTarget);
    }
  };
  for (const [index, target] of root.get('targets').items().entries()) {
    root.context.attempt(`morph target ${index}`, () => addTarget(target, index));
  }
}

import { vec3 } from 'gl-matrix';
import { MAX_INFLUENCES } from '../../asset/model/model';
import { NumberList } from '../../binary/struct/number-arrays';
import type { TextScanner } from '../../binary/text/text-scanner';
import type { DecodeContext } from '../format';
import type { IqmContent, VertexArray } from './iqm-content';

/** The name in the tree of each vertex command's array. */
export const VERTEX_COMMANDS = new Map([
  ['vp', 'position'],
  ['vt', 'texcoord'],
  ['vn', 'normal'],
  ['vx', 'tangent'],
  ['vb', 'blend'],
  ['vc', 'color'],
  ['vs', 'smoothing'],
  ...Array.from({ length: 10 }, (_, n): [string, string] => [`v${n}`, `custom${n}`]),
]);

/** The value of each component that a line leaves out. */
const DEFAULTS: Record<string, number[] | undefined> = {
  vp: [0, 0, 0],
  vt: [0, 0],
  vn: [0, 0, 0],
  vc: [0, 0, 0, 1],
  vs: [0],
  // A tangent has a sign or a bitangent after it; NaN marks the first form.
  vx: [0, 0, 0, 1, NaN, NaN],
};

/** Collects the vertex attributes of an IQE file. */
export class IqeVertices {
  private readonly lists = new Map<string, NumberList<Float32Array>>();
  private readonly joints = new NumberList(Float32Array);
  private readonly weights = new NumberList(Float32Array);

  get count(): number {
    return (this.lists.get('vp')?.length ?? 0) / 3;
  }

  read(command: string, scanner: TextScanner): void {
    if (command === 'vb') return this.readBlend(scanner);
    const defaults = DEFAULTS[command];
    if (!defaults) return;
    let list = this.lists.get(command);
    if (!list) this.lists.set(command, (list = new NumberList(Float32Array)));
    for (const fallback of defaults) list.push(scanner.number(fallback));
  }

  /** The arrays that have a row for every vertex. Others are reported and left out. */
  finish(context: DecodeContext): { arrays: IqmContent['arrays']; smoothing?: VertexArray } {
    const complete = (command: string, list = this.lists.get(command), size?: number) => {
      const width = size ?? DEFAULTS[command]?.length ?? 1;
      if (!list?.length) return undefined;
      if (list.length === this.count * width) return { size: width, values: list.view() };
      const message = `there are ${list.length / width} "${command}" lines for ${this.count} vertices, so they are ignored`;
      context.report('warning', 'count-mismatch', message, {
        field: `vertices.${VERTEX_COMMANDS.get(command)}`,
      });
      return undefined;
    };
    const normal = complete('vn');
    const tangent = complete('vx');
    const blendindexes = complete('vb', this.joints, MAX_INFLUENCES);
    const arrays = {
      position: complete('vp'),
      texcoord: complete('vt'),
      normal,
      tangent: tangent && normal && withBitangentSigns(tangent, normal),
      color: complete('vc'),
      blendindexes,
      blendweights: blendindexes && { size: MAX_INFLUENCES, values: this.weights.view() },
    };
    return { arrays, smoothing: complete('vs') };
  }

  /** Keeps the heaviest weights, scaled to sum to 1. */
  private readBlend(scanner: TextScanner): void {
    const pairs: { joint: number; weight: number }[] = [];
    while (scanner.hasToken()) pairs.push({ joint: scanner.integer(), weight: scanner.number(1) });
    const kept = pairs.sort((a, b) => b.weight - a.weight).slice(0, MAX_INFLUENCES);
    const sum = kept.reduce((total, pair) => total + pair.weight, 0) || 1;
    for (let slot = 0; slot < MAX_INFLUENCES; slot++) {
      this.joints.push(slot < kept.length ? kept[slot].joint : 0);
      this.weights.push(slot < kept.length ? kept[slot].weight / sum : 0);
    }
  }
}

function withBitangentSigns(tangent: VertexArray, normal: VertexArray): VertexArray {
  const { values, size } = tangent;
  const cross = vec3.create();
  for (let at = 0; at < values.length; at += size) {
    if (Number.isNaN(values[at + 4])) continue;
    const vertex = (at / size) * 3;
    vec3.cross(cross, normal.values.subarray(vertex, vertex + 3), values.subarray(at, at + 3));
    values[at + 3] = vec3.dot(cross, values.subarray(at + 3, at + 6)) < 0 ? -1 : 1;
  }
  return tangent;
}

import type { Transform } from '../../../asset/model/transforms';
import type { BakedModel } from '../../../export/bake/baked-model';
import type { ModelWriter } from '../../../export/model-writer';
import { encodeLines, numberList } from '../../../export/number-text';
import { IQM_CAPABILITIES, iqmSource, type IqmSource } from './iqm-source';

/** The format has no escapes. */
const quoted = (name: string) => `"${name.replace(/["\r\n]/g, '_')}"`;

function poseLine({ translation, rotation, scale }: Transform): string {
  return `pq ${numberList([...translation, ...rotation, ...scale])}`;
}

function* meshLines({ surfaces, materials, colors, skeleton }: IqmSource, index: number) {
  const { name, positions, normals, uvs, indices } = surfaces[index];
  const influences = skeleton.influences.at(index);
  yield `\nmesh ${quoted(name)}`;
  yield `material ${quoted(materials[index])}`;
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    const row = <A extends Float32Array | Uint16Array>(values: A, width: number) =>
      values.subarray(vertex * width, (vertex + 1) * width);
    yield `vp ${numberList(row(positions, 3))}`;
    yield `vt ${numberList(row(uvs, 2))}`;
    yield `vn ${numberList(row(normals, 3))}`;
    if (colors) yield `vc ${numberList(row(colors[index], 4))}`;
    if (!influences) continue;
    const joints = row(influences.joints, influences.perVertex);
    const pairs = [...row(influences.weights, influences.perVertex)].flatMap((weight, k) =>
      weight > 0 ? [joints[k], weight] : [],
    );
    yield `vb ${numberList(pairs)}`;
  }
  for (let at = 0; at < indices.length; at += 3)
    yield `fm ${indices.subarray(at, at + 3).join(' ')}`;
}

function* iqeLines(baked: BakedModel, source: IqmSource) {
  const { skeleton, surfaces } = source;
  yield '# Inter-Quake Export\n';
  for (const [index, { name, parent }] of skeleton.joints.entries()) {
    yield `joint ${quoted(name)} ${parent}`;
    yield poseLine(skeleton.bindPose[index]);
  }
  for (const index of surfaces.keys()) yield* meshLines(source, index);
  for (const sampled of skeleton.clips) {
    yield `\nanimation ${quoted(sampled.clip.name)}`;
    yield `framerate ${numberList([sampled.fps])}`;
    if (sampled.clip.loop) yield 'loop';
    for (let frame = 0; frame < sampled.frames; frame++) {
      yield 'frame';
      yield* skeleton.transformsIn(baked.poseAt(sampled, frame)).map(poseLine);
    }
  }
}

export const iqeWriter: ModelWriter = {
  ...IQM_CAPABILITIES,
  async write(baked, stem, options) {
    const source = await iqmSource(baked, stem, options);
    return { bytes: encodeLines(iqeLines(baked, source)), companions: source.companions };
  },
};

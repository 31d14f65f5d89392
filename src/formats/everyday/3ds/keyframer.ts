import { quat, vec3 } from 'gl-matrix';
import { fixedRate, type LazyClip, type Track } from '../../../asset/model/clip';
import { createNode, type SceneNode } from '../../../asset/model/model';
import type { Quat } from '../../../asset/model/vectors';
import type { DecodeContext } from '../../format';
import { childAtPath } from '../../shared/text/named-children';
import type { Chunk, Key } from './chunks';

const FPS = 30;
const MAX_STEP = Math.PI / 2;
const MAX_STEPS = 64;

/** A place where the keyframer puts an object. */
export interface Instance {
  object: string;
  node: number;
  pivot: ArrayLike<number>;
}

/** Each key turns on from the last, clockwise, and perhaps by several revolutions. */
function absoluteRotations(keys: Key[]): Key[] {
  const absolute: Key[] = [];
  let previous = { frame: 0, values: [0, 0, 0, 1] as Quat };
  for (const { frame, values } of keys) {
    const [angle, x, y, z] = values;
    const axis = vec3.normalize(vec3.create(), [x, y, z]);
    const wanted = absolute.length > 0 ? Math.ceil(Math.abs(angle) / MAX_STEP) : 1;
    const steps = Math.min(wanted || 1, MAX_STEPS);
    const from = previous;
    for (let step = 1; step <= steps; step++) {
      const turned: Quat = [0, 0, 0, 1];
      if (vec3.length(axis) > 0) quat.setAxisAngle(turned, axis, (-angle * step) / steps);
      quat.multiply(turned, turned, from.values);
      previous = { frame: from.frame + ((frame - from.frame) * step) / steps, values: turned };
      absolute.push(previous);
    }
  }
  return absolute;
}

function keyLists(chunk: Chunk) {
  const keysOf = (name: string) => childAtPath(chunk, name)?.keys ?? [];
  return [
    ['translation', keysOf('positionTrack')],
    ['rotation', absoluteRotations(keysOf('rotationTrack'))],
    // Some exporters write a scale of zero for none.
    ['scale', keysOf('scaleTrack').filter(({ values }) => values.some(Boolean))],
  ] as const;
}

function clipsOf(context: DecodeContext, keyframer: Chunk, tracks: Track[]): LazyClip[] {
  if (tracks.length === 0) return [];
  const end = tracks.reduce((last, { times }) => Math.max(last, times[times.length - 1]), 0);
  const timing = fixedRate(Math.round(end * FPS) + 1, FPS);
  return [{ name: 'Scene', ...timing, source: context.ref(keyframer.path), load: () => tracks }];
}

export function readKeyframer(context: DecodeContext, keyframer: Chunk | undefined) {
  const chunks = keyframer?.children.filter(({ name }) => name.endsWith('Node')) ?? [];
  const indexOfId = new Map(
    chunks.map((chunk, index) => [childAtPath(chunk, 'nodeId')?.numbers?.[0] ?? index, index]),
  );
  const instances: Instance[] = [];
  const tracks: Track[] = [];
  const nodes = chunks.map((chunk, index): SceneNode => {
    const { text: object = '', numbers } = childAtPath(chunk, 'nodeHeader') ?? {};
    const parentId = numbers?.[0] ?? -1;
    const node = createNode(childAtPath(chunk, 'instanceName')?.text || object, 'node', {
      parent: parentId < 0 ? -1 : (indexOfId.get(parentId) ?? -1),
      source: context.ref(chunk.path),
    });
    for (const [target, keys] of keyLists(chunk)) {
      if (keys.length > 0) Object.assign(node, { [target]: keys[0].values });
      if (keys.length < 2) continue;
      const times = new Float32Array(keys.map(({ frame }) => frame / FPS));
      const values = new Float32Array(keys.flatMap((key) => key.values));
      tracks.push({ target, index, times, values });
    }
    if (childAtPath(chunk, 'morphTrack')) {
      context.report('info', 'not-drawn', 'morph keys are not played', { field: chunk.path });
    }
    const pivot = childAtPath(chunk, 'pivot')?.numbers ?? [0, 0, 0];
    if (chunk.name === 'objectNode') instances.push({ object, node: index, pivot });
    return node;
  });
  return { nodes, instances, clips: keyframer ? clipsOf(context, keyframer, tracks) : [] };
}

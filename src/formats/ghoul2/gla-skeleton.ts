import { mat4, quat, vec3 } from 'gl-matrix';
import { bakeTransformTracks, TRANSFORM_WIDTH } from '../../asset/model/clip';
import { createNode, type LazyModel, type SceneNode } from '../../asset/model/model';
import {
  composeMatrix,
  decomposeMatrix,
  identityMatrix,
  transformFromAxes,
  writeTransform,
  type Transform,
} from '../../asset/model/transforms';
import type { DecodeContext } from '../format';
import { configuredRanges } from '../shared/idtech/figure/configured-ranges';
import { rangeClip, wholeFileClips, type Frames } from '../shared/idtech/scripts/frame-range';
import { PoolEntry, unpackRotation, unpackTranslation } from './ghoul2-layout';
import { poolIndexAt, type Gla } from './read-gla';

export interface GlaSkeleton {
  nodes: SceneNode[];
  /** For each bone, the matrix from model space into the bone's, in the bind pose. */
  inverseBinds: Float32Array[];
  frames: Frames;
}

const IDLE_CLIPS = ['BOTH_STAND1', 'BOTH_VS_IDLE'];

/**
 * The frames give skinning matrices, so any frame of reference will do for a bone. The stored one
 * is taken without its scale, which could make a local pose shear.
 */
function rigidBasePose(rows: number[]): Float32Array {
  const column = (index: number) => [rows[index], rows[index + 4], rows[index + 8]];
  const axes = [...column(0), ...column(1), ...column(2)];
  return composeMatrix({ ...transformFromAxes(column(3), axes), scale: [1, 1, 1] });
}

/** Reads how far a bone has moved from its bind pose, beyond what its parent has. */
function readMotion({ bones, frames, pool }: Gla, frame: number, bone: number, out: Transform) {
  const entry = poolIndexAt(frames, frame * bones.length + bone) * PoolEntry.size;
  if (entry >= pool.byteLength) {
    quat.identity(out.rotation);
    vec3.zero(out.translation);
    return;
  }
  for (let c = 0; c < 4; c++)
    out.rotation[(c + 3) % 4] = unpackRotation(pool.getUint16(entry + c * 2, true));
  for (let c = 0; c < 3; c++)
    out.translation[c] = unpackTranslation(pool.getUint16(entry + 8 + c * 2, true));
  quat.normalize(out.rotation, out.rotation);
}

export function glaSkeleton(gla: Gla): GlaSkeleton {
  const { bones, context } = gla;
  const binds = bones.map(({ basePose }) => rigidBasePose(basePose));
  const inverseBinds = binds.map((bind) => {
    const inverse = identityMatrix();
    mat4.invert(inverse, bind);
    return inverse;
  });
  const identity = identityMatrix();
  const intoParent = bones.map(({ parent }) => inverseBinds[parent] ?? identity);
  const matrix = identityMatrix();
  const nodes = bones.map(({ name, parent }, bone) => {
    const rest = decomposeMatrix(mat4.multiply(matrix, intoParent[bone], binds[bone]));
    return createNode(name, 'bone', { ...rest, parent, source: context.ref(`bones[${bone}]`) });
  });

  const pose: Transform = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  const tracks = (frames: number[], times: Float32Array) =>
    bakeTransformTracks([...bones.keys()], times, (key, out) => {
      for (let bone = 0; bone < bones.length; bone++) {
        readMotion(gla, frames[key], bone, pose);
        mat4.fromRotationTranslation(matrix, pose.rotation, pose.translation);
        mat4.multiply(matrix, intoParent[bone], mat4.multiply(matrix, matrix, binds[bone]));
        mat4.getRotation(pose.rotation, matrix);
        mat4.getTranslation(pose.translation, matrix);
        writeTransform(out, bone * TRANSFORM_WIDTH, pose);
      }
    });
  return { nodes, inverseBinds, frames: { count: gla.frameCount, tracks } };
}

/** Adds the clips of the `animation.cfg` beside the GLA. A repeated name replaces the earlier row. */
export async function addGlaClips(
  context: DecodeContext,
  model: LazyModel,
  gla: Gla,
  frames: Frames,
): Promise<void> {
  if (frames.count === 0) return;
  const rows = await configuredRanges(context, gla, true);
  const ranges = new Map(rows.map((range) => [range.name.toUpperCase(), range]));
  // The model compiler writes this row, and the game ignores it.
  ranges.delete('ROOT');
  const named = [...ranges.values()]
    .filter(({ count }) => count > 0)
    .map((range) => rangeClip(range, frames));
  model.clips = [...named, ...wholeFileClips(gla.context, frames)];
  model.defaultClip = IDLE_CLIPS.flatMap((name) => ranges.get(name)?.name ?? []).at(0);
}

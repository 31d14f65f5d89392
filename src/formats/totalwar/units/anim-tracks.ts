import { TRACK_WIDTHS, type Track } from '../../../asset/model/clip';
import { createNode, type SceneNode } from '../../../asset/model/model';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { Budget } from '../../shared/budget';
import { TARGETS, type Channel, type Target } from './anim-parts';
import type { Anim } from './read-anim';

/** Writes a channel's value in one frame to `out`, from `at` on. */
function readKey(
  view: DataView,
  target: Target,
  channel: Channel,
  frame: number,
  out: Float32Array,
  at: number,
) {
  const { range } = channel;
  const width = TRACK_WIDTHS[target];
  const offset = channel.offset + frame * channel.stride;
  for (let c = 0; c < width; c++) {
    if (range) out[at + c] = range[width + c] + (view.getInt8(offset + c) / 127) * range[c];
    else if (target === 'rotation') out[at + c] = view.getInt16(offset + c * 2, true) / 32767;
    else out[at + c] = view.getFloat32(offset + c * 4, true);
  }
  if (target !== 'rotation') return;
  const length = Math.hypot(out[at], out[at + 1], out[at + 2], out[at + 3]);
  if (length > 0) for (let c = 0; c < 4; c++) out[at + c] /= length;
  else out[at + 3] = 1;
}

/** The bones as they stand in the first frame, which in a skeleton is the bind pose. */
export function firstFrameBones({ context, bones, parts, view }: Anim): SceneNode[] {
  const value = new Float32Array(4);
  return bones.map(({ name, parent }, bone) => {
    const source = context.ref(`bones[${bone}]`);
    const node = createNode(name, 'bone', { parent: parent < bones.length ? parent : -1, source });
    for (const target of TARGETS) {
      const channel = parts.at(0)?.channels[target][bone];
      if (!channel) continue;
      readKey(view, target, channel, 0, value, 0);
      if (target === 'rotation') node.rotation = [...value] as Quat;
      else node.translation = [...value.subarray(0, 3)] as Vec3;
    }
    return node;
  });
}

/** For each bone of the clip, its place in `skeleton` or -1. Games add bones, so names decide. */
export function matchBones({ bones }: Anim, skeleton: SceneNode[]): number[] {
  const byName = new Map(skeleton.map(({ name }, index) => [name.toLowerCase(), index]));
  return bones.map(({ name }, index) =>
    skeleton.at(index)?.name === name ? index : (byName.get(name.toLowerCase()) ?? -1),
  );
}

function readTrack(anim: Anim, bone: number, target: Target, bind: number[], budget: Budget) {
  const width = TRACK_WIDTHS[target];
  // Where a part does not move the bone, a key at each of its ends will do.
  const keyCounts = anim.parts.map(({ frames, channels }) =>
    channels[target][bone]?.stride ? frames : Math.min(frames, 2),
  );
  const keyCount = keyCounts.reduce((sum, count) => sum + count, 0);
  budget.spendNumbers(keyCount * (width + 1));
  const times = new Float32Array(keyCount);
  const values = new Float32Array(keyCount * width);
  let key = 0;
  let firstFrame = 0;
  anim.parts.forEach(({ frames, channels }, part) => {
    const channel = channels[target][bone];
    for (let i = 0; i < keyCounts[part]; i++, key++) {
      const frame = channel?.stride ? i : i * (frames - 1);
      times[key] = (firstFrame + frame) / anim.timing.fps;
      if (channel) readKey(anim.view, target, channel, frame, values, key * width);
      else values.set(bind, key * width);
    }
    firstFrame += frames;
  });
  return { times, values };
}

/** The clip's tracks for a skeleton whose first bone is node `firstNode`. */
export function animTracks(anim: Anim, skeleton: SceneNode[], firstNode = 0): Track[] {
  const budget = new Budget('the clip');
  return matchBones(anim, skeleton).flatMap((match, bone) =>
    TARGETS.flatMap((target) => {
      if (match < 0 || !anim.parts.some(({ channels }) => channels[target][bone])) return [];
      const keys = readTrack(anim, bone, target, skeleton[match][target], budget);
      return { target, index: firstNode + match, ...keys };
    }),
  );
}

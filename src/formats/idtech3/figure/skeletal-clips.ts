import type { LazyModel } from '../../../asset/model/model';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { readPart } from '../../shared/idtech/figure/part';
import { readAnimationConfig } from '../../shared/idtech/scripts/animation-config';
import {
  framesOf,
  rangeClip,
  wholeFileClips,
  type FrameRange,
} from '../../shared/idtech/scripts/frame-range';
import { readAnimationGroup } from '../scripts/animation-group';
import { readMdx, type Body, type Skeleton } from '../skeletal/read-skeletal';
import { skeletonFrames, type TorsoMotion } from '../skeletal/skeletal-part';

/** A file of frames, with the clips that lie in it. */
export interface AnimationSet {
  skeleton: Skeleton;
  ranges: FrameRange[];
}

const SAME_AS_LEGS = 'Same as the legs';
const IDLE_CLIPS = [/^alert_idle_2h$/i, /^idle$/i, /idle/i];

export async function setsOfGroup(
  context: DecodeContext,
  group: FileEntry | undefined,
): Promise<AnimationSet[]> {
  const sets: AnimationSet[] = [];
  for (const { file, ranges } of (await readPart(context, group, readAnimationGroup)) ?? []) {
    const skeleton = await readPart(context, file, readMdx);
    if (skeleton) sets.push({ skeleton, ranges });
  }
  return sets;
}

/** An MDX by itself has the clips of the `.aninc` of its name. */
export async function setOfSkeleton(
  context: DecodeContext,
  skeleton: Skeleton,
): Promise<AnimationSet> {
  const name = `${stemOf(skeleton.context.file.path)}.aninc`;
  const request = { name, role: 'clip list', paths: [`./${name}`], optional: true };
  const file = await skeleton.context.find(request);
  return { skeleton, ranges: (await readPart(context, file, readAnimationConfig)) ?? [] };
}

/** The games can play any clip on the torso, blended into that of the legs by each bone's weight. */
function chosenTorsoMotion(context: DecodeContext, sets: AnimationSet[]): TorsoMotion | undefined {
  const clips = sets.flatMap(({ skeleton, ranges }) =>
    ranges.map((range) => ({ skeleton, range })),
  );
  if (clips.length < 2) return undefined;
  const choices = [...new Set([SAME_AS_LEGS, ...clips.map(({ range }) => range.name)])];
  const name = context.option({ id: 'torso', label: 'Torso clip', choices, value: SAME_AS_LEGS });
  const chosen = clips.find(({ range }) => range.name === name);
  if (!chosen) return undefined;
  const { skeleton, range } = chosen;
  const frames = framesOf(range, skeleton.frameCount);
  return (time) => {
    const key = Math.round(time * (range.fps || 1));
    return {
      skeleton,
      frame: frames[range.loop ? key % frames.length : Math.min(key, frames.length - 1)],
    };
  };
}

/** Adds the clips of all sets to a model that was built on the skeleton of the first. */
export function addSkeletalClips(
  context: DecodeContext,
  model: LazyModel,
  { tags }: Body,
  sets: AnimationSet[],
): void {
  if (sets.length === 0) return;
  const first = sets[0].skeleton;
  const torso = chosenTorsoMotion(context, sets);
  const framesIn = (skeleton: Skeleton) =>
    skeletonFrames(skeleton, first.bones.length, tags, torso);
  const named = sets.flatMap(({ skeleton, ranges }) => {
    const { file } = skeleton.context;
    if (skeleton.bones.length !== first.bones.length) {
      const message = `${baseName(file.path)} has ${skeleton.bones.length} bones, not ${first.bones.length}`;
      skeleton.context.report('warning', 'skeleton-mismatch', message, {
        field: 'header.boneCount',
      });
    }
    const frames = framesIn(skeleton);
    if (ranges.length > 0 || sets.length === 1)
      return ranges.map((range) => rangeClip(range, frames));
    const whole = wholeFileClips(skeleton.context, frames);
    return whole.map((clip) => ({ ...clip, name: stemOf(file.path), wholeFile: false }));
  });
  model.clips = [...named, ...wholeFileClips(first.context, framesIn(first))];
  const idle = IDLE_CLIPS.flatMap((pattern) => named.find(({ name }) => pattern.test(name)) ?? []);
  model.defaultClip = idle.at(0)?.name;
}

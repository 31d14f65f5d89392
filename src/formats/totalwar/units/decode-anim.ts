// Format reference: https://github.com/donkeyProgramming/TheAssetEditor
import type { LazyClip } from '../../../asset/model/clip';
import { createModel } from '../../../asset/model/model';
import { stemOf } from '../../../files/paths';
import type { Decoder } from '../../format';
import { TOTAL_WAR_CONVENTIONS } from '../conventions';
import { TARGETS } from './anim-parts';
import { animTracks, firstFrameBones, matchBones } from './anim-tracks';
import { findClips, findSkeleton } from './find-clips';
import { readAnim, type Anim } from './read-anim';

function storesEveryTrack({ bones, parts }: Anim): boolean {
  return parts.every(({ channels }) =>
    TARGETS.every((target) => bones.every((_, bone) => channels[target][bone])),
  );
}

export const decodeAnim: Decoder = async (context) => {
  const anim = await readAnim(context);
  const nodes = firstFrameBones(anim);
  const name = stemOf(context.file.path);

  // What a clip leaves out is the bind pose, which only the skeleton has.
  const file = await findSkeleton(context, anim.skeleton, storesEveryTrack(anim));
  const isSkeleton = file === context.file;
  const skeleton = file && !isSkeleton ? await context.read(file, readAnim) : undefined;
  if (skeleton) {
    const bindPose = firstFrameBones(skeleton);
    matchBones(anim, bindPose).forEach((match, bone) => {
      if (match < 0) return;
      nodes[bone].translation = bindPose[match].translation;
      nodes[bone].rotation = bindPose[match].rotation;
    });
  }

  const own: LazyClip = {
    name,
    ...anim.timing,
    source: context.ref('header'),
    load: () => animTracks(anim, nodes),
  };
  const others =
    isSkeleton && context.isOpened
      ? await findClips(context, { name: anim.skeleton, bones: nodes, firstNode: 0 })
      : [];
  const model = createModel(TOTAL_WAR_CONVENTIONS, {
    nodes,
    clips: [own, ...others],
    frameCount: anim.timing.frames,
  });
  return { version: String(anim.version), model };
};

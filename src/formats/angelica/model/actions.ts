import { fixedRate, WHOLE_FILE_CLIP, type LazyClip } from '../../../asset/model/clip';
import { FormatError } from '../../../binary/format-error';
import { baseName, stemOf } from '../../../files/paths';
import { findInGame } from '../game-paths';
import type { Action, Smd } from './read-smd';
import { readStck, type Timeline } from './read-tracks';
import type { Rig } from './rig';

/** A player's model has over a thousand track sets, so later ones are read only when played. */
const TRACK_SETS_READ_AT_ONCE = 64;
/** "Stand", and the two-frame mounting pose that files begin with. */
const STANDING = '站立';
const MOUNTING_POSE = '挂点';

export function frameCount(first: number, last: number): number {
  const frames = Math.round(last - first) + 1;
  return Number.isFinite(frames) ? Math.max(1, frames) : 1;
}

/** A track set's keys count from 0, unless they run on past the length of its range. */
function firstKeyFrame({ firstFrame, lastFrame, fps, joints }: Timeline): number {
  if (firstFrame <= 0) return 0;
  const length = (lastFrame - firstFrame + 0.5) / fps;
  const runsOn = joints.some((joint) =>
    joint.load().some(({ times }) => times[times.length - 1] > length),
  );
  return runsOn ? firstFrame : 0;
}

/** All of a track set, or of a skeleton's own timeline. */
export function timelineClip(name: string, timeline: Timeline, rig: Rig, fps = timeline.fps) {
  const frames = frameCount(timeline.firstFrame, timeline.lastFrame);
  const load = () => rig.tracks(timeline, firstKeyFrame(timeline), frames, fps);
  return { name, ...fixedRate(frames, fps), load };
}

export function wholeFileClips(rig: Rig): LazyClip[] {
  const { timeline } = rig.bon;
  if (timeline.joints.length === 0) return [];
  return [{ ...timelineClip(WHOLE_FILE_CLIP, timeline, rig), wholeFile: true }];
}

function rangeClip({ name, startFrame, endFrame }: Action, rig: Rig): LazyClip {
  const { timeline } = rig.bon;
  const frames = frameCount(startFrame, endFrame);
  const load = () => rig.tracks(timeline, startFrame, frames);
  return { name, ...fixedRate(frames, timeline.fps), load };
}

/** A clip for each action whose motion is there. */
export async function actionClips(smd: Smd, rig: Rig): Promise<LazyClip[]> {
  const { context } = smd;
  const stored = smd.trackFolder === '' ? [] : [`./${smd.trackFolder}`];
  const folders = [...stored, `./tcks_${stemOf(context.file.path)}`];
  const clips: LazyClip[] = [];
  let usualFps = rig.bon.timeline.fps;

  async function clipOf(action: Action): Promise<LazyClip | undefined> {
    if (!action.trackFile?.value) return rangeClip(action, rig);
    const file = await findInGame(context, action.trackFile, 'track set', folders);
    if (!file) return undefined;
    const ownFps = action.fps && action.fps > 0 ? action.fps : undefined;
    if (clips.length < TRACK_SETS_READ_AT_ONCE) {
      const timeline = await context.read(file, readStck);
      usualFps = timeline?.fps ?? usualFps;
      return timeline && timelineClip(action.name, timeline, rig, ownFps);
    }
    const timing = fixedRate(frameCount(action.startFrame, action.endFrame), ownFps ?? usualFps);
    const load = async () => {
      const timeline = await context.read(file, readStck);
      if (timeline) return timelineClip(action.name, timeline, rig, timing.fps).load();
      throw new FormatError(`${baseName(file.path)} is damaged; open it to see where`);
    };
    return { name: action.name, ...timing, load };
  }

  for (const action of smd.actions) {
    const clip = await clipOf(action);
    if (clip) clips.push({ ...clip, source: context.ref(action.path) });
  }
  return clips;
}

export function defaultClipName(clips: LazyClip[]): string | undefined {
  const names = clips.map(({ name }) => name);
  return (
    names.find((name) => name === STANDING) ??
    names.find((name) => name.includes(STANDING)) ??
    names.find((name) => !name.includes(MOUNTING_POSE))
  );
}

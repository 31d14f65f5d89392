import { Pose, type PlayingClip } from '../pose';
import { timeAgo } from './parameter-history';
import { lerp } from './random';

/** The last second is sampled finely, for trails, and the time before it coarsely, for smoke. */
const FINE = { steps: 30, seconds: 1 / 30 };
const COARSE = { steps: 12, seconds: 1 / 3 };
const STEPS = FINE.steps + COARSE.steps;

function stepAt(secondsAgo: number): number {
  const fine = secondsAgo / FINE.seconds;
  return fine <= FINE.steps
    ? fine
    : FINE.steps + ((fine - FINE.steps) * FINE.seconds) / COARSE.seconds;
}

function secondsAt(step: number): number {
  return (
    Math.min(step, FINE.steps) * FINE.seconds + Math.max(0, step - FINE.steps) * COARSE.seconds
  );
}

/**
 * Where nodes were in the last seconds of the playing clips, for trails and loose particles. Past
 * poses are evaluated, not remembered, so scrubbing gives the picture that playing does.
 */
export class NodeHistory {
  private readonly past: Pose[] = [];
  private readonly isCurrent = new Uint8Array(STEPS + 1);
  private readonly clips: PlayingClip[] = [];

  constructor(private pose: Pose) {}

  /** Forgets the past. Call it whenever the pose may have changed. */
  restart(pose: Pose): void {
    this.pose = pose;
    this.isCurrent.fill(0);
  }

  matrixAt(out: Float32Array, node: number, secondsAgo: number): void {
    const place = Math.min(Math.max(stepAt(secondsAgo), 0), STEPS) || 0;
    const later = this.poseAt(Math.floor(place)).worldMatrices[node];
    const earlier = this.poseAt(Math.ceil(place)).worldMatrices[node];
    for (let i = 0; i < 16; i++) out[i] = lerp(later[i], earlier[i], place % 1);
  }

  private poseAt(step: number): Pose {
    const { pose, clips } = this;
    if (step === 0 || pose.clips.length === 0) return pose;
    const past = (this.past[step] ??= new Pose(pose.model));
    if (this.isCurrent[step]) return past;

    clips.length = pose.clips.length;
    for (let i = 0; i < clips.length; i++) {
      const playing = Object.assign((clips[i] ??= { ...pose.clips[i] }), pose.clips[i]);
      playing.time = timeAgo(playing, secondsAt(step));
    }
    this.isCurrent[step] = 1;
    return past.update(clips, pose.controlValues);
  }
}

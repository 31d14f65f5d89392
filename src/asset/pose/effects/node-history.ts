import { Pose, type PlayingClip } from '../pose';
import { lerp } from './random';

const STEP_SECONDS = 1 / 30;
const STEPS = 30;

/**
 * Where nodes were in the last second of the playing clips, for trails and loose particles. Past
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
    const place = Math.min(Math.max(secondsAgo / STEP_SECONDS, 0), STEPS) || 0;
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
      playing.time = Math.max(0, playing.time - step * STEP_SECONDS);
    }
    this.isCurrent[step] = 1;
    return past.update(clips, pose.controlValues);
  }
}

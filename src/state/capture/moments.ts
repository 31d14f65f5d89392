import { loopPeriod, type Clip } from '../../asset/model/clip';
import type { Moment } from '../view/capture';

function times<T>(seconds: number, fps: number, at: (fraction: number) => T): T[] {
  const count = Math.max(1, Math.round(seconds * fps));
  return Array.from({ length: count }, (_, frame) => at(frame / count));
}

function timeIn(clip: Clip, loops: number): number {
  return (loops - Math.floor(loops)) * loopPeriod(clip);
}

/** One turn. A clip plays along a whole number of times, so that the film loops without a jump. */
export function turntableMoments(seconds: number, fps: number, clip?: Clip, speed = 1): Moment[] {
  if (!clip?.duration) return times(seconds, fps, (turn) => ({ turn }));
  const period = loopPeriod(clip) / Math.abs(speed);
  const loops = Math.max(1, Math.round(seconds / period));
  return times(loops * period, fps, (turn) => ({
    turn,
    time: timeIn(clip, turn * loops * Math.sign(speed)),
  }));
}

export function clipMoments(clip: Clip, fps: number, speed = 1): Moment[] {
  return times(loopPeriod(clip) / Math.abs(speed), fps, (fraction) => ({
    turn: 0,
    time: timeIn(clip, fraction * Math.sign(speed)),
  }));
}

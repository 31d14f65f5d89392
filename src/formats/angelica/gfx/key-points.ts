import { quat } from 'gl-matrix';
import {
  createState,
  type EffectState,
  type Motion,
  type MotionSegment,
} from '../../../asset/model/effect';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { cycleLength, sampleSegment } from '../../../asset/pose/effects/motion';
import type { Section } from '../text/sections';
import { unpackArgb } from '../text/values';
import { readModifiers } from './controllers';

const MAX_KEY_POINTS = 256;
/** The seconds shown of an effect that loops for ever. */
const ENDLESS_SECONDS = 3;

function readState(keyPoint: Section): EffectState {
  const rotation = keyPoint.vector<Quat>('Direction', [0, 0, 0, 1]);
  if (quat.length(quat.normalize(rotation, rotation)) === 0) quat.identity(rotation);
  return {
    position: keyPoint.vector<Vec3>('Position', [0, 0, 0]),
    rotation,
    scale: keyPoint.number('Scale', 1),
    spin: keyPoint.number('Rad_2D'),
    color: unpackArgb(keyPoint.number('Color', -1)),
  };
}

/**
 * The first key point sets the state. A later one goes on from where the last left off, and its
 * own values count only as the goal of an interpolation: without one, files leave them at defaults.
 */
function readSegment(keyPoint: Section, previous?: MotionSegment): MotionSegment {
  const span = keyPoint.number('TimeSpan', -1);
  const duration = span < 0 ? Infinity : span / 1000;
  const modifiers = readModifiers(keyPoint.list('controllers'), duration);
  const own = readState(keyPoint);
  if (!previous) return { start: 0, duration, from: own, modifiers };

  const from = createState();
  sampleSegment(from, previous, previous.duration, 0);
  const to = keyPoint.flag('InterpolateMode') ? own : undefined;
  return { start: previous.start + previous.duration, duration, from, to, modifiers };
}

export function readMotion(element: Section): Motion {
  const segments: MotionSegment[] = [];
  for (const keyPoint of element.list('keyPoints').slice(0, MAX_KEY_POINTS)) {
    if (segments.at(-1)?.duration !== Infinity)
      segments.push(readSegment(keyPoint, segments.at(-1)));
  }
  if (segments.length === 0) {
    segments.push({ start: 0, duration: Infinity, from: createState(), modifiers: [] });
  }
  const repeats = element.number('RepeatCount', 1);
  return {
    delay: Math.max(0, element.number('StartTime', 0, -1)) / 1000,
    segments,
    cycles: repeats < 0 ? Infinity : Math.max(1, repeats),
    pause: Math.max(0, element.number('RepeatDelay')) / 1000,
  };
}

/** The seconds until it has ended or, if it never does, has shown what it does. */
export function watchingTime(motion: Motion): number {
  const { delay, segments, cycles, pause } = motion;
  const length = cycleLength(motion);
  if (length === Infinity) return delay + segments[segments.length - 1].start + ENDLESS_SECONDS;
  if (cycles === Infinity) return delay + Math.max(length + pause, ENDLESS_SECONDS);
  return delay + (length + pause) * cycles - pause;
}

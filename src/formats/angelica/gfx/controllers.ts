import { vec3 } from 'gl-matrix';
import type { Change, Modifier, Rgba } from '../../../asset/model/effect';
import type { Vec3 } from '../../../asset/model/vectors';
import type { Section } from '../text/sections';
import { parseNumbers, unpackArgb } from '../text/values';
import type { ControllerType } from './grammar';

/** Each of them costs time for every particle of every frame. */
const MAX_CONTROLLERS = 32;
const MAX_RAMP_STEPS = 64;
/** Noise has several octaves; one wave of about this length stands for them all. */
const FLICKER_SECONDS = 0.1;

function numbersOf(controller: Section, key: string): number[] {
  const entries = controller.all(key).slice(0, MAX_RAMP_STEPS);
  return entries.map(({ value }) => parseNumbers(value)?.[0] ?? 0);
}

/** A ramp has a first value, then for each further one the milliseconds that it takes to reach. */
function rampTimes(controller: Section, count: number): number[] {
  const spans = numbersOf(controller, 'TimeSpan');
  const times = [0];
  while (times.length < count) {
    const span = Math.max(0, spans.at(times.length - 1) ?? 0);
    times.push(times[times.length - 1] + span / 1000);
  }
  return times;
}

function readChange(controller: Section, duration: number): Change | undefined {
  const type = controller.tree.node.type as ControllerType;
  const travel = { speed: controller.number('Vel'), acceleration: controller.number('Acc') };
  const place = controller.vector<Vec3>('Pos', [0, 0, 0]);
  switch (type) {
    case 'Move':
      return { kind: 'move', direction: controller.vector<Vec3>('Dir', [0, 0, 0]), ...travel };
    case 'Spin':
      return { kind: 'spin', ...travel };
    case 'RotateAboutAxis':
    case 'Revolve': {
      const axis = controller.vector<Vec3>('Axis', [0, 1, 0]);
      if (vec3.length(vec3.normalize(axis, axis)) === 0) return undefined;
      return { kind: 'orbit', pivot: place, axis, turns: type === 'RotateAboutAxis', ...travel };
    }
    case 'RadialMove':
      return { kind: 'radial', center: place, ...travel };
    case 'ColorChange': {
      const deltas = controller.vector<Rgba>('ColorDelta', [0, 0, 0, 0]);
      return { kind: 'fade', rates: deltas.map((delta) => delta / 255) as Rgba };
    }
    case 'ScaleChange': {
      // The files misspell this key.
      const [rate, min, max] = controller.vector<Vec3>('ScaleChage', [0, 0, Infinity]);
      return { kind: 'grow', rate, min, max };
    }
    case 'ColorTransition': {
      const colors = numbersOf(controller, 'Color').map(unpackArgb);
      if (colors.length === 0) return undefined;
      const times = rampTimes(controller, colors.length);
      return { kind: 'colorRamp', times, colors, alphaOnly: controller.flag('AlphaOnly') };
    }
    case 'ScaleTransition': {
      const scales = numbersOf(controller, 'Scale');
      if (scales.length === 0) return undefined;
      return { kind: 'scaleRamp', times: rampTimes(controller, scales.length), scales };
    }
    case 'ColorNoise':
    case 'ScaleNoise': {
      const target = type === 'ScaleNoise' ? 'scale' : 'alpha';
      const amplitude = Math.min(controller.number('Amplitude'), 0.5);
      return { kind: 'flicker', target, amplitude, period: FLICKER_SECONDS };
    }
    case 'CurveMove': {
      const points = controller.all('Pos').map(({ value }) => parseNumbers(value));
      if (points.length === 0 || points.some((point) => point?.length !== 3)) return undefined;
      const turns = controller.flag('CalcDir');
      return { kind: 'path', points: points as Vec3[], duration: duration || 1, turns };
    }
    default:
      return undefined;
  }
}

/** The controllers of a key point, or the affectors of particles, that last `duration` seconds. */
export function readModifiers(controllers: Section[], duration: number): Modifier[] {
  return controllers.slice(0, MAX_CONTROLLERS).flatMap((controller) => {
    const change = readChange(controller, duration);
    const end = controller.number('EndTime', -1);
    const start = controller.number('StartTime');
    return change ? [{ ...change, start, end: end < 0 ? Infinity : end }] : [];
  });
}

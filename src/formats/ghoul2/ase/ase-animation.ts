import { quat, vec3 } from 'gl-matrix';
import type { LazyClip, Track } from '../../../asset/clip';
import type { AseNode, NumberRows } from './ase-parser';

/** Turns ticks into seconds from the scene's first frame. */
export type Clock = (ticks: number) => number;

const CONTROLS = [
  ['CONTROL_POS_', 'translation'],
  ['CONTROL_ROT_', 'rotation'],
  ['CONTROL_SCALE_', 'scale'],
] as const;

function frameRateOf(root: AseNode): number {
  return Math.abs(root.child('SCENE')?.number('SCENE_FRAMESPEED') ?? 0) || 30;
}

export function clockOf(root: AseNode): Clock {
  const scene = root.child('SCENE');
  const ticksPerFrame = scene?.number('SCENE_TICKSPERFRAME') || 160;
  const firstFrame = scene?.number('SCENE_FIRSTFRAME') ?? 0;
  const fps = frameRateOf(root);
  return (ticks) => (ticks / ticksPerFrame - firstFrame) / fps;
}

/** Each key is an axis and an angle, and turns on from the key before it. */
function accumulatedRotations(rows: NumberRows): Float32Array {
  const values = new Float32Array(rows.keywords.length * 4);
  const [total, step, axis] = [quat.create(), quat.create(), vec3.create()];
  for (const row of rows.keywords.keys()) {
    vec3.normalize(axis, vec3.set(axis, rows.at(row, 1), rows.at(row, 2), rows.at(row, 3)));
    quat.setAxisAngle(step, axis, -rows.at(row, 4));
    values.set(quat.normalize(total, quat.multiply(total, step, total)), row * 4);
  }
  return values;
}

function vectors(rows: NumberRows): Float32Array {
  return new Float32Array(rows.keywords.length * 3).map((_, i) =>
    rows.at(Math.floor(i / 3), 1 + (i % 3)),
  );
}

/** The tracks of an object within its parent. A camera's second block is that of its target. */
export function objectTracks(object: AseNode, index: number, clock: Clock): Track[] {
  const name = object.text('NODE_NAME');
  const animation = object
    .all('TM_ANIMATION')
    .find((block) => ['', name].includes(block.text('NODE_NAME')));
  return CONTROLS.flatMap(([prefix, target]) => {
    const rows = animation?.children.find(({ keyword }) => keyword.startsWith(prefix))?.rows;
    if (!rows?.keywords.length) return [];
    const times = Float32Array.from(rows.keywords, (_, row) => clock(rows.at(row, 0)));
    const values = target === 'rotation' ? accumulatedRotations(rows) : vectors(rows);
    return { target, index, times, values };
  });
}

export function sceneClips(root: AseNode, tracks: Track[]): LazyClip[] {
  const duration = tracks.reduce((most, { times }) => Math.max(most, times.at(-1) ?? 0), 0);
  if (!(duration > 0)) return [];
  const load = () =>
    tracks.map((track) => ({ ...track, times: track.times.slice(), values: track.values.slice() }));
  return [{ name: 'Scene', duration, fps: frameRateOf(root), wholeFile: true, load }];
}

import { quat, vec3 } from 'gl-matrix';
import { TRACK_WIDTHS, type LazyClip, type Track } from '../../../asset/model/clip';
import type { DecodeContext } from '../../format';
import type { AseNode } from './ase-node';
import type { RowCursor } from './ase-rows';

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

/** Each key is an axis and an angle, relative to the key before it. */
function rotationReader(rows: RowCursor) {
  const [total, step, axis] = [quat.create(), quat.create(), new Float32Array(3)];
  return (values: Float32Array, at: number) => {
    rows.readTriple(axis, 0);
    quat.setAxisAngle(step, vec3.normalize(axis, axis), -rows.number());
    values.set(quat.normalize(total, quat.multiply(total, step, total)), at);
  };
}

/** The keys that move one part of a node's transform. They are read when the clip is loaded. */
export interface KeyList {
  target: (typeof CONTROLS)[number][1];
  index: number;
  list: AseNode;
}

function readTrack({ target, index, list }: KeyList, clock: Clock): Track {
  const rows = list.rows();
  const width = TRACK_WIDTHS[target];
  const times = new Float32Array(rows.count());
  const values = new Float32Array(times.length * width);
  const readValue = target === 'rotation' ? rotationReader(rows) : rows.readTriple.bind(rows);
  for (let key = 0; rows.next(); key++) {
    times[key] = clock(rows.number());
    readValue(values, key * width);
  }
  return { target, index, times, values };
}

/** What moves an object within its parent. A camera's second block is that of its target. */
export function objectKeys(object: AseNode, index: number): KeyList[] {
  const names = ['', object.text('NODE_NAME')];
  const animation = object
    .all('TM_ANIMATION')
    .find((block) => names.includes(block.text('NODE_NAME')));
  if (!animation) return [];
  return CONTROLS.flatMap(([prefix, target]) => {
    const list = animation.children.find(({ keyword }) => keyword.startsWith(prefix));
    return list?.rows().next() ? { target, index, list } : [];
  });
}

/** `frameTracks` are those of the animated meshes. */
export function sceneClips(
  context: DecodeContext,
  root: AseNode,
  keyLists: KeyList[],
  frameTracks: Track[],
): LazyClip[] {
  const clock = clockOf(root);
  const lastTime = ({ list }: KeyList) => {
    const rows = list.rows();
    return rows.last() ? Math.fround(clock(rows.number())) : 0;
  };
  const ends = [...keyLists.map(lastTime), ...frameTracks.map(({ times }) => times.at(-1) ?? 0)];
  const duration = ends.reduce((max, end) => Math.max(max, end), 0);
  if (!(duration > 0)) return [];
  const load = () => [
    ...keyLists.flatMap((keys) => context.attempt('a track', () => readTrack(keys, clock)) ?? []),
    ...frameTracks,
  ];
  return [{ name: 'Scene', duration, fps: frameRateOf(root), wholeFile: true, load }];
}

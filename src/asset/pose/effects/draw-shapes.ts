import { mat4, vec3, vec4, type ReadonlyMat4 } from 'gl-matrix';
import {
  createState,
  type EffectElement,
  type EffectState,
  type Sheet,
  type Sprite,
  type Trail,
} from '../../model/effect';
import type { DrawList } from './draw-list';
import { clamp } from './modifiers';
import { lerp } from './random';
import type { Space } from './space';

/** The corners of a quad, in order round it. */
const CORNER_U = [0, 1, 1, 0];
const CORNER_V = [0, 0, 1, 1];
export const TRAIL_SEGMENTS = 24;

const right = vec3.create();
const up = vec3.create();
const back = vec3.create();
const point = vec3.create();
const spun = mat4.create();
const ends = [new Float32Array(16), new Float32Array(16)];
const endStates = [createState(), createState()];

function axisOf(out: vec3, matrix: ReadonlyMat4, column: number, factor = 1): vec3 {
  const at = column * 4;
  return vec3.set(out, matrix[at] * factor, matrix[at + 1] * factor, matrix[at + 2] * factor);
}

export function scaleOf(world: ReadonlyMat4): number {
  return vec3.length(axisOf(point, world, 0));
}

/** The sprite's quad in the plane of `right` and `up`. */
function addQuad(list: DrawList, sprite: Sprite, world: ReadonlyMat4, state: EffectState): void {
  if (!list.startQuad()) return;
  const { size, pivot, unscaled } = sprite;
  const width = size[0] * (unscaled[0] ? 1 : state.scale);
  const height = size[1] * (unscaled[1] ? 1 : state.scale);
  const cosine = Math.cos(state.spin);
  const sine = Math.sin(state.spin);
  for (let corner = 0; corner < 4; corner++) {
    const x = (CORNER_U[corner] - pivot[0]) * width;
    const y = (pivot[1] - CORNER_V[corner]) * height;
    vec3.scaleAndAdd(point, axisOf(point, world, 3), right, x * cosine - y * sine);
    vec3.scaleAndAdd(point, point, up, x * sine + y * cosine);
    list.addCorner(point, CORNER_U[corner], CORNER_V[corner], true);
  }
}

export function drawSprite(
  list: DrawList,
  sprite: Sprite,
  world: ReadonlyMat4,
  state: EffectState,
  camera: ReadonlyMat4,
): void {
  const { facing } = sprite;
  const axes = facing === 'camera' ? camera : world;
  const factor = facing === 'camera' ? scaleOf(world) : 1;
  axisOf(right, axes, 0, factor);
  axisOf(up, axes, 1, factor);
  if (facing === 'axial') {
    vec3.normalize(up, vec3.cross(up, axisOf(back, camera, 2), right));
    vec3.scale(up, up, vec3.length(right));
  }
  vec4.copy(list.color, state.color);
  addQuad(list, sprite, world, state);
  if (facing !== 'crossed') return;
  axisOf(right, world, 2);
  addQuad(list, sprite, world, state);
}

export function drawSheet(
  list: DrawList,
  { columns, rows, keys, unscaled }: Sheet,
  world: ReadonlyMat4,
  state: EffectState,
  age: number,
): void {
  let next = 0;
  while (next + 1 < keys.length && keys[next].time <= age) next++;
  const from = keys[Math.max(0, next - 1)];
  const to = keys[next];
  const blend = to.time > from.time ? clamp((age - from.time) / (to.time - from.time)) : 1;
  mat4.rotateZ(spun, world, state.spin);

  for (let cell = 0; cell < (columns - 1) * (rows - 1) && list.startQuad(); cell++) {
    for (let corner = 0; corner < 4; corner++) {
      const column = (cell % (columns - 1)) + CORNER_U[corner];
      const row = Math.floor(cell / (columns - 1)) + CORNER_V[corner];
      const index = row * columns + column;
      for (let c = 0, at = index * 3; c < 3; c++, at++) {
        const scale = unscaled[c] ? 1 : state.scale;
        point[c] = lerp(from.positions[at], to.positions[at], blend) * scale;
      }
      for (let c = 0, at = index * 4; c < 4; c++, at++) {
        list.color[c] = lerp(from.colors[at], to.colors[at], blend) * state.color[c];
      }
      vec3.transformMat4(point, point, spun);
      list.addCorner(point, column / (columns - 1), row / (rows - 1), false);
    }
  }
}

/** The band runs back through the places where the element was, and fades towards its end. */
export function drawTrail(list: DrawList, trail: Trail, element: EffectElement, space: Space) {
  const step = trail.life / space.speed / TRAIL_SEGMENTS;
  space.locate(ends[0], endStates[0], element, 0);
  for (let segment = 0; segment < TRAIL_SEGMENTS; segment++) {
    const older = (segment + 1) % 2;
    const showed = space.locate(ends[older], endStates[older], element, (segment + 1) * step);
    if (!showed || !list.startQuad()) return;
    for (let corner = 0; corner < 4; corner++) {
      const sample = segment + CORNER_U[corner];
      const { scale, color } = endStates[sample % 2];
      vec3.scale(point, trail.edge[CORNER_V[corner]], scale);
      vec3.transformMat4(point, point, ends[sample % 2]);
      vec4.copy(list.color, color);
      list.color[3] *= space.alpha * (1 - sample / TRAIL_SEGMENTS);
      list.addCorner(point, sample / TRAIL_SEGMENTS, CORNER_V[corner], false);
    }
  }
}

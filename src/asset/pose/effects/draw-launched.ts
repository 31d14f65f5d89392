import { mat4, vec3, vec4, type ReadonlyMat4 } from 'gl-matrix';
import {
  createState,
  type EffectState,
  type Emitter,
  type Launch,
  type Ribbon,
} from '../../model/effect';
import type { DrawList } from './draw-list';
import { drawSprite, scaleOf } from './draw-shapes';
import { lifeOf, speedOf } from './launch';
import type { ParameterHistory } from './parameter-history';
import type { ElementSpace } from './space';

export const RIBBON_SEGMENTS = 32;
/** The time over which a particle's direction is measured. */
const MOMENT = 1 / 60;
/** Keeps what lies on the ground off the grid. */
const CLEARANCE = 0.002;

const world = new Float32Array(16);
const other = createState();
const head = vec3.create();
const tail = vec3.create();
const path = vec3.create();
const side = vec3.create();
const point = vec3.create();

/** The cross-sections of a ribbon. */
const sections = Array.from({ length: RIBBON_SEGMENTS + 1 }, () => ({
  centre: vec3.create(),
  across: vec3.create(),
  color: vec4.create(),
}));

/** Lays a matrix's XY plane level. It keeps its size and, as far as it can, its heading. */
export function layLevel(matrix: Float32Array, isOnGround: boolean): void {
  const scale = scaleOf(matrix);
  const heading = Math.atan2(-matrix[2], matrix[0]);
  mat4.getTranslation(point, matrix);
  if (isOnGround) point[1] = CLEARANCE;
  mat4.rotateY(matrix, mat4.fromTranslation(matrix, point), heading);
  mat4.scale(
    matrix,
    mat4.rotateX(matrix, matrix, -Math.PI / 2),
    vec3.set(point, scale, scale, scale),
  );
}

/** A vector of this length that is square to `direction` and to the line of sight. */
function sideways(out: vec3, direction: vec3, camera: ReadonlyMat4, length: number): vec3 {
  vec3.cross(out, direction, vec3.set(point, camera[8], camera[9], camera[10]));
  return vec3.scale(out, vec3.normalize(out, out), length);
}

function drawStreak(list: DrawList, width: number, camera: ReadonlyMat4): void {
  if (!list.startQuad()) return;
  sideways(side, vec3.subtract(path, head, tail), camera, width / 2);
  list.addCorner(vec3.subtract(point, head, side), 0, 0, true);
  list.addCorner(vec3.add(point, head, side), 1, 0, true);
  list.addCorner(vec3.add(point, tail, side), 1, 1, true);
  list.addCorner(vec3.subtract(point, tail, side), 0, 1, true);
}

/** Draws the particle that `space` has just located, in the form that its launch asks for. */
export function drawLaunched(
  list: DrawList,
  { sprite, launch }: Emitter,
  space: ElementSpace,
  place: Float32Array,
  state: EffectState,
  camera: ReadonlyMat4,
): void {
  const form = launch?.form;
  if (form === 'level') layLevel(place, false);
  if (!form || form === 'level') return drawSprite(list, sprite, place, state, camera);

  const width = state.scale * scaleOf(place);
  vec4.copy(list.color, state.color);
  mat4.getTranslation(head, place);
  const earlier = form === 'ray' ? space.time : Math.min(MOMENT, space.time);
  space.locateParticle(world, other, earlier);
  mat4.getTranslation(tail, world);
  if (form !== 'ray') {
    const speed = vec3.length(vec3.subtract(path, head, tail)) / (earlier || 1);
    if (speed === 0) vec3.set(path, place[8], place[9], place[10]);
    const bySpeed = form.bySpeed === 'free' ? speed : Math.min(speed, 1);
    const length = width * Math.max(1, form.tail * (form.bySpeed === 'no' ? 1 : bySpeed));
    vec3.scale(path, vec3.normalize(path, path), length / 2);
    vec3.subtract(tail, head, path);
    vec3.add(head, head, path);
  }
  drawStreak(list, width, camera);
}

/** The seconds of the past that a ribbon spans. */
function spanOf({ length }: Ribbon, launch: Launch, values: ParameterHistory): number {
  values.secondsAgo = 0;
  const life = lifeOf(launch, values, 0);
  const speed = Math.abs(speedOf(launch, values, 0));
  return length === undefined || speed === 0 ? life : values.valueOf(length)[0] / speed;
}

export function drawRibbon(
  list: DrawList,
  ribbon: Ribbon,
  space: ElementSpace,
  values: ParameterHistory,
  switchedBy: number | undefined,
  camera: ReadonlyMat4,
): void {
  const { launch } = ribbon.emitter;
  space.life = launch ? spanOf(ribbon, launch, values) : 0;
  if (!(space.life > 0)) return;
  for (let i = 0; i <= RIBBON_SEGMENTS; i++) {
    const { centre, across, color } = sections[i];
    space.time = (space.life * i) / RIBBON_SEGMENTS;
    space.locateParticle(world, other, 0);
    mat4.getTranslation(centre, world);
    vec3.scale(across, vec3.set(across, world[0], world[1], world[2]), other.scale / 2);
    vec4.copy(color, other.color);
    color[3] *= space.alpha;
    if (switchedBy !== undefined && values.valueOf(switchedBy)[0] === 0) color[3] = 0;
  }
  for (let i = 0; ribbon.facesCamera && i <= RIBBON_SEGMENTS; i++) {
    const { across } = sections[i];
    vec3.subtract(
      path,
      sections[Math.min(i + 1, RIBBON_SEGMENTS)].centre,
      sections[Math.max(i - 1, 0)].centre,
    );
    sideways(across, path, camera, vec3.length(across));
  }
  for (let i = 0; i < RIBBON_SEGMENTS; i++) {
    if (sections[i].color[3] + sections[i + 1].color[3] === 0 || !list.startQuad()) continue;
    for (let corner = 0; corner < 4; corner++) {
      const section = corner < 2 ? i : i + 1;
      const edge = corner === 1 || corner === 2 ? 1 : 0;
      const { centre, across, color } = sections[section];
      vec4.copy(list.color, color);
      vec3.scaleAndAdd(point, centre, across, 2 * edge - 1);
      list.addCorner(point, section / RIBBON_SEGMENTS, edge, false);
    }
  }
}

import { vec4, type ReadonlyVec3, type ReadonlyVec4 } from 'gl-matrix';
import type { Look } from '../../model/effect';

export const MAX_QUADS = 16_384;
const MAX_RUNS = 512;
export const MAX_LIGHTS = 4;

/** Position, texture coordinates, colour, and the place on the plain sprite from -1 to 1. */
export const VERTEX = { position: 0, uv: 3, color: 5, plain: 9, width: 11 } as const;
export const LIGHT = { position: 0, color: 3, range: 6, width: 7 } as const;

/** Quads in a row that have one texture and blend mode. */
export interface Run {
  texture: number;
  blend: Look['blend'];
  firstQuad: number;
  quads: number;
}

/** One frame's quads and lights, in world space, in buffers that every frame reuses. */
export class DrawList {
  readonly vertices = new Float32Array(MAX_QUADS * 4 * VERTEX.width);
  readonly lights = new Float32Array(MAX_LIGHTS * LIGHT.width);
  readonly runs = Array.from({ length: MAX_RUNS }, (): Run => {
    return { texture: -1, blend: 'add', firstQuad: 0, quads: 0 };
  });
  /** The colour of the corners that follow. */
  readonly color = vec4.create();
  /** Multiplies every colour of the effect that is being drawn. */
  readonly tint = vec4.fromValues(1, 1, 1, 1);
  vertexCount = 0;
  runCount = 0;
  lightCount = 0;
  firstTexture = 0;

  private look?: Look;
  private frame = 0;
  private seconds = 0;

  clear(): void {
    this.vertexCount = this.runCount = this.lightCount = 0;
  }

  /** Sets the look of the quads that follow, as it is at `seconds` of age. */
  useLook(look: Look, seconds: number, firstFrame = 0): void {
    const elapsed = look.frameSeconds > 0 ? Math.floor(seconds / look.frameSeconds) : 0;
    this.look = look;
    this.seconds = seconds;
    this.frame = (firstFrame + elapsed) % (look.columns * look.rows);
  }

  /** Starts a quad, whose four corners must follow in order round it. False if there is no room. */
  startQuad(): boolean {
    const { look, runs } = this;
    if (!look || this.vertexCount === MAX_QUADS * 4) return false;
    const texture = look.texture < 0 ? -1 : this.firstTexture + look.texture;
    let run = runs[Math.max(0, this.runCount - 1)];
    if (this.runCount === 0 || run.texture !== texture || run.blend !== look.blend) {
      if (this.runCount === MAX_RUNS) return false;
      run = runs[this.runCount++];
      run.texture = texture;
      run.blend = look.blend;
      run.firstQuad = this.vertexCount / 4;
      run.quads = 0;
    }
    run.quads++;
    return true;
  }

  /** `u` and `v` span one frame. A plain sprite fades along u as well if it `isRound`. */
  addCorner(point: ReadonlyVec3, u: number, v: number, isRound: boolean): void {
    const { look, vertices, frame, seconds } = this;
    if (!look) return;
    const at = this.vertexCount++ * VERTEX.width;
    const across = look.flipU ? 1 - u : u;
    const down = look.flipV ? 1 - v : v;
    const column = (frame % look.columns) + (look.swapUv ? down : across);
    const row = Math.floor(frame / look.columns) + (look.swapUv ? across : down);
    vertices.set(point, at + VERTEX.position);
    vertices[at + VERTEX.uv] = column / look.columns + ((look.scroll[0] * seconds) % 1);
    vertices[at + VERTEX.uv + 1] = row / look.rows + ((look.scroll[1] * seconds) % 1);
    for (let c = 0; c < 4; c++) vertices[at + VERTEX.color + c] = this.color[c] * this.tint[c];
    vertices[at + VERTEX.plain] = isRound ? 2 * u - 1 : 0;
    vertices[at + VERTEX.plain + 1] = 2 * v - 1;
  }

  addLight(world: Float32Array, color: ReadonlyVec4, range: number): void {
    if (this.lightCount === MAX_LIGHTS) return;
    const at = this.lightCount++ * LIGHT.width;
    for (let c = 0; c < 3; c++) {
      this.lights[at + LIGHT.position + c] = world[12 + c];
      this.lights[at + LIGHT.color + c] = color[c] * color[3];
    }
    this.lights[at + LIGHT.range] = range;
  }
}

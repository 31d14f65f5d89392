import { mat4 } from 'gl-matrix';
import type { ModelOptions } from '../../../api/types';
import { gatherRows } from '../../../asset/finish/welding';
import { decomposeMatrix, type Transform } from '../../../asset/model/transforms';
import { Bounds } from '../../../asset/pose/measure';
import type { Pose } from '../../../asset/pose/pose';
import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { encodeText } from '../../../binary/text/text-encoding';
import type { BakedModel, Surface } from '../../../export/bake/baked-model';
import { noteError } from '../../../export/bake/losses';
import { plainName, TextureFiles } from '../../../export/bake/texture-files';
import type { CompanionFile } from '../../../export/model-writer';
import { encodeLines } from '../../../export/number-text';
import { ID_TECH_CONVENTIONS } from '../../shared/idtech/conventions';
import {
  MAX_NAME_LENGTH,
  MAX_SURFACES,
  MAX_TRIANGLES,
  MAX_VERTICES,
} from '../../shared/idtech/engine-limits';
import { MAX_FRAMES, POSITION_REACH } from '../vertex/frame-limits';
import { POSITION_SCALE } from '../vertex/md3-layout';

export const FRAME_CAPABILITIES = {
  conventions: ID_TECH_CONVENTIONS,
  holds: ['clips', 'tags', 'uvs', 'vertexAnimation'],
  maps: ['baseColor', 'opacity'],
} as const;

/** A part of a surface that is within the engine's limits. */
export interface Piece {
  name: string;
  shader: string;
  indices: Uint32Array;
  uvs: Float32Array;
  frames: { positions: Float32Array; normals: Float32Array }[];
}

export interface Frame {
  bounds: Bounds;
  radius: number;
  tags: Transform[];
}

/** Runs of triangles, each with the vertices that it uses. The engine needs fewer than its limits. */
function splitSurface({ indices }: Surface) {
  const runs = [{ vertices: new Map<number, number>(), indices: [] as number[] }];
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [...indices.subarray(at, at + 3)];
    let run = runs[runs.length - 1];
    const added = corners.filter((vertex) => !run.vertices.has(vertex)).length;
    if (run.vertices.size + added >= MAX_VERTICES || run.indices.length / 3 + 1 >= MAX_TRIANGLES) {
      runs.push((run = { vertices: new Map(), indices: [] }));
    }
    for (const vertex of corners) {
      const local = run.vertices.get(vertex) ?? run.vertices.size;
      run.vertices.set(vertex, local);
      run.indices.push(local);
    }
  }
  return runs.map((run) => ({
    rows: Uint32Array.from(run.vertices.keys()),
    indices: Uint32Array.from(run.indices),
  }));
}

/** The rest pose needs a frame of its own, unless the first clip begins with it. */
function beginsAtRest(baked: BakedModel): boolean {
  if (baked.clips.length === 0) return false;
  const pose = baked.poseAt(baked.clips[0], 0);
  return baked.surfaces.every(({ mesh, positions }) =>
    baked
      .positionsIn(pose, mesh)
      .every((value, i) => Math.abs(value - positions[i]) < POSITION_SCALE / 2),
  );
}

function* posesOf(baked: BakedModel, withRest: boolean): Generator<Pose> {
  if (withRest) yield baked.rest;
  for (const clip of baked.clips) {
    for (let frame = 0; frame < clip.frames; frame++) yield baked.poseAt(clip, frame);
  }
}

/** A tag's axes are a rotation, so a mirror is taken out along its sideways axis. */
function tagTransform(matrix: mat4): Transform {
  if (mat4.determinant(matrix) < 0) mat4.scale(matrix, matrix, [1, -1, 1]);
  return decomposeMatrix(matrix);
}

function shortName(baked: BakedModel, name: string, room = MAX_NAME_LENGTH): string {
  let short = name;
  while (encodeText(short).length > room) short = short.slice(1);
  if (short !== name) baked.notes.add(`the name "${name}" is too long, and loses its start`);
  return short;
}

function animationConfig({ clips }: BakedModel, stem: string, firstFrame: number): CompanionFile[] {
  if (clips.length === 0 || (clips[0].clip.wholeFile && firstFrame === 0)) return [];
  let first = firstFrame;
  const rows = clips.map(({ clip, frames, fps }) => {
    // A row that begins with a digit would be read as one without a name.
    const name = plainName(clip.name).replace(/^(?![a-z_])/i, '_');
    const row = [name, first, frames, clip.loop ? 0 : -1, Number(fps.toPrecision(6))].join('\t');
    first += frames;
    return row;
  });
  const bytes = encodeLines([
    '// name, first frame, frame count, frame to loop from or -1, rate',
    ...rows,
  ]);
  return [{ name: `${stem}.animation.cfg`, usualName: 'animation.cfg', bytes }];
}

function checkReach(baked: BakedModel, frames: Frame[], scale = 1): void {
  const reachOf = ({ bounds, tags }: Frame) =>
    Math.max(
      0,
      ...[bounds.min, bounds.max, ...tags.map((tag) => tag.translation)]
        .flat()
        .filter(Number.isFinite)
        .map(Math.abs),
    );
  const reach = Math.max(...frames.map(reachOf));
  const fitting = (0.99 * scale * POSITION_REACH) / reach;
  const step = 10 ** (Math.floor(Math.log10(fitting)) - 1);
  const advised = Number((Math.floor(fitting / step) * step).toPrecision(2));
  if (reach > POSITION_REACH - POSITION_SCALE) {
    const message = `the model reaches ${Math.round(reach)} units from its origin, and the format only 512; a scale of ${advised} would fit`;
    throw new FormatError(message, {}, 'too-large');
  }
  noteError(
    baked,
    'rounding to 1/64 unit',
    POSITION_SCALE / 2,
    `; a scale of up to ${advised} would fit`,
  );
}

/** Bakes a model to what MD3 and MDC both store: every vertex and tag in every frame. */
export async function frameSource(baked: BakedModel, stem: string, options: ModelOptions) {
  const firstFrame = beginsAtRest(baked) ? 0 : 1;
  const frameCount = baked.clips.reduce((sum, clip) => sum + clip.frames, firstFrame);
  if (frameCount > MAX_FRAMES) {
    const message = `the clips have ${frameCount} frames, and the engine allows ${MAX_FRAMES}; choose fewer clips, or a lower rate`;
    throw new FormatError(message, {}, 'too-large');
  }
  const numbers = baked.surfaces.reduce((sum, { positions }) => sum + positions.length, 0);
  checkBlockSize(frameCount * numbers * 8, 'the vertex frames');

  const textures = new TextureFiles(baked, stem, 'tga');
  const parts: { surface: Surface; pieces: (Piece & { rows: Uint32Array })[] }[] = [];
  for (const surface of baked.surfaces) {
    const shader = shortName(
      baked,
      await textures.onlyMap(surface.material, options.textureFolder),
    );
    const runs = splitSurface(surface);
    if (runs.length > 1) baked.notes.add("large surfaces are split at the engine's limits");
    const name = shortName(baked, plainName(surface.name), MAX_NAME_LENGTH - 8);
    const pieces = runs.map((run, index) => ({
      ...run,
      name: index === 0 ? name : `${name}-${index + 1}`,
      shader,
      uvs: gatherRows(surface.uvs, run.rows, 2),
      frames: [],
    }));
    parts.push({ surface, pieces });
  }
  const pieces = parts.flatMap((part) => part.pieces);
  if (pieces.length > MAX_SURFACES)
    baked.notes.add(`it has ${pieces.length} surfaces; some engines allow only ${MAX_SURFACES}`);

  // The parts of a figure each have the tag that joins them.
  const { nodes } = baked.model;
  const tagNodes = [...nodes.keys()].filter(
    (node) =>
      nodes[node].kind === 'tag' &&
      nodes.findIndex(({ kind, name }) => kind === 'tag' && name === nodes[node].name) === node,
  );
  const frames: Frame[] = [];
  for (const pose of posesOf(baked, firstFrame > 0)) {
    const bounds = new Bounds();
    for (const { surface, pieces } of parts) {
      const positions = baked.positionsIn(pose, surface.mesh);
      const normals = baked.normalsIn(pose, surface.mesh);
      bounds.addTriangles(positions, surface.indices);
      for (const { rows, frames } of pieces)
        frames.push({
          positions: gatherRows(positions, rows, 3),
          normals: gatherRows(normals, rows, 3),
        });
    }
    if (bounds.isEmpty) bounds.add([0, 0, 0]);
    const radius = Math.hypot(...bounds.max.map((max, axis) => Math.max(max, -bounds.min[axis])));
    frames.push({
      bounds,
      radius,
      tags: tagNodes.map((node) => tagTransform(baked.matrixIn(pose, node))),
    });
  }
  checkReach(baked, frames, options.scale);
  const tagNames = tagNodes.map((node) => shortName(baked, nodes[node].name));
  const companions = [...animationConfig(baked, stem, firstFrame), ...textures.files];
  return { name: shortName(baked, stem), pieces, frames, tagNames, companions };
}

export type FrameSource = Awaited<ReturnType<typeof frameSource>>;

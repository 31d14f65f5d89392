import { mat2d, mat3, mat4, vec3 } from 'gl-matrix';
import { mipSize, type Image, type Pixels } from '../asset/model/image';
import { linearToSrgb, type BlendMode, type Material } from '../asset/model/material';
import type { LazyModel } from '../asset/model/model';
import { meshStates } from '../asset/model/parts';
import { applyUvStep, createPass, levelAt, type Pass } from '../asset/model/pass';
import type { Vec3 } from '../asset/model/vectors';
import { isMirrored, posedPositions, transformPoints } from '../asset/pose/deform';
import { VERTEX } from '../asset/pose/effects/draw-list';
import { EffectSimulation } from '../asset/pose/effects/simulation';
import { Bounds, triangleCross } from '../asset/pose/measure';
import { Pose } from '../asset/pose/pose';
import { decodePixels, flipRows } from './decode-pixels';
import { Raster, type Batch } from './raster';
import { shrinkToFit } from './resize';

const VIEW = mat4.lookAt(mat4.create(), [0.55, 0.3, 1], [0, 0, 0], [0, 1, 0]);
const FROM_VIEW = mat3.transpose(mat3.create(), mat3.fromMat4(mat3.create(), VIEW));
const UNTEXTURED = 0.75;
const FILL = 0.92;
const MAX_TEXTURES = 24;
/** Shaders and effects are shown this far in, since many start from nothing. */
const SECONDS = 0.4;

const BLEND_FACTORS: Partial<Record<BlendMode, Pass['blend']>> = {
  blend: ['src-alpha', 'one-minus-src-alpha'],
  add: ['src-alpha', 'one'],
  multiply: ['dst-color', 'zero'],
};

type TextureLoader = (index: number | undefined) => Promise<Pixels | undefined>;

export async function imageThumbnail(image: Image, side: number): Promise<Pixels> {
  const longest = Math.max(image.width, image.height);
  let mip = 0;
  while (mip + 1 < image.mipCount && mipSize(longest, mip + 1) >= side) mip++;
  // The rows are turned last, when there are few of them.
  const small = shrinkToFit(await decodePixels({ ...image, bottomUp: false }, 0, mip), side);
  return image.bottomUp ? { ...small, data: flipRows(small.data, small.height) } : small;
}

function textureLoader({ textures }: LazyModel, side: number): TextureLoader {
  const loaded = new Map<number, Pixels | undefined>();
  return async (index = -1) => {
    if (index in textures && !loaded.has(index) && loaded.size < MAX_TEXTURES) {
      const loading = textures[index].load?.().then((image) => imageThumbnail(image, side));
      loaded.set(index, await loading?.catch(() => undefined));
    }
    return loaded.get(index);
  };
}

function plainPass({ baseColor, maps, blend, alphaCutoff = 0.5, unlit }: Material): Pass {
  const [red, green, blue] = baseColor.map(linearToSrgb);
  const transform = maps.baseColor?.transform as
    [number, number, number, number, number, number] | undefined;
  return createPass({
    textures: maps.baseColor ? [maps.baseColor.texture] : [],
    uvSteps: transform ? [{ kind: 'matrix', matrix: transform }] : [],
    color: [red, green, blue, baseColor[3]],
    blend: BLEND_FACTORS[blend],
    alphaTest: blend === 'mask' ? { keeps: 'above', cutoff: alphaCutoff } : undefined,
    writesDepth: !BLEND_FACTORS[blend],
    lit: !unlit,
  });
}

/** Where each vertex mirrors the eye, on an environment map. */
function reflectedUvs(points: Float32Array, indices: Batch['indices']): Float32Array {
  const normals = new Float32Array(points.length);
  const cross: Vec3 = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) triangleCross(points, indices, corner, cross);
    for (let axis = 0; axis < 3; axis++) normals[indices[corner] * 3 + axis] += cross[axis];
  }
  const uvs = new Float32Array((points.length / 3) * 2);
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const [x, y, z] = vec3.normalize(cross, normals.subarray(vertex * 3, vertex * 3 + 3));
    // As in the viewport, the map is fixed in the world and does not turn with the camera.
    const ray = vec3.transformMat3(cross, [2 * x * z, 2 * y * z, 2 * z * z - 1], FROM_VIEW);
    uvs.set([0.5 + ray[0] / 2, 0.5 - ray[1] / 2], vertex * 2);
  }
  return uvs;
}

function movedUvs(uvs: Float32Array, { uvSteps }: Pass): Float32Array {
  if (uvSteps.length === 0) return uvs;
  const matrix = mat2d.identity(new Float32Array(6)) as Float32Array;
  for (const step of uvSteps) applyUvStep(matrix, step, SECONDS);
  return uvs.map((_, at) => {
    const axis = at % 2;
    return matrix[axis] * uvs[at - axis] + matrix[2 + axis] * uvs[at - axis + 1] + matrix[4 + axis];
  });
}

function withLevels(pass: Pass, level: number): Pass {
  const [red, green, blue] = pass.color.map(
    (value) => value * level * levelAt(pass.colorWave, SECONDS),
  );
  // A highlight covers little of a surface.
  const alpha = pass.color[3] * levelAt(pass.alphaWave, SECONDS) * (pass.highlightAlpha ? 0.1 : 1);
  return { ...pass, color: [red, green, blue, alpha] };
}

/** The passes of each visible mesh, in the camera's space. See-through meshes come last. */
async function meshBatches(model: LazyModel, pose: Pose, load: TextureLoader): Promise<Batch[]> {
  const states = meshStates(model, { lod: 0, visibility: {} });
  const solid: Batch[] = [];
  const seeThrough: Batch[] = [];
  for (const [index, mesh] of model.meshes.entries()) {
    if (!states[index].drawn || !pose.meshVisible[index]) continue;
    const material = model.materials[states[index].material];
    const passes = material.passes ?? [plainPass(material)];
    const { indices } = mesh.geometry;
    const points = posedPositions(mesh, pose);
    transformPoints(points, VIEW);
    // A solid sheet that faces away is drawn all the same, or its picture would be empty.
    const isCulled = !material.doubleSided && passes.some(({ blend }) => blend);
    const culled = isCulled ? (isMirrored(mesh, pose) ? 1 : -1) : undefined;
    for (const pass of passes) {
      const texture = await load(pass.textures.at(0));
      const lacksTexture = !texture && pass.textures.length > 0;
      if (lacksTexture && pass.blend && pass !== passes[0]) continue;
      const stored = mesh.geometry.uvs.at(material.maps.baseColor?.uvSet ?? 0);
      const uvs = pass.coordinates.kind === 'environment' ? reflectedUvs(points, indices) : stored;
      const isClay = lacksTexture || (!texture && !material.passes);
      const shown = withLevels(pass, isClay ? UNTEXTURED : 1);
      const batch = {
        points,
        indices,
        uvs: uvs && movedUvs(uvs, pass),
        texture,
        pass: shown,
        culled,
      };
      (passes[0].blend ? seeThrough : solid).push(batch);
    }
  }
  return [...solid, ...seeThrough];
}

async function effectBatches(model: LazyModel, pose: Pose, load: TextureLoader): Promise<Batch[]> {
  // Most effects start from nothing.
  pose.update(pose.clips.map((playing) => ({ ...playing, time: playing.clip.duration / 3 })));
  const simulation = new EffectSimulation(pose);
  simulation.begin(pose, mat4.invert(mat4.create(), VIEW) ?? VIEW);
  for (const effect of model.effects ?? []) simulation.draw(effect, SECONDS);
  const { vertices, runs, runCount } = simulation.list;
  const batches: Batch[] = [];
  for (const { texture, blend, firstQuad, quads } of runs.slice(0, runCount)) {
    const attribute = (start: number, width: number) =>
      new Float32Array(quads * 4 * width).map(
        (_, at) =>
          vertices[(firstQuad * 4 + Math.floor(at / width)) * VERTEX.width + start + (at % width)],
      );
    const points = attribute(VERTEX.position, 3);
    transformPoints(points, VIEW);
    const corners = [0, 1, 2, 0, 2, 3];
    const indices = new Uint32Array(quads * 6).map(
      (_, at) => Math.floor(at / 6) * 4 + corners[at % 6],
    );
    const pixels = await load(texture);
    // Without its picture a sprite would be a solid square.
    const color: Pass['color'] = [1, 1, 1, pixels ? 1 : 0.2];
    const pass = createPass({ blend: BLEND_FACTORS[blend], color, writesDepth: false, lit: false });
    const [uvs, colors] = [attribute(VERTEX.uv, 2), attribute(VERTEX.color, 4)];
    batches.push({ points, indices, uvs, colors, texture: pixels, pass });
  }
  return batches;
}

/** The start of the clip that the viewport starts with. */
async function openingPose(model: LazyModel): Promise<Pose> {
  const clip = model.clips.find(({ name }) => name === model.defaultClip);
  try {
    return new Pose(model, clip ? [{ clip, tracks: await clip.load(), time: 0 }] : []);
  } catch {
    return new Pose(model);
  }
}

/** A small picture of the model. It is drawn in software, so that it needs no GPU context. */
export async function modelThumbnail(model: LazyModel, side: number): Promise<Pixels | undefined> {
  const fine = side * 2;
  const pose = await openingPose(model);
  const load = textureLoader(model, fine);
  const meshes = await meshBatches(model, pose, load);
  const batches =
    meshes.length > 0 || !model.effects ? meshes : await effectBatches(model, pose, load);
  const bounds = new Bounds();
  for (const { points, indices } of batches) bounds.addTriangles(points, indices);
  const scale = (fine * FILL) / Math.max(bounds.size[0], bounds.size[1]);
  if (!Number.isFinite(scale) || scale === 0) return undefined;

  const raster = new Raster(fine);
  const { center } = bounds;
  for (const batch of batches) {
    const points = batch.points.map((value, i) => (value - center[i % 3]) * scale + side);
    raster.draw({ ...batch, points });
  }
  return raster.halved();
}

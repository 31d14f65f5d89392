import { mat4, vec3 } from 'gl-matrix';
import type { ClipOptions } from '../api/types';
import { reversed } from '../asset/finish/finish-geometry';
import {
  fixedRate,
  frameTimes,
  lastFrame,
  stepRate,
  TRACK_WIDTHS,
  type LazyClip,
  type Track,
} from '../asset/model/clip';
import { createNode, type Conventions, type LazyModel, type Mesh } from '../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../asset/model/transforms';
import type { Vec3 } from '../asset/model/vectors';
import { isMirrored, posedPositions } from '../asset/pose/deform';
import type { Pose } from '../asset/pose/pose';
import { TrackSampler } from '../asset/pose/track-sampler';
import { misfit } from '../binary/format-error';
import { checkBlockSize } from '../binary/limits';
import { posedNormals } from './bake/posed-normals';
import { worldToTarget } from './bake/target-space';

// Each of these gives a finished model for a finished one, so that they serve every writer.

/** `offset` is along the target's axes and in its unit, and is added after scaling. */
export function placeModel(
  model: LazyModel,
  target: Conventions,
  scale = 1,
  offset: Vec3 = [0, 0, 0],
): LazyModel {
  if (!(scale > 0 && scale < Infinity)) throw misfit('a scale above 0', scale);
  if (offset.length !== 3 || !offset.every(Number.isFinite))
    throw misfit('an offset of three numbers', offset);
  const toWorld = worldToTarget(model.conventions, target);
  mat4.invert(toWorld, toWorld);
  const translation: Vec3 = [0, 0, 0];
  vec3.transformMat4(translation, offset, toWorld);
  const root = model.nodes[model.nodes.length - 1];
  const placed = {
    ...root,
    translation,
    scale: root.scale.map((factor) => factor * scale) as Vec3,
  };
  return { ...model, nodes: model.nodes.with(-1, placed) };
}

/** A track with a key at each of `times`, which has the value at the same place in `sources`. */
function resampleTrack(track: Track, times: Float32Array, sources: Float32Array): Track {
  const width = TRACK_WIDTHS[track.target];
  const values = new Float32Array(times.length * width);
  const sampler = new TrackSampler();
  sources.forEach((time, key) => {
    sampler.locate(track, time, 0);
    // A vertex frame is an index, so the nearest is taken.
    if (track.target === 'frame')
      values[key] = track.values[sampler.blend < 0.5 ? sampler.from : sampler.to];
    else values.set(sampler.interpolate(track).subarray(0, width), key * width);
  });
  return { ...track, times, values };
}

/** A clip under another name, or cut to a range of its frames, or sampled at another rate. */
export function adjustClip(clip: LazyClip, options: ClipOptions): LazyClip {
  const {
    name = clip.name,
    loop = clip.loop,
    from = 0,
    to = lastFrame(clip),
    fps = stepRate(clip),
  } = options;
  const renamed = { ...clip, name, loop, wholeFile: clip.wholeFile && name === clip.name };
  if ((options.from ?? options.to ?? options.fps) === undefined) return renamed;
  if (!(from >= 0 && from <= to && to <= lastFrame(clip))) {
    throw misfit(
      `a range within frames 0 to ${lastFrame(clip)} of "${clip.name}"`,
      `${from} to ${to}`,
    );
  }
  if (!(fps >= 1 && fps <= 1000)) throw misfit('a rate from 1 to 1000', fps);

  const start = from / stepRate(clip);
  const seconds = (to - from) / stepRate(clip);
  const timing = fixedRate(Math.round(seconds * fps) + 1, fps);
  const load = async () => {
    const tracks = await clip.load();
    checkBlockSize(timing.frames * (tracks.length + 1) * 16, 'the clip');
    const times = frameTimes(timing.frames, fps);
    const sources = times.map((time) => start + Math.min(time, seconds));
    return tracks.map((track) => resampleTrack(track, times, sources));
  };
  return { ...renamed, ...timing, events: undefined, load };
}

/** The model as it stands in one pose: plain meshes in world space, and its tags. */
export function stillModel(model: LazyModel, pose: Pose): LazyModel {
  const tags = model.nodes.flatMap(({ name, kind }, index) =>
    kind === 'tag' ? createNode(name, kind, decomposeMatrix(pose.worldMatrices[index])) : [],
  );
  const root = tags.length;
  for (const tag of tags) tag.parent = root;
  const meshes = model.meshes.map((mesh, index): Mesh => {
    const { indices, uvs, colors } = mesh.geometry;
    const geometry = {
      positions: posedPositions(mesh, pose),
      normals: posedNormals(mesh, pose, identityMatrix()),
      indices: isMirrored(mesh, pose) ? reversed(indices) : indices,
      uvs,
      colors,
    };
    const hidden = pose.meshVisible[index] === 0 || mesh.hidden;
    return { ...mesh, geometry, hidden, node: root, skin: undefined };
  });
  const nodes = [...tags, createNode('', 'node')];
  return {
    ...model,
    nodes,
    meshes,
    skins: [],
    morphs: [],
    helpers: [],
    clips: [],
    controls: [],
    effects: undefined,
  };
}

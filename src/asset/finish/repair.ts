import type { NodeRef } from '../../binary/tree/tree-node';
import { TRACK_WIDTHS, type Track } from '../model/clip';
import { parentsFirst } from '../model/hierarchy';
import type { Material } from '../model/material';
import {
  createNode,
  type Camera,
  type Geometry,
  type Influences,
  type Model,
  type SceneNode,
} from '../model/model';
import type { Quat, Vec3 } from '../model/vectors';

/** Tells of something that had to be mended before the model could be drawn. */
export type Report = (code: string, message: string, source?: NodeRef) => void;

/** Beyond this, squared lengths overflow single precision on the GPU. */
const MAX_VALUE = 1e18;

function isUsable(value: number): boolean {
  return Math.abs(value) <= MAX_VALUE;
}

/** The sum is NaN or huge if any value is. The loop is unrolled for speed. */
function sumOfSquares(values: Float32Array): number {
  let sum = 0;
  let i = 0;
  for (; i + 3 < values.length; i += 4) {
    const first = values[i] * values[i] + values[i + 1] * values[i + 1];
    sum += first + (values[i + 2] * values[i + 2] + values[i + 3] * values[i + 3]);
  }
  for (; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}

/** `values` itself if all are usable numbers, else a copy with zeros in their place. */
export function withoutBadNumbers(values: Float32Array): Float32Array {
  if (sumOfSquares(values) <= MAX_VALUE ** 2 || values.every(isUsable)) return values;
  return values.map((value) => (isUsable(value) ? value : 0));
}

function isUsableVector(vector: Vec3): boolean {
  return isUsable(vector[0]) && isUsable(vector[1]) && isUsable(vector[2]);
}

function rotationLength(rotation: Quat): number {
  return Math.sqrt(rotation[0] ** 2 + rotation[1] ** 2 + rotation[2] ** 2 + rotation[3] ** 2);
}

function unitRotation(rotation: Quat, length: number): Quat {
  if (!(length > 0) || !isUsable(length)) return [0, 0, 0, 1];
  return [rotation[0] / length, rotation[1] / length, rotation[2] / length, rotation[3] / length];
}

/** Copies of the nodes with usable transforms, and with no cycle or dangling parent. */
export function repairNodes(nodes: readonly SceneNode[], report: Report): SceneNode[] {
  const order = parentsFirst(nodes);
  const reachable = order.length < nodes.length ? new Set(order) : undefined;
  return nodes.map((node, index) => {
    const isLost = reachable?.has(index) === false || node.parent >= nodes.length;
    if (isLost) {
      const message = `"${node.name}" has parent ${node.parent}, which does not lead to a root`;
      report('bad-parent', message, node.source);
    }
    const length = rotationLength(node.rotation);
    const hasTranslation = isUsableVector(node.translation);
    const hasScale = isUsableVector(node.scale);
    if (!hasTranslation || !hasScale || !isUsable(length)) {
      report('not-a-number', `the transform of "${node.name}" is not a number`, node.source);
    }
    return createNode(node.name, node.kind, {
      parent: isLost || node.parent < 0 ? -1 : node.parent,
      translation: hasTranslation ? node.translation : [0, 0, 0],
      rotation: unitRotation(node.rotation, length),
      scale: hasScale ? node.scale : [1, 1, 1],
      restMatrix: node.restMatrix && withoutBadNumbers(node.restMatrix),
      billboard: node.billboard,
      source: node.source,
    });
  });
}

function allExist(indices: Geometry['indices'], vertexCount: number): boolean {
  for (let at = 0; at + 2 < indices.length; at += 3) {
    if (indices[at] >= vertexCount || indices[at + 1] >= vertexCount) return false;
    if (indices[at + 2] >= vertexCount) return false;
  }
  return true;
}

/** The triangles whose corners all exist. It is `indices` itself when that is all of them. */
export function withoutBadTriangles(indices: Geometry['indices'], vertexCount: number) {
  if (indices.length % 3 === 0 && allExist(indices, vertexCount))
    return { indices, keptRows: undefined };

  const kept: number[] = [];
  for (let at = 0; at + 2 < indices.length; at += 3) {
    if (Math.max(indices[at], indices[at + 1], indices[at + 2]) < vertexCount) kept.push(at / 3);
  }
  const good = new Uint32Array(kept.length * 3);
  kept.forEach((triangle, i) => good.set(indices.subarray(triangle * 3, triangle * 3 + 3), i * 3));
  return { indices: good, keptRows: Uint32Array.from(kept) };
}

/** Weights are stored in as little as a byte, so sums this near to 1 are as good as it gets. */
const WEIGHT_TOLERANCE = 0.02;

export interface InfluenceFaults {
  badJoints: number;
  badSums: number;
  unweighted: number;
}

/** A sum this near to 1 differs from it only by rounding. */
const ROUNDING = 1e-6;

function isSound(influences: Influences, jointCount: number): boolean {
  const { perVertex, joints, weights } = influences;
  for (let first = 0; first < weights.length; first += perVertex) {
    let sum = 0;
    for (let slot = first; slot < first + perVertex; slot++) {
      if (weights[slot] < 0 || joints[slot] >= jointCount) return false;
      sum += weights[slot];
    }
    if (!(Math.abs(sum - 1) <= ROUNDING)) return false;
  }
  return true;
}

/**
 * Influences that sum to 1 and name only joints that exist. The input is left as it is. A vertex
 * that has no weight goes to joint `jointCount`, which the caller then has to provide.
 */
export function repairInfluences(influences: Influences, jointCount: number) {
  const { perVertex } = influences;
  const offsets = influences.offsets && withoutBadNumbers(influences.offsets);
  const faults: InfluenceFaults = { badJoints: 0, badSums: 0, unweighted: 0 };
  if (isSound(influences, jointCount)) {
    return { influences: offsets ? { ...influences, offsets } : influences, faults };
  }

  const joints = influences.joints.slice();
  const weights = influences.weights.slice();
  for (let first = 0; first < weights.length; first += perVertex) {
    let sum = 0;
    for (let slot = first; slot < first + perVertex; slot++) {
      const hasWeight = weights[slot] > 0 && isUsable(weights[slot]);
      if (hasWeight && joints[slot] >= jointCount) faults.badJoints++;
      if (!hasWeight || joints[slot] >= jointCount) weights[slot] = 0;
      if (joints[slot] >= jointCount) joints[slot] = 0;
      sum += weights[slot];
    }
    if (sum === 0) {
      faults.unweighted++;
      joints[first] = jointCount;
      weights[first] = sum = 1;
    }
    if (Math.abs(sum - 1) > WEIGHT_TOLERANCE) faults.badSums++;
    for (let slot = first; slot < first + perVertex; slot++) weights[slot] /= sum;
  }
  return { influences: { perVertex, joints, weights, offsets }, faults };
}

function targetCount({ target }: Track, model: Model): number {
  if (target === 'morph') return model.morphs.length;
  if (target === 'effect') return model.effects?.length ?? 0;
  if (target === 'parameter') return model.parameters?.length ?? 0;
  if (target === 'visible') return model.meshes.length;
  return target === 'color' ? model.materials.length : model.nodes.length;
}

/** The tracks that can be played on `model`, free of NaN. */
export function repairTracks(
  tracks: readonly Track[],
  model: Model,
  onBadNumber?: () => void,
): Track[] {
  const usable = (numbers: Float32Array) => {
    const mended = withoutBadNumbers(numbers);
    if (mended !== numbers) onBadNumber?.();
    return mended;
  };
  // The tracks of a baked clip share their times.
  const timesOf = new Map<Float32Array, Float32Array>();
  return tracks
    .filter(
      (track) =>
        track.index >= 0 &&
        track.index < targetCount(track, model) &&
        track.times.length > 0 &&
        track.values.length >= track.times.length * TRACK_WIDTHS[track.target],
    )
    .map((track) => {
      const times = timesOf.get(track.times) ?? usable(track.times);
      timesOf.set(track.times, times);
      const values = usable(track.values);
      return times === track.times && values === track.values ? track : { ...track, times, values };
    });
}

/** Brighter than any screen, and far from overflowing a shader. */
const MAX_BRIGHTNESS = 1e4;

const clampFactor = (value: number, max: number) => (value > 0 ? Math.min(value, max) : 0);

/** The material with factors that a shader can work with. */
export function repairMaterial(material: Material): Material {
  const color = material.baseColor.map((value) => clampFactor(value, MAX_BRIGHTNESS));
  const glow = material.emissive.map((value) => clampFactor(value, MAX_BRIGHTNESS));
  return {
    ...material,
    baseColor: [color[0], color[1], color[2], clampFactor(color[3], 1)],
    emissive: [glow[0], glow[1], glow[2]],
    roughness: clampFactor(material.roughness, 1),
    metalness: clampFactor(material.metalness, 1),
  };
}

const USUAL_DEGREES = 45;

/** The camera with a lens that makes a picture, on one of the nodes up to `root`. */
export function repairCamera(camera: Camera, root: number): Camera {
  const { name, node, lens, near, parallelHeight } = camera;
  const positive = (value = 0) => (value > 0 && isUsable(value) ? value : undefined);
  return {
    ...camera,
    name: name || 'Camera',
    node: node >= 0 && node < root ? node : root,
    lens: lens.degrees > 0 && lens.degrees < 180 ? lens : { ...lens, degrees: USUAL_DEGREES },
    near: positive(near),
    parallelHeight: positive(parallelHeight),
  };
}

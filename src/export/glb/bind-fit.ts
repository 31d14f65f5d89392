import { mat4, vec3, type ReadonlyMat4 } from 'gl-matrix';
import type { Influences } from '../../asset/model/model';
import { fitRigidMotion, identity, origin, type PointPair } from './rigid-fit';

const REFINEMENTS = 30;

interface Weight {
  joint: number;
  weight: number;
  offset: vec3;
  /** All the weights of its vertex. */
  vertex: Weight[];
}

export interface BindFit {
  /** Each joint's matrix in the bind pose. */
  matrices: mat4[];
  /** No pose of unscaled joints puts a vertex farther than this from where it should be. */
  error: number;
}

/** The vertices with several weights. Any bind pose suits the others. */
function blendedVertices(meshes: Required<Influences>[]): Weight[][] {
  const vertices: Weight[][] = [];
  for (const { perVertex, joints, weights, offsets } of meshes) {
    for (let first = 0; first < weights.length; first += perVertex) {
      const vertex: Weight[] = [];
      for (let slot = first; slot < first + perVertex; slot++) {
        if (weights[slot] === 0) continue;
        const offset = [...offsets.subarray(slot * 3, slot * 3 + 3)];
        vertex.push({ joint: joints[slot], weight: weights[slot], offset, vertex });
      }
      if (vertex.length > 1) vertices.push(vertex);
    }
  }
  return vertices;
}

function pointOf({ joint, offset }: Weight, matrices: mat4[]): vec3 {
  return vec3.transformMat4(origin(), offset, matrices[joint]);
}

function blend(weights: Weight[], matrices: mat4[]): vec3 {
  const total = weights.reduce((sum, { weight }) => sum + weight, 0);
  const point = origin();
  for (const item of weights) {
    vec3.scaleAndAdd(point, point, pointOf(item, matrices), item.weight / total);
  }
  return point;
}

function judge(vertices: Weight[][], matrices: mat4[]): BindFit {
  let error = 0;
  for (const vertex of vertices) {
    const point = blend(vertex, matrices);
    const miss = (item: Weight) => item.weight * vec3.distance(point, pointOf(item, matrices));
    error = Math.max(
      error,
      vertex.reduce((sum, item) => sum + miss(item), 0),
    );
  }
  return { matrices: [...matrices], error };
}

/** Moves a joint so that its weights agree with those of the placed joints. */
function alignJoint(own: Weight[], matrices: mat4[], placed: ReadonlySet<number>): void {
  const pairs = own.flatMap((item): PointPair[] => {
    const others = item.vertex.filter(({ joint }) => joint !== item.joint && placed.has(joint));
    if (others.length === 0) return [];
    const weight = item.weight * others.reduce((sum, other) => sum + other.weight, 0);
    return [{ from: pointOf(item, matrices), to: blend(others, matrices), weight }];
  });
  if (pairs.length === 0) return;
  const { joint } = own[0];
  matrices[joint] = mat4.multiply(identity(), fitRigidMotion(pairs), matrices[joint]);
}

/** Places the joints one by one, always the one that shares most vertices with those placed. */
function growFromNeighbours(byJoint: Map<number, Weight[]>, matrices: mat4[]): Set<number> {
  const placed = new Set<number>();
  const links = new Map([...byJoint.keys()].map((joint) => [joint, 0]));
  while (links.size > 0) {
    const [next] = [...links].reduce((best, other) => (other[1] > best[1] ? other : best));
    const own = byJoint.get(next) ?? [];
    alignJoint(own, matrices, placed);
    placed.add(next);
    links.delete(next);
    for (const { joint } of own.flatMap(({ vertex }) => vertex)) {
      const count = links.get(joint);
      if (count !== undefined) links.set(joint, count + 1);
    }
  }
  return placed;
}

/**
 * glTF gives a vertex one position, where these meshes give it one for each weight. This seeks the
 * pose in which all of a vertex's positions meet: the one in which the mesh was bound, if it was.
 * An error of up to `goodEnough` ends the search.
 */
export function fitBindPose(
  meshes: Required<Influences>[],
  restMatrices: ReadonlyMat4[],
  goodEnough: number,
): BindFit {
  const vertices = blendedVertices(meshes);
  const matrices = restMatrices.map((matrix): mat4 => [...matrix]);
  let best = judge(vertices, matrices);
  if (best.error <= goodEnough) return best;

  const byJoint = new Map<number, Weight[]>();
  for (const item of vertices.flat()) {
    if (!byJoint.get(item.joint)?.push(item)) byJoint.set(item.joint, [item]);
  }
  const placed = growFromNeighbours(byJoint, matrices);
  for (let round = 0; round < REFINEMENTS && best.error > goodEnough; round++) {
    const fit = judge(vertices, matrices);
    if (fit.error < best.error) best = fit;
    for (const own of byJoint.values()) alignJoint(own, matrices, placed);
  }
  return best;
}

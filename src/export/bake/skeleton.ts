import { mat4, quat } from 'gl-matrix';
import { parentsFirst, uniqueNames } from '../../asset/model/hierarchy';
import { vertexCount, type Influences } from '../../asset/model/model';
import {
  composeMatrix,
  decomposeMatrix,
  identityMatrix,
  type Transform,
} from '../../asset/model/transforms';
import { skinPoints } from '../../asset/pose/deform';
import type { Pose } from '../../asset/pose/pose';
import type { BakedModel, SampledClip, Surface } from './baked-model';
import { noteError } from './losses';

export interface Joint {
  name: string;
  /** Parents come before their children. A root's is -1. */
  parent: number;
  /** The model's node, or -1 for an added root. */
  node: number;
}

export interface SkeletonLimits {
  weightsPerVertex: number;
  /** Whether joints can be scaled. */
  scales: boolean;
}

const MOVING = new Set(['translation', 'rotation', 'scale']);
/** The frames of each clip at which the result is compared with the source. */
const CHECKED_SHARES = [0.3, 0.7];
const MAX_CHECKED_CLIPS = 8;

const product = (a: mat4, b: mat4) => mat4.multiply(identityMatrix(), a, b);
const inverse = (matrix: mat4) => mat4.invert(identityMatrix(), matrix);

/** What takes a change of unit and any mirroring out of a joint's matrix. */
function correctionOf(matrix: mat4, scales: boolean): mat4 {
  const determinant = mat4.determinant(matrix);
  const inverted = inverse(matrix);
  if (!inverted) return identityMatrix();
  if (!scales)
    return product(inverted, composeMatrix({ ...decomposeMatrix(matrix), scale: [1, 1, 1] }));
  // Only a uniform scale can be taken out without shearing the children.
  const factor = 1 / Math.cbrt(Math.abs(determinant));
  return mat4.fromScaling(identityMatrix(), [Math.sign(determinant) * factor, factor, factor]);
}

/**
 * One skeleton for all surfaces, bound in the rest pose. It has the bones, the tags and whatever
 * else moves. A rigid mesh follows the nearest joint above it.
 */
export class BakedSkeleton {
  readonly joints: Joint[] = [];
  /** Each joint's transform within its parent, at rest. */
  readonly bindPose: Transform[];
  /** For each surface, its heaviest weights first. There are none without joints. */
  readonly influences: Influences[] = [];
  private readonly corrections: mat4[];
  private readonly inverseBinds: mat4[];
  private readonly jointOfNode: number[] = [];

  constructor(
    private readonly baked: BakedModel,
    private readonly limits: SkeletonLimits,
  ) {
    this.chooseJoints();
    if (this.joints.length > 0)
      this.influences = baked.surfaces.map((surface) => this.weigh(surface));
    this.corrections = this.joints.map(({ node }) =>
      node < 0 ? identityMatrix() : correctionOf(baked.matrixIn(baked.rest, node), limits.scales),
    );
    this.bindPose = this.transformsIn(baked.rest);
    this.inverseBinds = this.compose(this.bindPose).map(
      (matrix) => inverse(matrix) ?? identityMatrix(),
    );
  }

  /** The clips that move a joint. */
  get clips(): SampledClip[] {
    return this.baked.clips.filter(({ tracks }) => tracks.some(({ target }) => MOVING.has(target)));
  }

  /** Each joint's transform within its parent. Quaternions have a w of 0 or less. */
  transformsIn(pose: Pose): Transform[] {
    const worlds = this.joints.map(({ node }, joint) =>
      node < 0
        ? identityMatrix()
        : product(this.baked.matrixIn(pose, node), this.corrections[joint]),
    );
    return this.joints.map(({ parent }, joint) => {
      const toParent = parent < 0 ? identityMatrix() : inverse(worlds[parent]);
      // Below a joint that is scaled to nothing, any transform will do.
      const transform = decomposeMatrix(
        toParent ? product(toParent, worlds[joint]) : identityMatrix(),
      );
      if (transform.rotation[3] > 0) quat.scale(transform.rotation, transform.rotation, -1);
      return this.limits.scales ? transform : { ...transform, scale: [1, 1, 1] };
    });
  }

  /** Each surface's vertices, as the written file will have them with these transforms. */
  skin(transforms: Transform[]): Float32Array[] {
    const matrices = new Float32Array(this.joints.length * 16);
    this.compose(transforms).forEach((world, joint) =>
      matrices.set(product(world, this.inverseBinds[joint]), joint * 16),
    );
    return this.baked.surfaces.map(({ positions }, index) => {
      const points = positions.slice();
      skinPoints(points, this.influences[index], matrices);
      return points;
    });
  }

  /** Compares some frames with the source, since weights, scale, shear and bind pose may be lost. */
  noteSkinningError(): void {
    const { baked } = this;
    // The loss of vertex animation has a note of its own.
    if (baked.animates('frame') || baked.animates('morph')) return;
    let error = 0;
    for (const clip of this.clips.slice(0, MAX_CHECKED_CLIPS)) {
      for (const share of CHECKED_SHARES) {
        const pose = baked.poseAt(clip, Math.round((clip.frames - 1) * share));
        this.skin(this.transformsIn(pose)).forEach((points, index) => {
          const wanted = baked.positionsIn(pose, baked.surfaces[index].mesh);
          for (let i = 0; i < points.length; i++)
            error = Math.max(error, Math.abs(points[i] - wanted[i]));
        });
      }
    }
    const { weightsPerVertex, scales } = this.limits;
    const cause = `binding at rest, with ${weightsPerVertex} weights a vertex and no ${scales ? 'shear' : 'scale'},`;
    noteError(baked, cause, error, ' in sampled frames');
  }

  private compose(transforms: Transform[]): mat4[] {
    const worlds: mat4[] = [];
    this.joints.forEach(({ parent }, joint) => {
      const local = composeMatrix(transforms[joint]);
      worlds.push(parent < 0 ? local : product(worlds[parent], local));
    });
    return worlds;
  }

  private chooseJoints(): void {
    const { nodes } = this.baked.model;
    const tracks = this.baked.clips.flatMap((clip) => clip.tracks);
    const moving = new Set(
      tracks.filter(({ target }) => MOVING.has(target)).map(({ index }) => index),
    );
    for (const node of parentsFirst(nodes)) {
      const { name, kind } = nodes[node];
      const parent = this.jointOfNode[nodes[node].parent] ?? -1;
      const isJoint = kind === 'bone' || kind === 'tag' || moving.has(node);
      this.jointOfNode[node] = isJoint
        ? this.joints.push({ name: name || `joint${node}`, parent, node }) - 1
        : parent;
    }
    uniqueNames(this.joints).forEach((name, joint) => (this.joints[joint].name = name));
  }

  /** What no joint carries needs one that stands still. */
  private jointFor(node: number): number {
    if (this.jointOfNode[node] >= 0) return this.jointOfNode[node];
    if (this.joints[this.joints.length - 1].node >= 0)
      this.joints.push({ name: 'static', parent: -1, node: -1 });
    return this.joints.length - 1;
  }

  private weigh({ mesh }: Surface): Influences {
    const perVertex = this.limits.weightsPerVertex;
    const count = vertexCount(mesh.geometry);
    const joints = new Uint16Array(count * perVertex);
    const weights = new Float32Array(count * perVertex);
    const stored = mesh.geometry.influences;
    const skin = mesh.skin === undefined ? undefined : this.baked.model.skins[mesh.skin];
    for (let vertex = 0; vertex < count; vertex++) {
      const byJoint = new Map<number, number>();
      if (!skin || !stored) byJoint.set(this.jointFor(mesh.node), 1);
      for (let k = 0; skin && stored && k < stored.perVertex; k++) {
        const slot = vertex * stored.perVertex + k;
        if (!(stored.weights[slot] > 0)) continue;
        const joint = this.jointFor(skin.joints[stored.joints[slot]]);
        byJoint.set(joint, (byJoint.get(joint) ?? 0) + stored.weights[slot]);
      }
      if (byJoint.size > perVertex)
        this.baked.notes.add(`only the ${perVertex} heaviest weights of a vertex are kept`);
      const kept = [...byJoint].sort((a, b) => b[1] - a[1]).slice(0, perVertex);
      const sum = kept.reduce((total, [, weight]) => total + weight, 0);
      kept.forEach(([joint, weight], k) => {
        joints[vertex * perVertex + k] = joint;
        weights[vertex * perVertex + k] = weight / sum;
      });
    }
    return { perVertex, joints, weights };
  }
}

/** Weights as bytes that sum to 255 for each vertex. The heaviest takes up the rounding. */
export function byteWeights({ perVertex, weights }: Influences): Uint8Array {
  const bytes = new Uint8Array(weights.length);
  for (let first = 0; first < bytes.length; first += perVertex) {
    let rest = 255;
    for (let slot = first + 1; slot < first + perVertex; slot++)
      rest -= bytes[slot] = Math.round(weights[slot] * 255);
    bytes[first] = rest;
  }
  return bytes;
}

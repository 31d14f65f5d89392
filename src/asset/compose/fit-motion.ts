// Motion capture turns joints about the world's axes, whereas each bone of a rig has its own.
import { mat3, mat4, quat, vec3 } from 'gl-matrix';
import type { Track } from '../model/clip';
import { basisMatrix } from '../model/conventions';
import { restWorldMatrices } from '../model/hierarchy';
import type { Model } from '../model/model';
import { decomposeMatrix, identityMatrix } from '../model/transforms';

const QUARTERS = [0, 90, 180, 270];
/** Another way of lying must fit this much better than the one that the formats state. */
const CLEARLY_BETTER = 1.05;

/** Where each matched bone lies from its parent, in both skeletons. */
function limbsOf(donor: Model, worlds: Float32Array[], matches: number[]): [vec3, vec3][] {
  const placeOf = (node: number) => mat4.getTranslation(vec3.create(), worlds[matches[node]]);
  return donor.nodes.flatMap(({ parent, translation }, node): [vec3, vec3][] => {
    if (parent < 0 || matches[node] < 0 || matches[parent] < 0) return [];
    return [[translation, vec3.subtract(vec3.create(), placeOf(node), placeOf(parent))]];
  });
}

/** From the donor's axes to the model's. Files rarely say which way is up, so the limbs decide. */
function alignment(donor: Model, model: Model, limbs: [vec3, vec3][]): mat3 {
  const [from, to] = [donor, model].map(({ conventions }) =>
    mat3.fromMat4(mat3.create(), basisMatrix(conventions)),
  );
  const stated = mat3.multiply(mat3.create(), mat3.transpose(to, to), from);
  const fitOf = (matrix: mat3) =>
    limbs.reduce(
      (sum, [own, other]) => sum + vec3.dot(vec3.transformMat3(vec3.create(), own, matrix), other),
      0,
    );
  let best = stated;
  for (const x of QUARTERS) {
    for (const [y, z] of QUARTERS.flatMap((y) => QUARTERS.map((z) => [y, z]))) {
      const turned = mat3.fromQuat(mat3.create(), quat.fromEuler(quat.create(), x, y, z));
      mat3.multiply(turned, turned, stated);
      if (fitOf(turned) > Math.max(0, fitOf(best)) * CLEARLY_BETTER + 1e-9) best = turned;
    }
  }
  return best;
}

function sizeRatio(limbs: [vec3, vec3][]): number {
  const [own, other] = [0, 1].map((side) =>
    limbs.reduce((sum, limb) => sum + vec3.length(limb[side]), 0),
  );
  return own > 0 && other > 0 ? other / own : 1;
}

/**
 * Gives a function that turns a track of `donor`, whose joints are unturned at rest, into one that
 * moves the matched bone of `model` from its own rest pose. Bones keep their lengths.
 */
export function motionFitter(donor: Model, model: Model, matches: number[]) {
  const worlds = restWorldMatrices(model.nodes);
  const limbs = limbsOf(donor, worlds, matches);
  const axes = alignment(donor, model, limbs);
  const mirroring = Math.sign(mat3.determinant(axes));
  const scale = sizeRatio(limbs);
  const parentWorldOf = (bone: number) => worlds[model.nodes[bone].parent] ?? identityMatrix();

  function fitRotations(values: Float32Array, bone: number): void {
    const intoParent = quat.invert(quat.create(), decomposeMatrix(parentWorldOf(bone)).rotation);
    const { rotation: rest } = decomposeMatrix(worlds[bone]);
    for (let at = 0; at < values.length; at += 4) {
      const key = values.subarray(at, at + 4);
      vec3.scale(key, vec3.transformMat3(key, key, axes), mirroring);
      quat.multiply(key, quat.multiply(key, intoParent, key), rest);
    }
  }

  function fitTranslations(values: Float32Array, bone: number, offset: vec3): void {
    // A root that rests at the origin does not say where it stands, so its first key does.
    const origin = vec3.length(offset) > 0 ? offset : values.slice(0, 3);
    const start = mat4.getTranslation(vec3.create(), worlds[bone]);
    const intoParent = mat4.invert(mat4.create(), parentWorldOf(bone)) ?? identityMatrix();
    for (let at = 0; at < values.length; at += 3) {
      const key = values.subarray(at, at + 3);
      vec3.transformMat3(key, vec3.subtract(key, key, origin), axes);
      vec3.transformMat4(key, vec3.scaleAndAdd(key, start, key, scale), intoParent);
    }
  }

  return (track: Track): Track[] => {
    const index = matches[track.index];
    const { parent, translation } = donor.nodes[track.index];
    const values = track.values.slice();
    const isRoot = parent < 0 || matches[parent] < 0;
    if (track.target === 'rotation') fitRotations(values, index);
    else if (track.target === 'translation' && isRoot) fitTranslations(values, index, translation);
    else return [];
    return [{ ...track, index, values }];
  };
}

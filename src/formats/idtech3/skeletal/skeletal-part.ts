import { bakeTransformTracks, TRANSFORM_WIDTH } from '../../../asset/model/clip';
import { createModel, createNode, type Mesh, type SceneNode } from '../../../asset/model/model';
import { composeMatrix, writeTransform, type Transform } from '../../../asset/model/transforms';
import { skinPoints } from '../../../asset/pose/deform';
import type { DecodeContext } from '../../format';
import { ID_TECH_CONVENTIONS } from '../../shared/idtech/conventions';
import type { Part } from '../../shared/idtech/figure/part';
import type { Frames } from '../../shared/idtech/scripts/frame-range';
import { bonePoses, relativePose, type SkeletonFrame } from './bone-poses';
import { MAX_BONES, type Body, type BodyTag, type Skeleton } from './read-skeletal';
import type { WeightedSurface } from './read-surface';

/** The torso's frame at a time in a clip. */
export type TorsoMotion = (time: number) => SkeletonFrame;

/** An MDS tag within its bone: in model space, it has the inverse of the bone's rotation. */
function turnedBack(bone: Transform): Transform {
  const [x, y, z, w] = bone.rotation;
  return relativePose({ ...bone, rotation: [-x, -y, -z, w] }, bone);
}

/** The frames of `skeleton`, for a part whose first nodes are `boneCount` bones and then `tags`. */
export function skeletonFrames(
  skeleton: Skeleton,
  boneCount: number,
  tags: BodyTag[],
  torso?: TorsoMotion,
): Frames {
  const bones = skeleton.bones.slice(0, boneCount);
  const turningTags = [...tags.keys()].filter(
    (tag) => !tags[tag].transform && tags[tag].bone in bones,
  );
  const nodes = [...bones.keys(), ...turningTags.map((tag) => boneCount + tag)];
  const tracks = (frames: number[], times: Float32Array) =>
    bakeTransformTracks(nodes, times, (key, out) => {
      const poses = bonePoses({ skeleton, frame: frames[key] }, torso?.(times[key]));
      const locals = [
        ...bones.map(({ parent }, bone) => relativePose(poses[bone], poses[parent])),
        ...turningTags.map((tag) => turnedBack(poses[tags[tag].bone])),
      ];
      locals.forEach((local, slot) => writeTransform(out, slot * TRANSFORM_WIDTH, local));
    });
  return { count: skeleton.frameCount, tracks };
}

function surfaceMesh(context: DecodeContext, surface: WeightedSurface, rest: Float32Array): Mesh {
  const { name, path, indices, uvs, normals, influences } = surface;
  const positions = new Float32Array(normals.length);
  // The weights' own positions replace these, which serve whatever needs one fixed shape.
  skinPoints(positions, influences, rest);
  return {
    name,
    material: -1,
    node: -1,
    skin: 0,
    source: context.ref(path),
    geometry: {
      positions,
      indices,
      normals,
      influences,
      uvs: [uvs],
      vertexSource: { array: context.ref(`${path}.vertices`) },
      triangleSource: { array: context.ref(`${path}.triangles`) },
    },
  };
}

function boneNodes(skeleton: Skeleton, poses: Transform[]): SceneNode[] {
  return skeleton.bones.map(({ name, parent }, bone) => {
    const source = skeleton.context.ref(`bones[${bone}]`);
    return createNode(name, 'bone', {
      ...relativePose(poses[bone], poses[parent]),
      parent,
      source,
    });
  });
}

/** Without a skeleton, every bone that the weights name lies at the origin. */
function standInNodes({ surfaces }: Body): SceneNode[] {
  let last = 0;
  for (const { influences } of surfaces) {
    for (const joint of influences.joints) last = Math.max(last, joint);
  }
  return Array.from({ length: Math.min(last + 1, MAX_BONES) }, () => createNode('', 'node'));
}

/** A body at rest in the first frame of `skeleton`. There is no bind pose. */
export function skeletalPart(body: Body, skeleton?: Skeleton): Part {
  const { context, version, tags } = body;
  const poses = skeleton ? bonePoses({ skeleton, frame: 0 }) : [];
  const bones = skeleton ? boneNodes(skeleton, poses) : standInNodes(body);
  const rest = new Float32Array(bones.length * 16);
  bones.forEach((bone, index) => rest.set(composeMatrix(poses.at(index) ?? bone), index * 16));
  const tagNodes = tags.map(({ name, bone, transform }, index) => {
    const pose = transform ?? (bone in poses ? turnedBack(poses[bone]) : {});
    const parent = bone in bones ? bone : -1;
    return createNode(name, 'tag', { ...pose, parent, source: context.ref(`tags[${index}]`) });
  });
  const model = createModel(ID_TECH_CONVENTIONS, {
    nodes: [...bones, ...tagNodes],
    skins: [{ joints: [...bones.keys()] }],
    meshes: body.surfaces.map((surface) => surfaceMesh(context, surface, rest)),
    frameCount: skeleton?.context === context ? skeleton.frameCount : undefined,
  });
  const surfaces = body.surfaces.map(({ name, shader, path }) => ({
    shader,
    context,
    field: `${path}.header.shader`,
    skinKeys: [name.toLowerCase()],
  }));
  const frames = skeleton
    ? skeletonFrames(skeleton, bones.length, tags)
    : { count: 0, tracks: () => [] };
  return { context, version, model, surfaces, frames };
}

/** What stands for the body when only the skeleton is shown. */
export function boneOnlyBody({ context, version }: Skeleton): Body {
  return { context, version, surfaces: [], tags: [] };
}

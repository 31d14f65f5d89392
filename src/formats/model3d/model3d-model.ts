import { bakeTransformTracks, TRANSFORM_WIDTH, type LazyClip } from '../../asset/model/clip';
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createModel, createNode, type LazyModel } from '../../asset/model/model';
import { writeTransform, type Transform } from '../../asset/model/transforms';
import { checkBlockSize } from '../../binary/limits';
import type { DecodeContext } from '../format';
import { Y_UP } from '../shared/authoring';
import type { Action, Model3dContent } from './model3d-content';
import { Model3dMaterials } from './model3d-materials';
import { readPieces } from './model3d-meshes';

function poolRow({ pool }: Model3dContent, row: number): Float32Array {
  return pool.subarray(row * 4, row < 0 ? 0 : row * 4 + 4);
}

function transformOf(
  content: Model3dContent,
  { position, orientation = -1 }: { position: number; orientation?: number },
): Transform {
  const [x = 0, y = 0, z = 0] = poolRow(content, position);
  const [qx = 0, qy = 0, qz = 0, qw = 1] = poolRow(content, orientation);
  const { scale } = content;
  return {
    translation: [x * scale, y * scale, z * scale],
    rotation: [qx, qy, qz, qw],
    scale: [1, 1, 1],
  };
}

/** Each frame changes the one before, starting from the bind pose, which also stands at time 0. */
function createClip(context: DecodeContext, content: Model3dContent, action: Action): LazyClip {
  const { bones } = content;
  const startsLate = action.frames.at(0)?.milliseconds !== 0;
  const frames = startsLate ? [{ milliseconds: 0, changes: [] }, ...action.frames] : action.frames;
  const times = Float32Array.from(frames, ({ milliseconds }) => milliseconds / 1000);
  const load = () => {
    checkBlockSize(frames.length * bones.length * TRANSFORM_WIDTH * 4, 'the clip');
    return bakeTransformTracks([...bones.keys()], times, (frame, out) => {
      const bind = frame === 0 ? bones.map((pose, bone) => ({ ...pose, bone })) : [];
      for (const change of [...bind, ...frames[frame].changes]) {
        if (change.bone in bones)
          writeTransform(out, change.bone * TRANSFORM_WIDTH, transformOf(content, change));
      }
    });
  };
  const duration = Math.max(action.milliseconds / 1000, times[times.length - 1]);
  return { name: action.name || 'action', duration, source: context.ref(action.path), load };
}

export async function buildModel(
  context: DecodeContext,
  content: Model3dContent,
): Promise<LazyModel> {
  if (!(content.scale > 0)) content.scale = 1;
  const bones = content.bones.map((bone) =>
    createNode(bone.name, 'bone', {
      parent: bone.parent,
      ...transformOf(content, bone),
      source: context.ref(bone.path),
    }),
  );
  const labels = content.labels.map((label) =>
    createNode(label.text, 'tag', {
      ...transformOf(content, label),
      source: context.ref(label.path),
    }),
  );
  const materials = new Model3dMaterials(context, content);
  const model = createModel(Y_UP, {
    nodes: [...bones, ...labels],
    skins: bones.length > 0 ? [skinFromRestPose(bones)] : [],
    materials: materials.list,
    textures: materials.textures.list,
    clips: content.actions.map((action) => createClip(context, content, action)),
  });
  for (const { name, material, geometry, path } of readPieces(context, content, model.morphs)) {
    model.meshes.push({
      name,
      geometry,
      material: await materials.indexOf(material),
      node: -1,
      skin: geometry.influences && 0,
      source: context.ref(path),
    });
  }
  // A library of materials has no faces to use them.
  for (const name of content.materials.keys()) await materials.indexOf(name);
  for (const { what, path } of content.undrawn) {
    context.report('info', 'not-drawn', `${what} is listed, but neither run nor drawn`, {
      field: path,
    });
  }
  return model;
}

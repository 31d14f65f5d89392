import {
  bakeTransformTracks,
  fixedRate,
  frameTimes,
  TRANSFORM_WIDTH,
  WHOLE_FILE_CLIP,
  type LazyClip,
} from '../../asset/model/clip';
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createModel, type Conventions, type LazyModel } from '../../asset/model/model';
import { checkBlockSize } from '../../binary/limits';
import { stemOf } from '../../files/paths';
import type { DecodeContext } from '../format';
import { withChosenUpAxis } from '../shared/authoring';
import { applyCubeConfig } from '../shared/companions/cube-config';
import { findCubeConfig } from '../shared/companions/find-cube-config';
import { namedMaterials } from '../shared/companions/named-materials';
import { TextureSet } from '../shared/companions/textures';
import { applySkins, findFrameGroups, findSkins } from './darkplaces-sidecars';
import type { IqmAnimation, IqmContent } from './iqm-content';
import { meshGeometry } from './iqm-geometry';
import { IQM_CONVENTIONS } from './iqm-layout';

/** Some exporters swap the axes or reverse the triangles, and no flag tells. */
function chosenConventions(context: DecodeContext): Conventions {
  if (!context.isOpened) return IQM_CONVENTIONS;
  const conventions = withChosenUpAxis(context, IQM_CONVENTIONS);
  const choices = ['clockwise', 'counter-clockwise'];
  const chosen = context.option({
    id: 'winding',
    label: 'Front faces',
    choices,
    value: choices[0],
  });
  return { ...conventions, winding: chosen as Conventions['winding'] };
}

function createClip(
  context: DecodeContext,
  content: IqmContent,
  animation: IqmAnimation,
): LazyClip {
  const { name, firstFrame, frameCount, frameRate, loop, path } = animation;
  const timing = fixedRate(frameCount, frameRate);
  const load = () => {
    checkBlockSize(frameCount * content.poseCount * TRANSFORM_WIDTH * 4, 'the clip');
    const joints = Array.from({ length: content.poseCount }, (_, index) => index);
    return bakeTransformTracks(joints, frameTimes(frameCount, timing.fps), (frame, transforms) =>
      content.readFrame(firstFrame + frame, transforms),
    );
  };
  return {
    name: name || stemOf(context.file.path),
    ...timing,
    loop,
    source: context.ref(path),
    load,
  };
}

async function createClips(context: DecodeContext, content: IqmContent): Promise<LazyClip[]> {
  const { animations, frameCount, poseCount, joints } = content;
  if (frameCount === 0 || poseCount === 0) return [];
  if (poseCount !== joints.length) {
    const message = `the animations move ${poseCount} joints, but the skeleton has ${joints.length}`;
    context.report('warning', 'skeleton-mismatch', message, { field: animations.at(0)?.path });
  }
  const groups = await findFrameGroups(context, frameCount);
  const clips =
    groups.length > 0
      ? groups.map((group) => createClip(group.context, content, group))
      : animations.map((animation) => createClip(context, content, animation));
  if (clips.length === 1 && clips[0].frames === frameCount) return clips;

  const frameRate = animations.at(0)?.frameRate ?? 0;
  const whole = { name: WHOLE_FILE_CLIP, firstFrame: 0, frameCount, frameRate, loop: false };
  const wholeClip = createClip(context, content, { ...whole, path: 'animations' });
  return [...clips, { wholeFile: true, ...wholeClip }];
}

export async function buildIqmModel(
  context: DecodeContext,
  content: IqmContent,
): Promise<LazyModel> {
  const { arrays, joints } = content;
  const textures = new TextureSet(context);
  const model = createModel(chosenConventions(context), {
    nodes: [...joints],
    skins: joints.length > 0 ? [skinFromRestPose(joints)] : [],
    textures: textures.list,
    clips: await createClips(context, content),
    frameCount: content.frameCount,
  });
  const { position } = arrays;
  if (!position) {
    if (content.meshes.length > 0) {
      context.report('warning', 'no-positions', 'the meshes have no vertex positions to draw');
    }
    return model;
  }
  const config = await findCubeConfig(context, 'iqm');
  const { materials, meshMaterials } = await namedMaterials(context, content.meshes, textures, {
    config,
    vertexColors: arrays.color !== undefined,
  });
  model.materials = materials;
  model.meshes = content.meshes.map((mesh, index) => ({
    name: mesh.name,
    geometry: meshGeometry(context, content, mesh, position),
    material: meshMaterials[index],
    node: -1,
    skin: joints.length > 0 ? 0 : undefined,
    source: context.ref(mesh.path),
  }));
  await applySkins(await findSkins(context), content, model, textures);
  if (config) await applyCubeConfig(context, config, model);
  return model;
}

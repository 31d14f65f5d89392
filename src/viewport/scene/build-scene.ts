import type { RootState } from '@react-three/fiber';
import type { Model } from '../../asset/model/model';
import { Bounds } from '../../asset/pose/measure';
import { reportTextureFailure } from '../../state/late-problems';
import { playback } from '../../state/playback/playback';
import { clipsLoaded } from '../../state/playback/player';
import { updateView, useApp, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { facingOf } from '../camera/facing';
import { aimedCamera } from '../camera/file-camera';
import { compileShaders } from '../materials/compile-shaders';
import type { Stage } from '../stage';
import { addRigidBounds, isLargeAndRigid, uploadInSteps } from './large-meshes';
import { ModelScene } from './model-scene';
import type { Pacer } from './pacer';
import { meshBounds, sceneBounds } from './posed-bounds';

/** Fits the stage to the posed model, and the camera too unless the view has one. */
async function frame(three: RootState, stage: Stage, subject: ModelScene, pacer: Pacer) {
  const pose = playback.poseOf(subject.model);
  const ofMeshes = new Bounds();
  for (const index of subject.drawnMeshes) {
    const mesh = subject.model.meshes[index];
    if (isLargeAndRigid(mesh)) await addRigidBounds(ofMeshes, mesh, pose, pacer);
    else meshBounds(pose, [index], ofMeshes);
    await pacer.yieldIfDue();
  }
  const bounds = stage.fitTo(pose, sceneBounds(pose, ofMeshes));
  stage.rig.setViewport(three.get().size);
  const { view } = useApp.getState();
  const isAimed = !!(view.eye ?? view.look);
  if (view.camera && !isAimed) return;
  const { model } = subject;
  const framed = stage.rig.firstFraming(bounds, facingOf(pose, subject.drawnMeshes));
  if (isAimed) {
    const camera = aimedCamera(model, view, framed);
    return updateView({ camera, eye: undefined, look: undefined, through: undefined });
  }
  const own = model.opensThroughCamera ? model.cameras?.at(0)?.name : undefined;
  updateView({ camera: framed, through: view.through ?? own });
}

/** Puts a model on the stage and does all that its first frame needs, in tasks of a short length. */
export async function buildScene(
  three: RootState,
  stage: Stage,
  opened: Opened,
  model: Model,
  pacer: Pacer,
): Promise<ModelScene> {
  const subject = new ModelScene(
    model,
    three.gl,
    (texture, limits) => engine.ask(opened.request, 'gpuTexture', texture, limits),
    (texture, error) => {
      if (error) reportTextureFailure(opened, texture, error);
      three.invalidate();
    },
  );
  stage.show(subject);
  while (subject.addNextMesh()) await pacer.yieldIfDue();
  stage.setView(useApp.getState().view);
  await pacer.yieldIfDue();
  await compileShaders(three, [stage.grid, ...subject.drawnObjects], pacer);
  for (const { geometry } of subject.drawnObjects) await uploadInSteps(three, geometry, pacer);
  await clipsLoaded();
  await pacer.yieldIfDue();
  await frame(three, stage, subject, pacer);
  return subject;
}

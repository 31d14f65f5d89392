import * as THREE from 'three';
import { finishModel } from '../../asset/finish/finish';
import { VIEWER_CONVENTIONS } from '../../asset/model/conventions';
import { createMaterial } from '../../asset/model/material';
import { createModel, createNode, type Geometry } from '../../asset/model/model';
import { Pose } from '../../asset/pose/pose';
import { useApp } from '../../state/store';
import { defaultView } from '../../state/view/view';
import { ModelScene } from '../scene/model-scene';
import { nextTask } from '../scene/pacer';
import { fitCanvas, screenRoot } from '../screen-root';
import { Stage } from '../stage';

/** The commonest kinds of surface. */
const KINDS = [false, true].flatMap((isSkinned) =>
  [true, false].map((isTextured) => ({ isSkinned, isTextured })),
);

function triangleModel({ isSkinned, isTextured }: (typeof KINDS)[number]) {
  const weights = Float32Array.from({ length: 12 }, (_, slot) => Number(slot % 4 === 0));
  const geometry: Geometry = {
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    indices: Uint16Array.of(0, 1, 2),
    uvs: [new Float32Array(6)],
    influences: isSkinned ? { perVertex: 4, joints: new Uint16Array(12), weights } : undefined,
  };
  const model = createModel(VIEWER_CONVENTIONS, {
    nodes: [createNode('', 'bone')],
    skins: [{ joints: [0] }],
    meshes: [{ name: '', geometry, material: 0, node: 0, skin: 0 }],
    materials: [createMaterial('', { maps: isTextured ? { baseColor: { texture: 0 } } : {} })],
    textures: [{ name: '', path: 'grey' }],
  });
  return finishModel(model, () => undefined);
}

/** Nobody sees these frames, so without a fence the driver would put them off until a real one. */
function submit(context: WebGL2RenderingContext): void {
  const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
  context.flush();
  context.deleteSync(fence);
}

/**
 * Compiles the usual shaders before any file needs them. These stages are never disposed of, since
 * three keeps a shader only while some material uses it.
 */
export async function warmUp(): Promise<void> {
  const { gl } = await screenRoot();
  for (const kind of KINDS) {
    await nextTask();
    if (useApp.getState().progress || useApp.getState().opened) return;
    const model = triangleModel(kind);
    const pose = new Pose(model);
    const stage = new Stage();
    const neverLoads = () => new Promise<never>(() => undefined);
    const subject = new ModelScene(model, gl, neverLoads, () => undefined);
    subject.addNextMesh();
    stage.show(subject);
    stage.setView(defaultView({ path: '' }));
    stage.rig.state = stage.rig.firstFraming(stage.fitTo(pose));
    stage.draw(gl, new THREE.Scene().add(stage.root), pose);
    submit(gl.getContext() as WebGL2RenderingContext);
  }
}

/** Gives the canvas the size of `place`, unless it is on show already. */
export async function reserve(place: HTMLElement): Promise<void> {
  const three = await screenRoot();
  await nextTask();
  if (place.isConnected && !three.gl.domElement.isConnected) fitCanvas(three, place);
}

import * as THREE from 'three';
import { basisMatrix } from '../asset/model/conventions';
import { LEVEL_LENS, type Camera, type Model } from '../asset/model/model';
import type { Part } from '../asset/model/parts';
import { Bounds } from '../asset/pose/measure';
import type { Pose } from '../asset/pose/pose';
import { neededBackdrop, PALE_BACKGROUND } from '../state/view/backdrop';
import type { View } from '../state/view/view';
import { CameraRig, STUDIO_LENS } from './camera/camera-rig';
import { lookThrough } from './camera/file-camera';
import { GroundShadow } from './ground-shadow';
import { Grid } from './overlays/grid';
import type { ModelScene, SceneView } from './scene/model-scene';
import { helperBounds, meshBounds, radiusOf, sceneBounds } from './scene/posed-bounds';
import { Studio } from './studio';

/** How much of the model is framed round a bone or tag, which has no size of its own. */
const NODE_FRAMING = 0.15;
const LEVEL_NODE_FRAMING_METRES = 1.5;
const LEVEL_NEAR_METRES = 0.1;

/** What stays from one model to the next: the camera, the lights and the floor. */
export class Stage {
  readonly root = new THREE.Group();
  readonly rig = new CameraRig();
  readonly grid = new Grid();
  readonly shadow = new GroundShadow();
  subject?: ModelScene;
  /** The file's camera that the rig follows. */
  through?: Camera;
  private readonly clearColor = new THREE.Color();
  private background?: string;
  private isPale = false;
  private exposure = 0;
  private readonly studio = new Studio();

  constructor() {
    this.root.add(this.studio.root, this.grid, this.shadow.floor);
  }

  /** Puts a model on the stage in place of the last, which is disposed of. */
  show(subject: ModelScene | undefined): void {
    this.subject?.root.removeFromParent();
    this.subject?.dispose();
    this.subject = subject;
    if (subject) this.root.add(subject.root);
  }

  setView(view: SceneView): void {
    this.subject?.setView(view);
    this.grid.visible = !!this.subject?.overlays.has('grid');
    this.shadow.isStale = true;
    this.isPale = !!this.subject && neededBackdrop(this.subject.model, view) === 'pale';
  }

  setCamera(model: Model | undefined, { through, fov, orthographic }: View): void {
    const { rig } = this;
    const camera = (this.through = model?.cameras?.find(({ name }) => name === through));
    const usual = camera?.lens ?? (model?.isLevel ? LEVEL_LENS : STUDIO_LENS);
    rig.lens = fov === undefined ? usual : { degrees: fov, isVertical: false };
    rig.isOrthographic = camera ? !!camera.parallelHeight : orthographic;
    rig.nearest = model?.isLevel
      ? LEVEL_NEAR_METRES / model.conventions.metresPerUnit
      : camera?.near;
    rig.isStale = true;
  }

  setLighting({ background, light, exposure }: View): void {
    this.background = background;
    this.exposure = exposure;
    this.studio.turn(...light);
  }

  boundsOfAll(pose: Pose): Bounds {
    return sceneBounds(pose, meshBounds(pose, this.subject?.drawnMeshes ?? []));
  }

  boundsOfPart(pose: Pose, { kind, index }: Part): Bounds {
    if (kind === 'helper') return helperBounds(pose, [index]);
    if (kind === 'mesh') return meshBounds(pose, [index]);
    if (kind === 'material') {
      const drawn = this.subject?.drawnMeshes ?? [];
      return meshBounds(
        pose,
        drawn.filter((mesh) => pose.model.meshes[mesh].material === index),
      );
    }
    const { isLevel, conventions } = pose.model;
    const reach = isLevel
      ? LEVEL_NODE_FRAMING_METRES / conventions.metresPerUnit
      : radiusOf(this.boundsOfAll(pose)) * NODE_FRAMING;
    const origin = pose.worldMatrices[index].subarray(12, 15);
    const bounds = new Bounds();
    bounds.add(origin.map((value) => value - reach));
    bounds.add(origin.map((value) => value + reach));
    return bounds;
  }

  /** Sizes the floor and the depth range for the model as it stands, and returns its bounds. */
  fitTo(pose: Pose, bounds = this.boundsOfAll(pose)): Bounds {
    this.grid.fit(bounds, basisMatrix(pose.model.conventions));
    this.shadow.fit(bounds, this.grid.position.y);
    this.rig.setSubject(bounds);
    return bounds;
  }

  draw(renderer: THREE.WebGLRenderer, scene: THREE.Scene, pose: Pose, hasBackground = true): void {
    const { rig, studio, shadow, subject } = this;
    if (this.through) lookThrough(rig, this.through, pose);
    if (rig.update()) studio.follow(rig.camera);
    pose.faceCamera(rig.camera.matrixWorld.elements);
    subject?.update(pose, rig.viewHeight, rig.camera);
    shadow.floor.visible = !!subject?.isRevealed && subject.overlays.has('shadow');
    if (subject && shadow.floor.visible) shadow.update(renderer, subject.shadowCasters);

    // Without a colour the canvas is see-through, and the page's own backdrop shows.
    const color = this.background ?? (this.isPale ? PALE_BACKGROUND : undefined);
    const isOpaque = hasBackground && color !== undefined;
    renderer.setClearColor(this.clearColor.set(isOpaque ? color : 0), Number(isOpaque));
    renderer.toneMappingExposure = 2 ** this.exposure;
    renderer.render(scene, rig.camera);
  }
}

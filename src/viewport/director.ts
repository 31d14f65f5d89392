import type { RootState } from '@react-three/fiber';
import type { Pose } from '../asset/pose';
import { onCameraCommand, type CameraCommand } from '../state/camera-commands';
import { provideCapture } from '../state/capture';
import { engine } from '../state/engine-client';
import { reportTextureFailure } from '../state/late-problems';
import { playback } from '../state/playback';
import { clipsLoaded } from '../state/player';
import { selectedPart } from '../state/selection';
import { markDrawn, updateView, useApp, type AppState, type Opened } from '../state/store';
import type { CameraState } from '../state/view';
import { facingOf } from './facing';
import { ModelScene } from './model-scene';
import { nextTask } from './next-task';
import { connectOrbitInput } from './orbit-input';
import { pick, type Screen } from './picking';
import { screenshotOf } from './screenshot';
import { Stage } from './stage';

const SCENE_KEYS = ['variant', 'lod', 'visibility', 'mode', 'overlays', 'part'] as const;

export type DrawListener = (subject: ModelScene, pose: Pose, screen: Screen) => void;

/** Makes the stage follow the app's state, and draws a frame only when something has changed. */
export class Director {
  readonly stage = new Stage();
  /** Called after each frame, for what is drawn over the canvas. */
  readonly afterDraw = new Set<DrawListener>();
  private readonly screen: Screen = { camera: this.stage.rig.camera, width: 1, height: 1 };
  private three?: RootState;
  /** The asset on stage, once its clip is loaded and it can be framed. */
  private staged?: Opened;
  /** The same, once its textures are there too. */
  private complete?: Opened;

  /** Starts work on a renderer. The result stops it and frees all that the GPU holds. */
  connect(three: RootState): () => void {
    this.three = three;
    const canvas = three.gl.domElement;
    const restore = () => {
      this.stage.studio.dispose();
      const model = this.stage.subject?.model;
      if (model) this.stage.studio.prepare(three.gl, three.scene, model);
      three.invalidate();
    };
    canvas.addEventListener('webglcontextrestored', restore);
    const redraw = () => three.invalidate();
    const stops = [
      connectOrbitInput(this.stage.rig, canvas, redraw, () =>
        this.moveCamera(this.stage.rig.state),
      ),
      onCameraCommand((command) => this.obey(command)),
      provideCapture(() => {
        this.draw(three.get());
        return screenshotOf(canvas);
      }),
      playback.subscribe(redraw),
      useApp.subscribe((state, previous) => this.follow(state, previous)),
    ];
    this.follow(useApp.getState());
    return () => {
      for (const stop of stops) stop();
      canvas.removeEventListener('webglcontextrestored', restore);
      this.stage.dispose();
      this.three = this.staged = undefined;
    };
  }

  draw({ gl, scene, size, invalidate }: RootState): void {
    const { stage, screen } = this;
    if (!stage.subject || !this.staged) return;
    const pose = playback.poseOf(stage.subject.model);
    stage.rig.perspective.aspect = size.width / size.height || 1;
    stage.draw(gl, scene, pose);
    screen.camera = stage.rig.camera;
    screen.width = size.width;
    screen.height = size.height;
    for (const listener of this.afterDraw) listener(stage.subject, pose, screen);
    if (!stage.subject.isRevealed) return invalidate();
    if (this.complete) markDrawn(this.complete);
    this.complete = undefined;
  }

  pickAt(x: number, y: number) {
    const { subject } = this.stage;
    return subject && pick(subject, playback.poseOf(subject.model), this.screen, x, y);
  }

  private follow({ opened, view }: AppState, previous?: AppState): void {
    const { stage, three } = this;
    if (!three) return;
    const isNew = opened !== previous?.opened;
    if (isNew) this.putOnStage(three, opened);
    const old = previous?.view;
    if (!isNew && view === old) return;
    if (isNew || SCENE_KEYS.some((key) => view[key] !== old?.[key])) stage.setView(view);
    if (view.camera && view.camera !== old?.camera) stage.rig.state = view.camera;
    stage.rig.isOrthographic = view.orthographic;
    const drawnKeys = [...SCENE_KEYS, 'camera', 'orthographic', 'vertex', 'triangle'] as const;
    if (drawnKeys.some((key) => view[key] !== old?.[key])) three.invalidate();
  }

  private putOnStage(three: RootState, opened: Opened | undefined): void {
    const model = opened?.asset.model;
    this.staged = this.complete = undefined;
    if (!opened || !model) return this.stage.show(undefined);

    const subject = new ModelScene(
      model,
      three.gl,
      (texture, limits) => engine.ask(opened.request, 'gpuTexture', texture, limits),
      (texture, error) => {
        if (error) reportTextureFailure(opened, texture, error);
        three.invalidate();
      },
    );
    this.stage.show(subject);
    this.stage.studio.prepare(three.gl, three.scene, model);
    void this.reveal(three, opened, subject);
  }

  private async reveal(three: RootState, opened: Opened, subject: ModelScene): Promise<void> {
    const { stage } = this;
    // The player hears of the new asset in the same round of listeners, perhaps after this one.
    // Waiting a whole task also keeps building the scene and measuring it apart.
    await nextTask();
    await clipsLoaded();
    if (stage.subject !== subject) return;
    const { width, height } = three.get().size;
    stage.rig.perspective.aspect = width / height || 1;
    const pose = playback.poseOf(subject.model);
    const bounds = stage.fitTo(pose);
    if (!useApp.getState().view.camera) {
      this.moveCamera(stage.rig.firstFraming(bounds, facingOf(pose, subject.drawnMeshes)));
    }
    this.staged = opened;
    three.invalidate();

    await subject.textures.settled();
    if (stage.subject !== subject) return;
    this.complete = opened;
    three.invalidate();
  }

  private obey(command: CameraCommand): void {
    const { stage } = this;
    if (!stage.subject) return;
    if (command !== 'frame-all' && command !== 'frame-selection') {
      return this.moveCamera(stage.rig.viewFrom(command));
    }
    const pose = playback.poseOf(stage.subject.model);
    const part = command === 'frame-selection' ? selectedPart() : undefined;
    const bounds = part && stage.boundsOfPart(pose, part);
    this.moveCamera(stage.rig.framing(bounds && !bounds.isEmpty ? bounds : stage.fitTo(pose)));
  }

  private moveCamera(camera: CameraState): void {
    updateView({ camera });
  }
}

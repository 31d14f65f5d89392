import type { RootState } from '@react-three/fiber';
import type { Model } from '../asset/model/model';
import type { Pose } from '../asset/pose/pose';
import { playback } from '../state/playback/playback';
import { markDrawn, updateView, useApp, type AppState, type Opened } from '../state/store';
import { onCameraCommand, type CameraCommand } from '../state/view/camera-commands';
import { provideCamera, type Moment, type Shot } from '../state/view/capture';
import { selectedPart } from '../state/view/selection';
import type { CameraState } from '../state/view/view';
import { connectCameraControl } from './camera/camera-control';
import { buildScene } from './scene/build-scene';
import type { ModelScene } from './scene/model-scene';
import { Pacer } from './scene/pacer';
import { pick, type Screen } from './scene/picking';
import { Stage } from './stage';

const SCENE_KEYS = ['variant', 'lod', 'visibility', 'mode', 'overlays', 'part', 'bare'] as const;

const DRAWN_KEYS = [
  ...SCENE_KEYS,
  'camera',
  'through',
  'fov',
  'orthographic',
  'vertex',
  'triangle',
  'background',
  'light',
  'exposure',
  'ruler',
] as const;

/** The first frame waits this long for the textures, which spares a grey one. */
const TEXTURE_WAIT_MS = 150;

export type DrawListener = (subject: ModelScene, pose: Pose, screen: Screen) => void;

/** Makes the stage follow the app's state, and draws a frame only when something has changed. */
export class Director {
  readonly stage = new Stage();
  /** Called after each frame, for what is drawn over the canvas. */
  readonly afterDraw = new Set<DrawListener>();
  private readonly screen: Screen = { camera: this.stage.rig.camera, width: 1, height: 1 };
  private three?: RootState;
  private staging?: AbortController;
  /** The asset on stage, once its clip is loaded and it can be framed. */
  private staged?: Opened;
  /** The same, once its textures are there too. */
  private complete?: Opened;
  /** Set while a capture has the canvas. It settles when that ends. */
  private filming?: Promise<void>;

  /** Starts work on a renderer. The result stops it and frees all that the GPU holds. */
  connect(three: RootState): () => void {
    this.three = three;
    const canvas = three.gl.domElement;
    const redraw = () => three.invalidate();
    const redrawAll = () => {
      this.stage.shadow.isStale = true;
      redraw();
    };
    canvas.addEventListener('webglcontextrestored', redrawAll);
    const stops = [
      connectCameraControl(this.stage, canvas, redraw),
      onCameraCommand((command) => this.runCameraCommand(command)),
      provideCamera({
        size: () => {
          const { size, viewport } = three.get();
          return {
            width: Math.round(size.width * viewport.dpr),
            height: Math.round(size.height * viewport.dpr),
          };
        },
        frames: (shot, moments) => this.film(three, shot, moments),
      }),
      playback.subscribe(redrawAll),
      useApp.subscribe((state, previous) => this.follow(state, previous)),
    ];
    this.follow(useApp.getState());
    return () => {
      for (const stop of stops) stop();
      canvas.removeEventListener('webglcontextrestored', redrawAll);
      this.clearStage();
      this.three = undefined;
    };
  }

  draw({ gl, scene, size, invalidate }: RootState): void {
    const { stage, screen } = this;
    if (!stage.subject || !this.staged || this.filming) return;
    const pose = playback.poseOf(stage.subject.model);
    stage.rig.setViewport(size);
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

  private async *film(three: RootState, shot: Shot, moments: Moment[]) {
    const { Film } = await import('./capture/film');
    while (this.filming) await this.filming;
    const { stage } = this;
    if (!stage.subject || !this.staged) throw new Error('The model is not drawn yet.');
    const film = new Film(three, stage, stage.subject, shot, moments);
    let release = () => {};
    this.filming = new Promise((resolve) => (release = resolve));
    try {
      for (const moment of moments) yield await film.draw(moment);
    } finally {
      film.finish();
      this.filming = undefined;
      release();
      if (this.three) this.draw(three.get());
    }
  }

  private follow({ opened, view }: AppState, previous?: AppState): void {
    const { stage, three } = this;
    if (!three) return;
    const isNew = opened !== previous?.opened;
    if (isNew) this.putOnStage(three, opened);
    const old = previous?.view;
    if (!isNew && view === old) return;
    if (SCENE_KEYS.some((key) => view[key] !== old?.[key])) stage.setView(view);
    if (view.camera && view.camera !== old?.camera) stage.rig.state = view.camera;
    stage.setCamera(opened?.asset.model, view);
    stage.setLighting(view);
    if (DRAWN_KEYS.some((key) => view[key] !== old?.[key])) three.invalidate();
  }

  private putOnStage(three: RootState, opened: Opened | undefined): void {
    this.clearStage();
    const model = opened?.asset.model;
    if (!opened || !model) return;
    const { signal } = (this.staging = new AbortController());
    this.reveal(three, opened, model, new Pacer(signal)).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  private clearStage(): void {
    this.staging?.abort();
    this.staged = this.complete = undefined;
    this.stage.show(undefined);
  }

  private async reveal(
    three: RootState,
    opened: Opened,
    model: Model,
    pacer: Pacer,
  ): Promise<void> {
    // The player hears of the new asset in the same round of listeners, perhaps after this one.
    await pacer.yieldIfDue();
    const subject = await buildScene(three, this.stage, opened, model, pacer);
    const textures = subject.textures.settled().then(() => true);
    const delay = new Promise((resolve) => setTimeout(resolve, TEXTURE_WAIT_MS, false));
    const hasTextures = await Promise.race([textures, delay]);
    await pacer.yieldIfDue();
    this.staged = opened;
    if (!hasTextures) {
      three.invalidate();
      await textures;
      await pacer.yieldIfDue();
    }
    this.complete = opened;
    three.invalidate();
  }

  private runCameraCommand(command: CameraCommand): void {
    const { stage } = this;
    if (!stage.subject) return;
    if (stage.through) updateView({ through: undefined });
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

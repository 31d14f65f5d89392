import type { RootState } from '@react-three/fiber';
import { Matrix4, Vector3 } from 'three';
import type { Camera } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import { Bounds } from '../../asset/pose/measure';
import { playback } from '../../state/playback/playback';
import { holdClock } from '../../state/playback/player';
import { useApp } from '../../state/store';
import type { Moment, Shot } from '../../state/view/capture';
import type { CameraState } from '../../state/view/view';
import { Labels } from '../overlays/labels';
import type { ModelScene } from '../scene/model-scene';
import type { Stage } from '../stage';
import { compositeTile } from './composite';

/** A larger picture is drawn in tiles, since its multisampled buffers would take half a gigabyte. */
const MAX_TILE_SIDE = 2048;
/** How many of a film's frames are measured in order to fit the camera. */
const FITTED_FRAMES = 12;
const UP = new Vector3(0, 1, 0);

function turned({ position, target }: CameraState, turn: number): CameraState {
  const pivot = new Vector3(...target);
  const arm = new Vector3(...position).sub(pivot).applyAxisAngle(UP, -turn * 2 * Math.PI);
  return { position: arm.add(pivot).toArray(), target };
}

/** The element's text colour is set to the backdrop's, which is how a token gets resolved. */
function backdropColor(canvas: HTMLElement): Vec3 {
  const [red, green, blue] = (getComputedStyle(canvas).color.match(/[\d.]+/g) ?? []).map(Number);
  return [red, green, blue];
}

/** Borrows the viewport's canvas to draw frames of another size. Call `finish` to give it back. */
export class Film {
  private readonly before: { camera: CameraState; time: number; through?: Camera };
  private readonly tile: { width: number; height: number; pixels: Uint8Array };
  private readonly labelCanvas = document.createElement('canvas');
  private readonly labels = new Labels(this.labelCanvas);
  private readonly camera: CameraState;
  /** Below 1 where a narrower picture would otherwise cut off what the viewport shows. */
  private readonly zoom: number;

  constructor(
    private readonly three: RootState,
    private readonly stage: Stage,
    private readonly subject: ModelScene,
    private readonly shot: Shot,
    moments: Moment[],
  ) {
    const { rig } = stage;
    this.before = { camera: rig.state, time: playback.time, through: stage.through };
    // A turntable, or a fitted picture, needs a camera of its own.
    if (shot.fitsModel || moments.some(({ turn }) => turn !== 0)) stage.through = undefined;
    const [width, height] = [shot.width, shot.height].map((side) => Math.min(side, MAX_TILE_SIDE));
    this.tile = { width, height, pixels: new Uint8Array(width * height * 4) };
    const shownAspect = rig.perspective.aspect;
    rig.setViewport(shot);
    this.zoom =
      shot.fitsModel || !rig.lens.isVertical
        ? 1
        : Math.min(1, rig.perspective.aspect / shownAspect);
    holdClock(true);
    this.camera = shot.fitsModel ? this.fittingCamera(moments) : rig.state;
  }

  async draw({ turn, time }: Moment): Promise<ImageData> {
    const { textures } = this.subject;
    // An effect asks for its texture only when it is first drawn.
    for (;;) {
      const loading = textures.settled();
      await loading;
      if (this.stage.subject !== this.subject)
        throw new Error('The model changed while it was being captured.');
      if (time !== undefined) playback.seek(time);
      this.stage.rig.state = turned(this.camera, turn);
      const picture = this.drawTiles();
      if (textures.settled() === loading && this.subject.isRevealed)
        return this.withLabels(picture);
    }
  }

  finish(): void {
    const { gl, size, viewport } = this.three.get();
    this.stage.rig.crop = undefined;
    if (this.stage.subject === this.subject) {
      this.stage.rig.state = this.before.camera;
      this.stage.through = this.before.through;
      playback.seek(this.before.time);
    }
    holdClock(false);
    gl.setDrawingBufferSize(size.width, size.height, viewport.dpr);
  }

  private fittingCamera(moments: Moment[]): CameraState {
    const { stage, subject } = this;
    const step = Math.ceil(moments.length / FITTED_FRAMES);
    const samples = moments.filter((_, index) => index % step === 0);
    const bounds = new Bounds();
    for (const time of new Set(samples.map((moment) => moment.time))) {
      if (time !== undefined) playback.seek(time);
      const { min, max, isEmpty } = stage.boundsOfAll(playback.poseOf(subject.model));
      for (const corner of isEmpty ? [] : [min, max]) bounds.add(corner);
    }
    const directionOf = ({ position, target }: CameraState) =>
      new Vector3(...position).sub(new Vector3(...target));
    const distances = samples.map(({ turn }) => {
      const direction = directionOf(turned(this.before.camera, turn)).normalize();
      return directionOf(stage.rig.framing(bounds, direction)).length();
    });
    const arm = directionOf(this.before.camera).setLength(Math.max(...distances));
    return { position: arm.add(new Vector3(...bounds.center)).toArray(), target: bounds.center };
  }

  private drawTiles(): ImageData {
    const { stage, shot, tile, zoom } = this;
    const { gl, scene } = this.three;
    const context = gl.getContext();
    if (context.isContextLost()) throw new Error('The browser took the graphics context away.');
    const canvas = gl.domElement;
    if (canvas.width !== tile.width || canvas.height !== tile.height)
      gl.setDrawingBufferSize(tile.width, tile.height, 1);
    const picture = new ImageData(shot.width, shot.height);
    const background = shot.hasBackground ? backdropColor(canvas) : undefined;
    const pose = playback.poseOf(this.subject.model);
    for (let top = 0; top < shot.height; top += tile.height) {
      for (let left = 0; left < shot.width; left += tile.width) {
        stage.rig.crop = new Matrix4()
          .makeScale((shot.width / tile.width) * zoom, (shot.height / tile.height) * zoom, 1)
          .setPosition(
            (shot.width - 2 * left) / tile.width - 1,
            1 - (shot.height - 2 * top) / tile.height,
            0,
          );
        stage.rig.isStale = true;
        stage.draw(gl, scene, pose, shot.hasBackground);
        context.readPixels(
          0,
          0,
          tile.width,
          tile.height,
          context.RGBA,
          context.UNSIGNED_BYTE,
          tile.pixels,
        );
        compositeTile(picture, { ...tile, left, top }, background);
      }
    }
    return picture;
  }

  /** Labels keep the size that they have beside the model in the viewport. */
  private withLabels(picture: ImageData): ImageData {
    const { stage, subject, shot, zoom } = this;
    stage.rig.crop = new Matrix4().makeScale(zoom, zoom, 1);
    stage.rig.isStale = true;
    stage.rig.update();
    const scale = Math.max(1, shot.height / this.three.get().size.height);
    const screen = {
      camera: stage.rig.camera,
      width: shot.width / scale,
      height: shot.height / scale,
    };
    this.labels.draw(
      subject,
      playback.poseOf(subject.model),
      screen,
      useApp.getState().view,
      scale,
    );
    if (this.labels.isBlank) return picture;
    const pen = new OffscreenCanvas(shot.width, shot.height).getContext('2d');
    pen?.putImageData(picture, 0, 0);
    pen?.drawImage(this.labelCanvas, 0, 0);
    return pen?.getImageData(0, 0, shot.width, shot.height) ?? picture;
  }
}

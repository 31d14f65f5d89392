import { quat, type ReadonlyMat4 } from 'gl-matrix';
import { loopPeriod, TRANSFORM_WIDTH, type Clip, type Track } from '../model/clip';
import { parentsFirst } from '../model/hierarchy';
import type { Model } from '../model/model';
import { composeAt, copyAt, multiplyAt } from '../model/packed-matrices';
import { matrixViews, readTransform, writeTransform, type Transform } from '../model/transforms';
import { turnToCamera } from './billboard';
import { TrackSampler } from './track-sampler';

export interface PlayingClip {
  clip: Clip;
  tracks: Track[];
  time: number;
}

export type ControlValues = Readonly<Record<string, number | undefined>>;

const NO_CLIPS: readonly PlayingClip[] = [];
const NO_CONTROLS: ControlValues = {};
const turn = quat.create();

/** Formats with fixed frames give all their tracks one list of times, so one search serves all. */
function sharesKeys(track: Track, earlier: Track): boolean {
  return (
    track.times === earlier.times &&
    track.stepped === earlier.stepped &&
    earlier.target !== 'effect'
  );
}

/**
 * A model at one moment. It is the only evaluator: the viewport, measures and export all read it.
 * `update` allocates nothing.
 */
export class Pose {
  /** For each skin, the matrices that take its vertices to world space. */
  readonly skinMatrices: Float32Array[];
  /** For each node: a vertex frame, the next, and the blend between them. */
  readonly vertexFrames: Float32Array;
  readonly morphWeights: Float32Array;
  readonly meshVisible: Uint8Array;
  /** Four factors for each material. */
  readonly materialColors: Float32Array;
  /** The seconds for which each effect has run, or less than 0. */
  readonly effectTimes: Float32Array;
  /** Four numbers for each of the model's parameters. */
  readonly parameters: Float32Array;
  /** What the last `update` was given. */
  clips = NO_CLIPS;
  controlValues = NO_CONTROLS;

  /** Each node's translation, rotation and scale within its parent, and its matrix in the world. */
  private readonly transforms: Float32Array;
  private readonly worlds: Float32Array;
  private worldViews?: Float32Array[];
  private readonly restTransforms: Float32Array;
  private readonly restParameters: Float32Array;
  private readonly order: number[];
  private readonly sampler = new TrackSampler();
  private readonly hasBillboards: boolean;
  private atRest = true;

  /** With no `clips`, it starts at rest. */
  constructor(
    readonly model: Model,
    clips = NO_CLIPS,
  ) {
    const { nodes, skins } = model;
    this.transforms = new Float32Array(nodes.length * TRANSFORM_WIDTH);
    nodes.forEach((node, index) => writeTransform(this.transforms, index * TRANSFORM_WIDTH, node));
    this.restTransforms = new Float32Array(this.transforms);
    this.order = parentsFirst(nodes);
    this.worlds = new Float32Array(nodes.length * 16);
    this.skinMatrices = skins.map((skin) => new Float32Array(skin.joints.length * 16));
    this.vertexFrames = new Float32Array(nodes.length * 3);
    this.morphWeights = new Float32Array(model.morphs.length);
    this.meshVisible = new Uint8Array(model.meshes.length);
    this.materialColors = new Float32Array(model.materials.length * 4);
    this.effectTimes = new Float32Array(model.effects?.length ?? 0);
    this.restParameters = Float32Array.from(model.parameters?.flat() ?? []);
    this.parameters = new Float32Array(this.restParameters);
    this.hasBillboards = nodes.some((node) => node.billboard);
    this.update(clips);
  }

  get worldMatrices(): Float32Array[] {
    return (this.worldViews ??= matrixViews(this.worlds));
  }

  /** A copy of a node's transform within its parent. */
  transformOf(node: number): Transform {
    return readTransform(this.transforms, node * TRANSFORM_WIDTH);
  }

  /** Applies the clips in order, then the controls. With no clip, this is the rest pose. */
  update(clips = NO_CLIPS, controlValues = NO_CONTROLS): this {
    const { morphs, controls, effects } = this.model;
    this.clips = clips;
    this.controlValues = controlValues;
    this.transforms.set(this.restTransforms);
    this.vertexFrames.fill(0);
    this.meshVisible.fill(1);
    this.materialColors.fill(1);
    this.parameters.set(this.restParameters);
    for (let i = 0; i < morphs.length; i++) this.morphWeights[i] = morphs[i].weight;
    for (let i = 0; effects && i < effects.length; i++) {
      const { restTime } = effects[i];
      this.effectTimes[i] = restTime === undefined ? -1 : restTime + (clips.at(0)?.time ?? 0);
    }

    for (let i = 0; i < clips.length; i++) {
      const { clip, tracks, time } = clips[i];
      this.applyTracks(tracks, time, time > clip.duration ? loopPeriod(clip) : 0);
    }
    for (let i = 0; i < controls.length; i++) {
      const { name, initial, tracks } = controls[i];
      const value = controlValues[name];
      this.applyTracks(tracks, typeof value === 'number' ? value : initial, 0);
    }
    this.atRest = clips.length === 0;
    this.updateWorldMatrices();
    this.updateSkinMatrices();
    return this;
  }

  /** Turns the billboards, until the next `update`, to a camera that has this world matrix. */
  faceCamera(camera: ReadonlyMat4): void {
    if (!this.hasBillboards) return;
    this.updateWorldMatrices(camera);
    this.updateSkinMatrices();
  }

  private applyTracks(tracks: Track[], time: number, period: number): void {
    const { sampler } = this;
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i];
      // Effect time does not wrap round, since blending its end into its start would run it backwards.
      if (track.target === 'effect') sampler.locate(track, time, 0);
      else if (i === 0 || !sharesKeys(track, tracks[i - 1])) sampler.locate(track, time, period);
      if (track.target === 'frame') {
        this.vertexFrames[track.index * 3] = track.values[sampler.from];
        this.vertexFrames[track.index * 3 + 1] = track.values[sampler.to];
        this.vertexFrames[track.index * 3 + 2] = sampler.blend;
      } else {
        this.applyValue(track, sampler.interpolate(track));
      }
    }
  }

  private applyValue({ target, index, additive }: Track, value: Float32Array): void {
    const { transforms } = this;
    const at = index * TRANSFORM_WIDTH;
    if (target === 'rotation') {
      if (additive) {
        for (let c = 0; c < 4; c++) turn[c] = transforms[at + 3 + c];
        quat.multiply(value, turn, value);
      }
      for (let c = 0; c < 4; c++) transforms[at + 3 + c] = value[c];
    } else if (target === 'translation') {
      for (let c = 0; c < 3; c++)
        transforms[at + c] = value[c] + (additive ? transforms[at + c] : 0);
    } else if (target === 'scale') {
      for (let c = 0; c < 3; c++) {
        transforms[at + 7 + c] = value[c] * (additive ? transforms[at + 7 + c] : 1);
      }
    } else if (target === 'morph') {
      this.morphWeights[index] = value[0] + (additive ? this.morphWeights[index] : 0);
    } else if (target === 'effect') {
      this.effectTimes[index] = value[0];
    } else if (target === 'parameter') {
      this.parameters.set(value, index * 4);
    } else if (target === 'visible') {
      if (value[0] < 0.5) this.meshVisible[index] = 0;
    } else {
      this.materialColors.set(value, index * 4);
    }
  }

  private updateWorldMatrices(camera?: ReadonlyMat4): void {
    const { atRest, order, worlds, transforms } = this;
    const { nodes } = this.model;
    for (let i = 0; i < order.length; i++) {
      const index = order[i];
      const { parent, restMatrix, billboard } = nodes[index];
      const at = index * 16;
      if (atRest && restMatrix) copyAt(worlds, at, restMatrix, 0);
      else composeAt(worlds, at, transforms, index * TRANSFORM_WIDTH);
      if (parent >= 0) multiplyAt(worlds, at, worlds, parent * 16, worlds, at);
      if (camera && billboard) {
        // The last node is the root, which holds the change from the file's space.
        const { worldMatrices } = this;
        turnToCamera(worldMatrices[index], billboard, camera, worldMatrices[nodes.length - 1]);
      }
    }
  }

  private updateSkinMatrices(): void {
    for (let skin = 0; skin < this.skinMatrices.length; skin++) {
      const { joints, inverseBind } = this.model.skins[skin];
      const matrices = this.skinMatrices[skin];
      for (let joint = 0; joint < joints.length; joint++) {
        const at = joint * 16;
        if (inverseBind) multiplyAt(matrices, at, this.worlds, joints[joint] * 16, inverseBind, at);
        else copyAt(matrices, at, this.worlds, joints[joint] * 16);
      }
    }
  }
}

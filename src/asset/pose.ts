import { mat4, quat, type ReadonlyMat4 } from 'gl-matrix';
import { turnToCamera } from './billboard';
import { loopPeriod, TRANSFORM_WIDTH, type Clip, type Track } from './clip';
import { parentsFirst } from './hierarchy';
import type { Model } from './model';
import { TrackSampler } from './track-sampler';
import { matrixViews, writeTransform } from './transforms';

export interface PlayingClip {
  clip: Clip;
  tracks: Track[];
  time: number;
}

export type ControlValues = Readonly<Record<string, number | undefined>>;

const NO_CLIPS: readonly PlayingClip[] = [];
const NO_CONTROLS: ControlValues = {};

/**
 * A model at one moment. It is the only evaluator: the viewport, measures and export all read it.
 * `update` allocates nothing.
 */
export class Pose {
  /** Each node's transform within its parent. */
  readonly translations: Float32Array[] = [];
  readonly rotations: Float32Array[] = [];
  readonly scales: Float32Array[] = [];
  readonly worldMatrices: Float32Array[];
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
  /** What the last `update` was given. */
  clips = NO_CLIPS;
  controlValues = NO_CONTROLS;

  private readonly transforms: Float32Array;
  private readonly restTransforms: Float32Array;
  private readonly order: number[];
  private readonly jointMatrices: Float32Array[][];
  private readonly inverseBinds: (Float32Array[] | undefined)[];
  private readonly sampler = new TrackSampler();
  private readonly hasBillboards: boolean;
  private atRest = true;

  constructor(readonly model: Model) {
    const { nodes, skins } = model;
    this.transforms = new Float32Array(nodes.length * TRANSFORM_WIDTH);
    nodes.forEach((node, index) => {
      const at = index * TRANSFORM_WIDTH;
      writeTransform(this.transforms, at, node);
      this.translations.push(this.transforms.subarray(at, at + 3));
      this.rotations.push(this.transforms.subarray(at + 3, at + 7));
      this.scales.push(this.transforms.subarray(at + 7, at + 10));
    });
    this.restTransforms = this.transforms.slice();
    this.order = parentsFirst(nodes);
    this.worldMatrices = matrixViews(new Float32Array(nodes.length * 16));
    this.skinMatrices = skins.map((skin) => new Float32Array(skin.joints.length * 16));
    this.jointMatrices = this.skinMatrices.map(matrixViews);
    this.inverseBinds = skins.map((skin) => skin.inverseBind && matrixViews(skin.inverseBind));
    this.vertexFrames = new Float32Array(nodes.length * 3);
    this.morphWeights = new Float32Array(model.morphs.length);
    this.meshVisible = new Uint8Array(model.meshes.length);
    this.materialColors = new Float32Array(model.materials.length * 4);
    this.effectTimes = new Float32Array(model.effects?.length ?? 0);
    this.hasBillboards = nodes.some((node) => node.billboard);
    this.update();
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
      // A clock that blended into its start would run backwards.
      sampler.locate(track, time, track.target === 'effect' ? 0 : period);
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
    if (target === 'rotation') {
      const rotation = this.rotations[index];
      if (additive) quat.multiply(rotation, rotation, value);
      else rotation.set(value);
    } else if (target === 'translation') {
      const translation = this.translations[index];
      for (let c = 0; c < 3; c++) translation[c] = additive ? translation[c] + value[c] : value[c];
    } else if (target === 'scale') {
      const scale = this.scales[index];
      for (let c = 0; c < 3; c++) scale[c] = additive ? scale[c] * value[c] : value[c];
    } else if (target === 'morph') {
      this.morphWeights[index] = value[0] + (additive ? this.morphWeights[index] : 0);
    } else if (target === 'effect') {
      this.effectTimes[index] = value[0];
    } else if (target === 'visible') {
      if (value[0] < 0.5) this.meshVisible[index] = 0;
    } else {
      this.materialColors.set(value, index * 4);
    }
  }

  private updateWorldMatrices(camera?: ReadonlyMat4): void {
    const { atRest, order, worldMatrices, rotations, translations, scales } = this;
    for (let i = 0; i < order.length; i++) {
      const index = order[i];
      const { parent, restMatrix, billboard } = this.model.nodes[index];
      const world = worldMatrices[index];
      if (atRest && restMatrix) {
        world.set(restMatrix);
      } else {
        const rotation = rotations[index];
        mat4.fromRotationTranslationScale(world, rotation, translations[index], scales[index]);
      }
      if (parent >= 0) mat4.multiply(world, worldMatrices[parent], world);
      if (camera && billboard) {
        // The last node is the root, which holds the change from the file's space.
        turnToCamera(world, billboard, camera, worldMatrices[worldMatrices.length - 1]);
      }
    }
  }

  private updateSkinMatrices(): void {
    for (let skin = 0; skin < this.jointMatrices.length; skin++) {
      const { joints } = this.model.skins[skin];
      const matrices = this.jointMatrices[skin];
      const inverseBind = this.inverseBinds[skin];
      for (let joint = 0; joint < joints.length; joint++) {
        const world = this.worldMatrices[joints[joint]];
        if (inverseBind) mat4.multiply(matrices[joint], world, inverseBind[joint]);
        else matrices[joint].set(world);
      }
    }
  }
}

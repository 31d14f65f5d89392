import { mat4, vec3 } from 'gl-matrix';
import { fixedRate, frameTimes, type Track } from '../../../asset/model/clip';
import { restWorldMatrices } from '../../../asset/model/hierarchy';
import { createNode, type SceneNode, type Skin } from '../../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { Vec3 } from '../../../asset/model/vectors';
import { BONE_FLIPPED, type Bon } from './read-bon';
import type { Timeline } from './read-tracks';
import { checkClipSize, resampleTracks } from './resample';

/** `own` stretches a bone and moves its children; `whole` scales all below it too. */
export interface BoneScale {
  own: Vec3;
  whole: number;
}

export interface Scaling {
  bones: Map<number, BoneScale>;
  /** The bone that stays at its height, so that the feet stay on the ground. */
  base?: string;
}

const UNSCALED: BoneScale = { own: [1, 1, 1], whole: 1 };
const SCALE_TOLERANCE = 1e-3;

/** A skeleton as nodes: the bones in file order, then the hooks. */
export class Rig {
  readonly nodes: SceneNode[];
  readonly skin: Skin;
  private readonly bonesOfJoint = new Map<number, number[]>();

  constructor(
    readonly bon: Bon,
    private readonly scaling: Scaling = { bones: new Map() },
  ) {
    const { bones, hooks, context } = bon;
    const place = (matrix: number[], parent: number, path: string) => ({
      ...decomposeMatrix(matrix),
      parent: parent < bones.length ? parent : -1,
      source: context.ref(path),
    });
    this.nodes = [
      ...bones.map(({ name, local, parent }, i) =>
        createNode(name, 'bone', place(local, parent, `bones[${i}]`)),
      ),
      ...hooks.map(({ name, matrix, bone }, i) =>
        createNode(name, 'tag', place(matrix, bone, `hooks[${i}]`)),
      ),
    ];
    bones.forEach(({ firstJoint }, bone) => {
      const driven = this.bonesOfJoint.get(firstJoint);
      if (driven) driven.push(bone);
      else this.bonesOfJoint.set(firstJoint, [bone]);
    });
    this.skin = this.createSkin();
    if (scaling.bones.size > 0) this.scaleNodes();
  }

  /** The node of a hook, or failing that of a bone, or -1. */
  find(name: string): number {
    const wanted = name.toLowerCase();
    return name === ''
      ? -1
      : this.nodes.findLastIndex((node) => node.name.toLowerCase() === wanted);
  }

  /** The bones' tracks for `frames` frames of a timeline, from `firstFrame` on. */
  tracks({ joints, fps }: Timeline, firstFrame: number, frames: number, clipFps = fps): Track[] {
    const stored = joints.flatMap((tracks) => tracks.load());
    checkClipSize(frames, stored.length);
    const rate = fixedRate(frames, fps).fps;
    const from = frameTimes(frames, 1).map((frame) => (firstFrame + frame) / rate);
    const times = frameTimes(frames, fixedRate(frames, clipFps).fps);
    const sampled = resampleTracks(stored, from, times);
    const unique = new Map(sampled.map((track) => [`${track.target} ${track.index}`, track]));
    return [...unique.values()].flatMap((track) =>
      (this.bonesOfJoint.get(track.index) ?? []).flatMap((bone) => this.boneTracks(track, bone)),
    );
  }

  private boneTracks(track: Track, index: number): Track[] {
    const { parent, flags } = this.bon.bones[index];
    if (track.target === 'translation') {
      const { own } = this.scaleOf(parent);
      return [{ ...track, index, values: track.values.map((value, i) => value * own[i % 3]) }];
    }
    // Keys replace the whole local matrix, and with it any scale but a flipped bone's mirror.
    const { whole } = this.scaleOf(index);
    const scale = Float32Array.of(flags & BONE_FLIPPED ? -whole : whole, whole, whole);
    const rotation = { ...track, index };
    if (vec3.distance(scale, this.nodes[index].scale) < SCALE_TOLERANCE) return [rotation];
    return [rotation, { target: 'scale', index, times: Float32Array.of(0), values: scale }];
  }

  private scaleOf(bone: number): BoneScale {
    return this.scaling.bones.get(bone) ?? UNSCALED;
  }

  /** Its last joint, one past the bones, is the model's own frame. */
  private createSkin(): Skin {
    const { bones } = this.bon;
    const inverseBind = new Float32Array((bones.length + 1) * 16);
    bones.forEach((bone, index) => {
      const stretch = mat4.fromScaling(mat4.create(), this.scaleOf(index).own);
      inverseBind.set(mat4.multiply(stretch, stretch, bone.inverseBind), index * 16);
    });
    inverseBind.set(identityMatrix(), bones.length * 16);
    return { joints: [...bones.keys(), -1], inverseBind };
  }

  private scaleNodes(): void {
    const { nodes } = this;
    const heights = () => restWorldMatrices(nodes).map((world) => world[13]);
    const before = heights();
    nodes.forEach((node, index) => {
      vec3.multiply(node.translation, node.translation, this.scaleOf(node.parent).own);
      if (node.kind === 'bone') vec3.scale(node.scale, node.scale, this.scaleOf(index).whole);
    });
    const base = this.find(this.scaling.base ?? '');
    if (base < 0) return;
    const translation: Vec3 = [0, before[base] - heights()[base], 0];
    for (const node of nodes) if (node.parent < 0) node.parent = nodes.length;
    nodes.push(createNode('ground offset', 'node', { translation }));
  }
}

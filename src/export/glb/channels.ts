import {
  frameTimes,
  stepRate,
  type Clip,
  type Track,
  type TrackTarget,
} from '../../asset/model/clip';
import { Pose } from '../../asset/pose/pose';
import { checkBlockSize } from '../../binary/limits';
import { constantKeys, keysOf, sampleTimes, unitRotations, type Keys } from './keys';
import { colorIn } from './materials';
import type { PlacedMesh } from './meshes';
import { IDENTITY, type NodeTable } from './nodes';

export interface LoadedClip {
  clip: Clip;
  tracks: Track[];
}

export const TRANSFORM_TARGETS = ['translation', 'rotation', 'scale'] as const;
type TransformTarget = (typeof TRANSFORM_TARGETS)[number];

/** What a glTF channel drives. `index` is a glTF node or, for a colour, a glTF material. */
export interface Channel extends Keys {
  property: TransformTarget | 'weights' | 'visible' | 'color';
  index: number;
}

/** A channel whose keys are read from the pose, because no one track says all of it. */
interface Reading extends Pick<Channel, 'property' | 'index'> {
  read(pose: Pose): ArrayLike<number>;
}

/** Additive rotations are sampled at the clip's rate, up to this many times. */
const MAX_EVEN_SAMPLES = 20_000;

export function isTransform(target: string): target is TransformTarget {
  return target in IDENTITY;
}

const keyOf = (target: TrackTarget, index: number) => `${target} ${index}`;

/** Turns a clip's tracks into channels that give the same poses. */
export class ChannelMaker {
  private readonly pose: Pose;
  private readonly controlled: Set<string>;

  constructor(
    private readonly rest: Pose,
    private readonly nodes: NodeTable,
    private readonly meshes: PlacedMesh[],
    private readonly materials: Map<number, Set<number>>,
  ) {
    this.pose = new Pose({ ...rest.model, skins: [] });
    const tracks = rest.model.controls.flatMap((control) => control.tracks);
    this.controlled = new Set(tracks.map(({ target, index }) => keyOf(target, index)));
  }

  channelsOf({ clip, tracks }: LoadedClip): Channel[] {
    const groups = new Map<string, Track[]>();
    for (const track of tracks) {
      const key = keyOf(track.target, track.index);
      if (!groups.get(key)?.push(track)) groups.set(key, [track]);
    }
    const drives = (target: TrackTarget, index: number) => groups.has(keyOf(target, index));
    const sample = (readings: Reading[], ...targets: TrackTarget[]) =>
      this.sample(readings, { clip, tracks: tracks.filter((t) => targets.includes(t.target)) });

    const changesShape = ({ mesh, shapes }: PlacedMesh) =>
      shapes.length > 0 &&
      (drives('frame', mesh.node) ||
        !!mesh.geometry.morphTargets?.some(({ morph }) => drives('morph', morph)));
    const weights = this.meshes.filter(changesShape).map(({ node, shapes }): Reading => {
      const read = (pose: Pose) => shapes.map((shape) => shape.weightIn(pose));
      return { property: 'weights', index: node, read };
    });
    const visibility = this.meshes.flatMap(({ index, node }): Reading[] => {
      const read = (pose: Pose) => [pose.meshVisible[index]];
      return drives('visible', index) ? [{ property: 'visible', index: node, read }] : [];
    });
    const colors = [...this.materials].flatMap(([material, written]): Reading[] => {
      const read = (pose: Pose) => colorIn(pose, material);
      if (!drives('color', material)) return [];
      return [...written].map((index) => ({ property: 'color', index, read }));
    });
    return [
      ...this.transformChannels(clip, groups).map((channel) => this.inGltfSpace(channel)),
      ...sample(weights, 'frame', 'morph'),
      ...sample(visibility, 'visible'),
      ...sample(colors, 'color'),
    ];
  }

  private transformChannels(clip: Clip, groups: Map<string, Track[]>): Channel[] {
    const copied: Channel[] = [];
    const mixed: Reading[] = [];
    this.rest.model.nodes.forEach(({ restMatrix }, index) => {
      for (const property of TRANSFORM_TARGETS) {
        const key = keyOf(property, index);
        const own = groups.get(key);
        const read = (pose: Pose) => new Float32Array(pose.transformOf(index)[property]);
        if (!own) {
          // The glTF node holds the rest matrix, which no clip starts from.
          if (restMatrix) copied.push({ property, index, ...constantKeys(read(this.rest)) });
        } else if (own.length > 1 || own[0].additive || this.controlled.has(key)) {
          mixed.push({ property, index, read });
        } else {
          copied.push({ property, index, ...keysOf(own[0], clip.duration) });
        }
      }
    });
    for (const index of this.nodes.shearParents.values()) {
      for (const property of TRANSFORM_TARGETS) {
        copied.push({ property, index, ...constantKeys(Float32Array.from(IDENTITY[property])) });
      }
    }
    const tracks = mixed.flatMap(({ property, index }) => groups.get(`${property} ${index}`) ?? []);
    return [...copied, ...this.sample(mixed, { clip, tracks })];
  }

  private sample(readings: Reading[], { clip, tracks }: LoadedClip): Channel[] {
    if (readings.length === 0) return [];
    const stepped = tracks.every((track) => track.stepped);
    const turn = tracks.find(({ target, additive }) => additive && target === 'rotation');
    const count = Math.min(Math.ceil(clip.duration * stepRate(clip)), MAX_EVEN_SAMPLES);
    const even = turn ? [{ ...turn, times: frameTimes(count, count / clip.duration) }] : [];
    const times = sampleTimes([...tracks, ...even], clip.duration, stepped);

    const widths = readings.map((reading) => reading.read(this.rest).length);
    checkBlockSize(times.length * widths.reduce((a, b) => a + b) * 4, `the clip "${clip.name}"`);
    const values = widths.map((width) => new Float32Array(times.length * width));
    times.forEach((time, key) => {
      const playing = { clip, tracks, time: Math.min(time, clip.duration) };
      this.pose.update([playing], this.rest.controlValues);
      readings.forEach((reading, i) => values[i].set(reading.read(this.pose), key * widths[i]));
    });
    return readings.map(({ property, index }, i) => ({
      property,
      index,
      times,
      values: values[i],
      stepped,
    }));
  }

  private inGltfSpace(channel: Channel): Channel {
    const { property, index, values } = channel;
    const space = this.nodes.spaces[index];
    if (property === 'translation') return { ...channel, values: space.points(values) };
    if (property === 'scale') return { ...channel, values: space.scales(values) };
    return { ...channel, values: unitRotations(space.rotations(values)) };
  }
}

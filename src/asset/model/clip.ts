import type { NodeRef } from '../../binary/tree/tree-node';

/** What a track can drive, and how many numbers each of its keys has. */
export const TRACK_WIDTHS = {
  /** `index` is a node. */
  translation: 3,
  rotation: 4,
  scale: 3,
  /** The vertex frame of the meshes on node `index`. Neighbouring keys' frames are blended. */
  frame: 1,
  /** The weight of morph `index`. */
  morph: 1,
  /** Whether mesh `index` shows: 0 or 1. */
  visible: 1,
  /** A linear colour and alpha that multiply those of material `index`. */
  color: 4,
  /** The seconds for which effect `index` has run. Below 0, it is off. */
  effect: 1,
  /** The model's parameter `index`. */
  parameter: 4,
} as const;

export type TrackTarget = keyof typeof TRACK_WIDTHS;

export interface Track {
  target: TrackTarget;
  index: number;
  /** Ascending seconds from the clip's start. Tracks may share one array. */
  times: Float32Array;
  values: Float32Array;
  /** Holds each key until the next instead of blending. */
  stepped?: boolean;
  /** Adds to the transform so far instead of replacing it. */
  additive?: boolean;
}

export interface ClipEvent {
  time: number;
  label: string;
}

export interface Clip {
  name: string;
  /** Seconds from the first key to the last. */
  duration: number;
  /** Set for fixed-rate clips. */
  frames?: number;
  fps?: number;
  /** Whether the file means it to repeat. A fixed-rate clip then blends its end into its start. */
  loop?: boolean;
  /** Clips of different layers, such as legs and torso, can play together. */
  layer?: string;
  /** Marks the run of all the file's frames in stored order, which bare frame numbers address. */
  wholeFile?: boolean;
  events?: ClipEvent[];
  source?: NodeRef;
}

export interface LazyClip extends Clip {
  /** Decodes the keys. Files hold tens of thousands of frames, so this waits until it is needed. */
  load(): Track[] | Promise<Track[]>;
}

/** A slider or switch. Its value is the time at which its tracks are sampled, after any clip. */
export interface Control {
  name: string;
  group: string;
  kind: 'slider' | 'switch';
  min: number;
  max: number;
  initial: number;
  tracks: Track[];
}

/** The rate of clips whose file states none. */
export const DEFAULT_FPS = 25;

export const WHOLE_FILE_CLIP = 'All frames';

/** The run of all frames counts as a clip only when there is no other. */
export function namedClips<C extends Clip>(clips: C[]): C[] {
  const named = clips.filter((clip) => !clip.wholeFile);
  return named.length > 0 ? named : clips;
}

/** The timing of `frames` evenly spaced frames. A rate that is no use becomes the default. */
export function fixedRate(frames: number, rate: number) {
  const fps = Number.isFinite(rate) && rate >= 0.01 ? rate : DEFAULT_FPS;
  return { frames, fps, duration: Math.max(0, frames - 1) / fps };
}

export function frameTimes(frames: number, fps: number): Float32Array {
  const times = new Float32Array(frames);
  for (let frame = 0; frame < frames; frame++) times[frame] = frame / fps;
  return times;
}

/** The rate at which a clip is stepped, whether or not it is sampled evenly. */
export function stepRate(clip: Clip): number {
  return clip.fps ?? 30;
}

export function lastFrame(clip: Clip): number {
  return clip.frames ? clip.frames - 1 : Math.ceil(clip.duration * stepRate(clip) - 1e-3);
}

/** The seconds after which a repeating clip starts again. */
export function loopPeriod(clip: Clip): number {
  return clip.loop && clip.fps ? clip.duration + 1 / clip.fps : clip.duration;
}

/** Numbers per node in a baked frame: translation, rotation, scale. */
export const TRANSFORM_WIDTH = 10;

const TRANSFORM_PARTS = [
  ['translation', 0],
  ['rotation', 3],
  ['scale', 7],
] as const;

/**
 * Tracks for formats that store every node in every frame. `readFrame` writes `TRANSFORM_WIDTH`
 * numbers for each of `nodes`.
 */
export function bakeTransformTracks(
  nodes: readonly number[],
  times: Float32Array,
  readFrame: (frame: number, transforms: Float32Array) => void,
): Track[] {
  const tracks: Track[] = [];
  const starts: number[] = [];
  nodes.forEach((index, slot) => {
    for (const [target, start] of TRANSFORM_PARTS) {
      const values = new Float32Array(times.length * TRACK_WIDTHS[target]);
      tracks.push({ target, index, times, values });
      starts.push(slot * TRANSFORM_WIDTH + start);
    }
  });
  const transforms = new Float32Array(nodes.length * TRANSFORM_WIDTH);
  for (let frame = 0; frame < times.length; frame++) {
    readFrame(frame, transforms);
    for (let t = 0; t < tracks.length; t++) {
      const { target, values } = tracks[t];
      const width = target === 'rotation' ? 4 : 3;
      for (let c = 0; c < width; c++) values[frame * width + c] = transforms[starts[t] + c];
    }
  }
  return tracks;
}

/** The clip in which a figure stands still, going by names. The plainest name is the likeliest. */
export function idleClipName(clips: Pick<Clip, 'name'>[]): string | undefined {
  const names = clips.map(({ name }) => name).sort((a, b) => a.length - b.length);
  return (
    names.find((name) => /idle/i.test(name)) ?? names.find((name) => /stand(?![a-z])/i.test(name))
  );
}

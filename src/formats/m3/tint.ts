import type { Track } from '../../asset/model/clip';
import { srgbToLinear, type Material } from '../../asset/model/material';
import { TrackSampler } from '../../asset/pose/track-sampler';
import type { Animated } from './layout/fields';
import type { SequenceKeys } from './sequence-keys';

type Rgba = Material['baseColor'];

/** One factor of a material's colour: a layer's colour or strength, or a section's alpha. */
export interface TintFactor {
  value: Animated<number> | Animated<number[]>;
  /** Red, green, blue and alpha for a value as it is stored. */
  toRgba(stored: ArrayLike<number>): Rgba;
}

export function colorFactor(value: Animated<number[]>): TintFactor {
  const linear = (level: number) => srgbToLinear(level / 255);
  return { value, toRgba: (bgr) => [linear(bgr[2]), linear(bgr[1]), linear(bgr[0]), 1] };
}

export function brightnessFactor(value: Animated<number>): TintFactor {
  return { value, toRgba: (level) => [level[0], level[0], level[0], 1] };
}

/** Opacity from a number, or from one byte of a colour. */
export function alphaFactor(value: TintFactor['value'], byte = 3): TintFactor {
  return {
    value,
    toRgba: (stored) => [1, 1, 1, Math.min(1, stored.length > 1 ? stored[byte] / 255 : stored[0])],
  };
}

function initialOf(factor: TintFactor): Rgba {
  const { initial } = factor.value;
  return factor.toRgba(typeof initial === 'number' ? [initial] : initial);
}

function product(colors: Rgba[]): Rgba {
  const result: Rgba = [1, 1, 1, 1];
  for (const color of colors) for (let c = 0; c < 4; c++) result[c] *= color[c];
  return result;
}

/**
 * The colour at rest. Tracks multiply it, so in an animated model a channel that starts at 0
 * rests at 1, and every clip gets a track that brings it back down.
 */
export function restingTint(factors: TintFactor[], isAnimated: boolean): Rgba {
  const initial = product(factors.map(initialOf));
  return isAnimated ? (initial.map((level) => level || 1) as Rgba) : initial;
}

function factorTrack(factor: TintFactor, sequence: SequenceKeys): Track | undefined {
  const { id, initial, isStepped } = factor.value;
  const isColor = typeof initial !== 'number';
  const keys = sequence.find(id, isColor ? 'colorTracks' : 'floatTracks');
  if (!keys) return undefined;
  const width = isColor ? 4 : 1;
  const values = new Float32Array(keys.times.length * 4);
  for (let key = 0; key < keys.times.length; key++) {
    values.set(factor.toRgba(keys.values.subarray(key * width, (key + 1) * width)), key * 4);
  }
  return { target: 'color', index: 0, times: keys.times, values, stepped: isStepped };
}

/** The product of the factors at each time at which any has a key, relative to the resting tint. */
export function tintTrack(index: number, factors: TintFactor[], sequence: SequenceKeys) {
  const tracks: Track[] = [];
  const constants: Rgba[] = [];
  for (const factor of factors) {
    const track = factorTrack(factor, sequence);
    if (track) tracks.push(track);
    else constants.push(initialOf(factor));
  }
  const constant = product(constants);
  if (tracks.length === 0 && !constant.includes(0)) return undefined;

  const resting = restingTint(factors, true);
  const times = Float32Array.from(new Set([0, ...tracks.flatMap(({ times }) => [...times])]));
  const values = new Float32Array(times.length * 4);
  const sampler = new TrackSampler();
  times.sort().forEach((time, key) => {
    for (let c = 0; c < 4; c++) values[key * 4 + c] = constant[c] / resting[c];
    for (const track of tracks) {
      sampler.locate(track, time, 0);
      const color = sampler.interpolate(track);
      for (let c = 0; c < 4; c++) values[key * 4 + c] *= color[c];
    }
  });
  const stepped = tracks.every((track) => track.stepped);
  return { target: 'color', index, times, values, stepped } satisfies Track;
}

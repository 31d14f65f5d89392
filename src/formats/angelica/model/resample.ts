import { TRACK_WIDTHS, type Track } from '../../../asset/model/clip';
import { TrackSampler } from '../../../asset/pose/track-sampler';
import { FormatError } from '../../../binary/format-error';

/** A few bytes can name a clip of any length. */
const MAX_SAMPLES = 2 ** 23;

export function checkClipSize(frames: number, tracks: number): void {
  if (frames * Math.max(1, tracks) <= MAX_SAMPLES) return;
  const message = `a clip of ${frames} frames and ${tracks} tracks is too long to play`;
  throw new FormatError(message, {}, 'too-large');
}

/** Tracks that have, at each of `times`, the value that the given ones have at each of `from`. */
export function resampleTracks(tracks: Track[], from: Float32Array, times: Float32Array): Track[] {
  checkClipSize(times.length, tracks.length);
  const sampler = new TrackSampler();
  return tracks.map((track) => {
    if (track.times.length === 1) return { ...track, times: Float32Array.of(0) };
    const width = TRACK_WIDTHS[track.target];
    const values = new Float32Array(times.length * width);
    for (let key = 0; key < times.length; key++) {
      sampler.locate(track, from[key], 0);
      const value = sampler.interpolate(track);
      for (let c = 0; c < width; c++) values[key * width + c] = value[c];
    }
    return { ...track, times, values };
  });
}

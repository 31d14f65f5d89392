import type { Track } from '../../model/clip';
import type { Parameter } from '../../model/effect';
import type { PlayingClip, Pose } from '../pose';
import { TrackSampler } from '../track-sampler';

const NO_VALUE = [0, 0, 0, 0];
const tracksByList = new WeakMap<Track[], Map<number, Track>>();

function parameterTracks(tracks: Track[]): Map<number, Track> {
  let byIndex = tracksByList.get(tracks);
  if (!byIndex) {
    const own = tracks.filter(({ target }) => target === 'parameter');
    tracksByList.set(tracks, (byIndex = new Map(own.map((track) => [track.index, track]))));
  }
  return byIndex;
}

/** The clip's time a while ago. A clip that repeats has always been playing. */
export function timeAgo({ clip, time }: PlayingClip, secondsAgo: number): number {
  const then = time - secondsAgo;
  if (then >= 0) return then;
  return clip.loop && clip.duration > 0 ? (then % clip.duration) + clip.duration : 0;
}

/** What an effect's parameters are, and were, in the playing clips. */
export class ParameterHistory {
  first = 0;
  /** The moment that `valueOf` reads. */
  secondsAgo = 0;
  private readonly sampler = new TrackSampler();

  constructor(public pose: Pose) {}

  /** The last playing clip that changes the parameter. */
  clipOf(parameter: Parameter | undefined): PlayingClip | undefined {
    const { clips } = this.pose;
    for (let i = clips.length - 1; i >= 0; i--)
      if (this.trackIn(clips[i], parameter)) return clips[i];
    return undefined;
  }

  trackIn(playing: PlayingClip | undefined, parameter: Parameter | undefined): Track | undefined {
    if (!playing || parameter === undefined) return undefined;
    return parameterTracks(playing.tracks).get(this.first + parameter);
  }

  /** It stays valid until the next call. */
  valueOf(parameter: Parameter | undefined): ArrayLike<number> {
    if (parameter === undefined) return NO_VALUE;
    const playing = this.clipOf(parameter);
    const track = this.trackIn(playing, parameter);
    if (!playing || !track) return this.pose.model.parameters?.[this.first + parameter] ?? NO_VALUE;
    this.sampler.locate(track, timeAgo(playing, this.secondsAgo), 0);
    return this.sampler.interpolate(track);
  }

  /** The most that its first number ever is. */
  greatest(parameter: Parameter): number {
    const values =
      this.trackIn(this.clipOf(parameter), parameter)?.values ?? this.valueOf(parameter);
    let most = 0;
    for (let at = 0; at < values.length; at += 4) most = Math.max(most, values[at]);
    return most;
  }
}

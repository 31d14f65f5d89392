import type { Track } from '../../model/clip';
import type { Emitter } from '../../model/effect';
import { lastKeyUpTo } from '../track-sampler';
import type { ParameterHistory } from './parameter-history';
import { lerp } from './random';

/** Particle n is born when the count passes n by this much, so that the first comes at once. */
const THRESHOLD = 0.01;

/** Numbers an emitter's particles, and tells when each was born. A repeating clip repeats them. */
export class Births {
  private track?: Track;
  private now = 0;
  /** The seconds after which all repeats, or 0, and the particles in that time. */
  private period = 0;
  private perPeriod = 0;
  /** Particles for each unit of the track, or without one for each second. */
  private gain = 1;

  begin({ rate, launch }: Emitter, parameters: ParameterHistory): this {
    const playing = parameters.clipOf(launch?.births) ?? parameters.pose.clips.at(0);
    const track = (this.track = parameters.trackIn(playing, launch?.births));
    this.now = playing?.time ?? 0;
    this.period = playing?.clip.loop ? playing.clip.duration : 0;
    const total = track ? track.values[(track.times.length - 1) * 4] : rate * this.period;
    if (!track && total < 1) this.period = 0;
    // A whole number in each period lets the loop close without a jump.
    this.perPeriod = Math.max(1, Math.round(total));
    const fit = this.period > 0 && total > 0 ? this.perPeriod / total : 1;
    if (!(total > 0)) this.period = 0;
    this.gain = track ? fit : rate * fit;
    return this;
  }

  /** The number of the last particle that had been born by then. */
  lastBefore(secondsAgo: number): number {
    const { track, period } = this;
    const time = this.now - secondsAgo;
    if (!track) return Math.floor(time * this.gain - THRESHOLD);
    const cycles = period > 0 ? Math.floor(time / period) : 0;
    const within = time - cycles * period;
    const { times, values } = track;
    const key = lastKeyUpTo(times, within);
    const next = Math.min(key + 1, times.length - 1);
    const fraction =
      times[next] > times[key] ? (within - times[key]) / (times[next] - times[key]) : 0;
    const count = within < 0 ? 0 : lerp(values[key * 4], values[next * 4], fraction);
    return Math.floor(cycles * this.perPeriod + count * this.gain - THRESHOLD);
  }

  ageOf(particle: number): number {
    const { track, period } = this;
    if (!track) return this.now - (particle + THRESHOLD) / this.gain;
    const cycles = period > 0 ? Math.floor(particle / this.perPeriod) : 0;
    const count = (particle - cycles * this.perPeriod + THRESHOLD) / this.gain;
    const { times, values } = track;
    let [low, high] = [0, times.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (values[middle * 4] < count) low = middle;
      else high = middle;
    }
    const fraction = (count - values[low * 4]) / (values[high * 4] - values[low * 4] || 1);
    return this.now - cycles * period - lerp(times[low], times[high], fraction);
  }

  /** The same for particles that are one period apart. */
  identityOf(particle: number): number {
    return this.period > 0
      ? particle - Math.floor(particle / this.perPeriod) * this.perPeriod
      : particle;
  }
}

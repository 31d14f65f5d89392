import { loopPeriod, type Clip } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import { Pose, type ControlValues, type PlayingClip } from '../../asset/pose/pose';

/** The clock and the pose. They change sixty times a second, so they stay out of React's state. */
export class Playback {
  /** Seconds into the main clip. */
  time = 0;
  private clips: PlayingClip[] = [];
  private controls: ControlValues = {};
  private current?: Pose;
  private isStale = true;
  private readonly listeners: (() => void)[] = [];

  get clip(): Clip | undefined {
    return this.clips.at(0)?.clip;
  }

  /** The model's pose now. It is evaluated at most once for each change. */
  poseOf(model: Model): Pose {
    if (this.current?.model !== model) return new Pose(model);
    if (this.isStale) this.current.update(this.clips, this.controls);
    this.isStale = false;
    return this.current;
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.push(listener);
    return () => this.listeners.splice(this.listeners.indexOf(listener), 1);
  };

  setModel(model: Model | undefined): void {
    this.current = model && new Pose(model);
    this.setClips([]);
  }

  /** The first clip is the main one. The others repeat by themselves. */
  setClips(clips: PlayingClip[]): void {
    this.clips = clips;
    this.seek(this.time);
  }

  setControls(controls: ControlValues): void {
    this.controls = controls;
    this.seek(this.time);
  }

  seek(time: number): void {
    this.time = time;
    for (let i = 0; i < this.clips.length; i++) {
      const playing = this.clips[i];
      playing.time = i === 0 ? time : time % (loopPeriod(playing.clip) || 1);
    }
    this.isStale = true;
    for (let i = 0; i < this.listeners.length; i++) this.listeners[i]();
  }

  /** Moves the clock on, and tells whether the clip is still running. */
  advance(seconds: number, loop: boolean): boolean {
    const { clip } = this;
    if (!clip) return false;
    const time = this.time + seconds;
    const period = loopPeriod(clip);
    if (loop && period > 0) {
      this.seek(((time % period) + period) % period);
      return true;
    }
    this.seek(Math.min(Math.max(time, 0), clip.duration));
    return seconds >= 0 ? time < clip.duration : time > 0;
  }
}

export const playback = new Playback();

import { lastFrame, stepRate, type Clip } from '../../asset/model/clip';
import { notifyFailure } from '../notices';
import { updateView, useApp, type AppState, type Opened } from '../store';
import type { View } from '../view/view';
import { clipOf, layerClips } from './clip-choice';
import { loadTracks } from './clip-tracks';
import { playback } from './playback';

/** After a hidden tab or a long stall, the clip goes on where it was instead of jumping. */
const MAX_STEP_SECONDS = 0.25;

let loading: Promise<unknown> = Promise.resolve();
let frameRequest = 0;
let lastTick = 0;
let isHeld = false;

function loadClips(opened: Opened | undefined, view: View): void {
  const model = opened?.asset.model;
  const main = clipOf(model, view.clip);
  const clips = opened && model && main ? [main, ...layerClips(model, main, view.layers)] : [];
  const attempt = Promise.all(
    clips.map(async (clip) => ({
      clip,
      tracks: opened ? await loadTracks(opened, clip) : [],
      time: 0,
    })),
  )
    .catch((error: unknown) => {
      if (loading === attempt) notifyFailure(error);
      return [];
    })
    .then((playing) => {
      if (loading !== attempt) return;
      playback.setClips(playing);
      if (playback.time > (main?.duration ?? 0)) playback.seek(main?.duration ?? 0);
      runClock();
    });
  loading = attempt;
}

/** Settles when the view's clips are in the pose. */
export async function clipsLoaded(): Promise<void> {
  for (let awaited; awaited !== loading;) await (awaited = loading);
}

function tick(now: number): void {
  const { speed, loop } = useApp.getState().view;
  const seconds = Math.min(Math.max(0, now - lastTick) / 1000, MAX_STEP_SECONDS);
  lastTick = now;
  const isRunning = isHeld || seconds === 0 || playback.advance(seconds * speed, loop);
  if (isRunning) frameRequest = requestAnimationFrame(tick);
  else updateView({ playing: false, time: playback.time });
}

function runClock(): void {
  cancelAnimationFrame(frameRequest);
  if (!useApp.getState().view.playing || !playback.clip?.duration) return;
  lastTick = performance.now();
  frameRequest = requestAnimationFrame(tick);
}

function follow({ opened, view }: AppState, previous?: AppState): void {
  const old = previous?.view;
  const isNewAsset = opened !== previous?.opened;
  if (isNewAsset) playback.setModel(opened?.asset.model);
  const isOtherFile = view.request.path !== old?.request.path;
  if (isOtherFile || view.time !== old.time || view.clip !== old.clip) playback.seek(view.time);
  if (view.controls !== old?.controls) playback.setControls(view.controls);
  if (isNewAsset || view.clip !== old?.clip || view.layers !== old?.layers) loadClips(opened, view);
  if (view.playing !== old?.playing) runClock();
}

/** Keeps the clock and the pose in step with the view, until the result is called. */
export function startPlayer(): () => void {
  follow(useApp.getState());
  const unsubscribe = useApp.subscribe(follow);
  return () => {
    unsubscribe();
    cancelAnimationFrame(frameRequest);
    playback.setModel(undefined);
  };
}

export function currentFrame(clip: Clip): number {
  return Math.min(lastFrame(clip), Math.floor(playback.time * stepRate(clip) + 1e-3));
}

export function seekFrame(frame: number, change: Partial<View> = {}): void {
  const { clip } = playback;
  if (!clip) return;
  const time = Math.min(Math.max(0, frame) / stepRate(clip), clip.duration);
  playback.seek(time);
  updateView({ ...change, time });
}

/** Pauses, and moves by whole frames. A looping clip wraps round. */
export function stepFrames(count: number): void {
  const { clip } = playback;
  if (!clip) return;
  const frames = lastFrame(clip) + 1;
  const frame = currentFrame(clip) + count;
  const wrapped = ((frame % frames) + frames) % frames;
  seekFrame(useApp.getState().view.loop ? wrapped : frame, { playing: false });
}

/** Pausing settles on a whole frame, so that the read-out names what is shown. */
export function togglePlaying(): void {
  const { clip, time } = playback;
  const { playing, speed } = useApp.getState().view;
  if (!clip) return;
  if (playing) seekFrame(currentFrame(clip), { playing: false });
  else if (speed > 0 && time >= clip.duration) seekFrame(0, { playing: true });
  else if (speed < 0 && time <= 0) seekFrame(lastFrame(clip), { playing: true });
  else updateView({ playing: true });
}

/** Stops the clock while the user drags the playhead. It runs on from there when they let go. */
export function holdClock(held: boolean): void {
  isHeld = held;
}

/** Chooses the next or the previous clip, and goes round at either end. */
export function stepClips(step: number): void {
  const { opened, view } = useApp.getState();
  const clips = opened?.asset.model?.clips ?? [];
  const current = clipOf(opened?.asset.model, view.clip);
  const index = current ? clips.indexOf(current) + step : Math.min(step, 0);
  const next = clips.at(index % clips.length);
  if (next) chooseClip(next.name);
}

export function chooseClip(name: string | null): void {
  playback.seek(0);
  updateView({ clip: name, time: 0 });
}

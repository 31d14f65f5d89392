import {
  DEFAULT_FPS,
  fixedRate,
  TRACK_WIDTHS,
  type LazyClip,
  type Track,
} from '../../../asset/model/clip';
import type { DecodeContext } from '../../format';
import { speedOf } from '../gfx/effect-library';
import type { Section } from '../text/sections';
import { clockTrack, markOf, type EventEffects } from './events';
import { checkClipSize } from './resample';

/** Steps, and the loops of each, beyond this many are left out. */
const MAX_PLAYS = 64;

/** A base action's clip, and when it starts. */
interface Play {
  clip: LazyClip;
  start: number;
}

function loopsOf(step: Section): number {
  return step.number('LoopCount', step.number('LoopMinNum', 1));
}

/** The steps play one after another. One that loops for ever plays once, and the clip repeats. */
function schedule(action: Section, byName: Map<string, LazyClip>): Play[] {
  const plays: Play[] = [];
  let start = 0;
  for (const step of action.list('steps')) {
    const clip = byName.get(step.text('BaseActName'));
    for (let loops = Math.max(1, loopsOf(step)); clip && loops > 0; loops--) {
      if (plays.push({ clip, start }) === MAX_PLAYS) return plays;
      start += clip.duration;
    }
  }
  return plays;
}

async function chainTracks(plays: Play[], speed: number): Promise<Track[]> {
  const chains = new Map<string, { track: Track; times: number[]; values: number[] }>();
  for (const { clip, start } of plays) {
    const tracks = await clip.load();
    checkClipSize((clip.frames ?? 1) * plays.length, tracks.length);
    for (const track of tracks) {
      const key = `${track.target} ${track.index}`;
      const chain = chains.get(key) ?? { track, times: [], values: [] };
      chains.set(key, chain);
      for (const time of track.times) chain.times.push((start + time) / speed);
      for (const value of track.values) chain.values.push(value);
      // The last key holds to the step's end, instead of drifting into the next step.
      chain.times.push((start + clip.duration) / speed);
      chain.values.push(...track.values.subarray(-TRACK_WIDTHS[track.target]));
    }
  }
  return [...chains.values()].map(({ track, times, values }) => ({
    ...track,
    times: Float32Array.from(times),
    values: Float32Array.from(values),
  }));
}

/** The clip with the action's events marked, and their effects playing. */
async function withEvents(clip: LazyClip, action: Section, speed: number, effects: EventEffects) {
  const events = action.list('events');
  const clocks: Track[] = [];
  for (const event of events) {
    const index = await effects.place(event);
    if (index !== undefined) clocks.push(clockTrack(event, index, speed, clip.duration));
  }
  return {
    ...clip,
    events: events
      .map(markOf)
      .map(({ time, label }) => ({ label, time: Math.min(time / speed, clip.duration) })),
    load: async () => [...(await clip.load()), ...clocks],
  };
}

/** A clip for each combined action. */
export async function combinedClips(
  context: DecodeContext,
  actions: Section[],
  base: LazyClip[],
  effects: EventEffects,
): Promise<LazyClip[]> {
  const byName = new Map(base.map((clip) => [clip.name, clip]));
  const clips: LazyClip[] = [];
  for (const action of actions) {
    const plays = schedule(action, byName);
    const speed = speedOf(action, 'PlaySpeed');
    const fps = plays.at(0)?.clip.fps ?? DEFAULT_FPS;
    const seconds = plays.reduce((sum, { clip }) => sum + clip.duration, 0);
    const clip = {
      name: action.text('CombineActName'),
      ...fixedRate(Math.round(seconds * fps) + 1, fps * speed),
      source: context.ref(action.tree.path),
      load: () => chainTracks(plays, speed),
    };
    clips.push(await withEvents(clip, action, speed, effects));
  }
  return clips;
}

/** Each base action, with the events of the combined action that plays it alone: its namesake's first. */
export async function baseClips(actions: Section[], base: LazyClip[], effects: EventEffects) {
  const owners = new Map<string, Section>();
  for (const action of actions) {
    const steps = action.list('steps');
    if (steps.length !== 1) continue;
    const name = steps[0].text('BaseActName');
    if (!owners.has(name) || action.text('CombineActName') === name) owners.set(name, action);
  }
  const clips: LazyClip[] = [];
  for (const clip of base) {
    const owner = owners.get(clip.name);
    clips.push(owner ? await withEvents(clip, owner, 1, effects) : clip);
  }
  return clips;
}

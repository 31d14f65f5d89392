import type { ClipEvent, LazyClip, Track } from '../../asset/model/clip';
import { Budget } from '../shared/budget';
import {
  AnimationEvent,
  KEY_LISTS,
  PLAYS_ONCE,
  Sequence,
  SequenceGroup,
  SubAnimation,
} from './layout/animation';
import type { Animated } from './layout/fields';
import type { Parameters } from './parameters';
import type { M3File } from './read-m3';
import { SequenceKeys, type SubAnimationRecord } from './sequence-keys';
import type { BoneChannel } from './skeleton';
import { tintTrack, type TintFactor } from './tint';

/** What the animation ids of a model drive. Sequences of any file are bound through these. */
export interface Bindings {
  bones: BoneChannel[];
  switches: { mesh: number; visibility: Animated<number> }[];
  /** The factors of each material's colour. */
  tints: TintFactor[][];
  parameters: Parameters;
}

/** Every sequence has this event at its end. */
const END_EVENT = 'Evt_SeqEnd';

function bindTracks(
  { bones, switches, tints, parameters }: Bindings,
  sequence: SequenceKeys,
  duration: number,
): Track[] {
  const tracks: Track[] = [];
  // Bones that only an `.m3a` moves are marked as stepped, so the mark is ignored for bones.
  for (const { id, target, bone } of bones) {
    const keys = sequence.find(id, target === 'rotation' ? 'rotationTracks' : 'vec3Tracks');
    if (keys) tracks.push({ target, index: bone, times: keys.times, values: keys.values });
  }
  for (const { mesh, visibility } of switches) {
    const keys = sequence.find(visibility.id, 'flagTracks', 'u32Tracks') ?? {
      times: Float32Array.of(0),
      values: Float32Array.of(visibility.initial ? 1 : 0),
    };
    tracks.push({ target: 'visible', index: mesh, stepped: true, ...keys });
  }
  tints.forEach((factors, material) => {
    const track = tintTrack(material, factors, sequence);
    if (track) tracks.push(track);
  });
  return tracks.concat(parameters.tracksIn(sequence, duration));
}

function readEvents(file: M3File, parts: SubAnimationRecord[], start: number, budget: Budget) {
  const { container } = file;
  const events: ClipEvent[] = [];
  for (const part of parts) {
    const lists = container.records(part.get('events'), KEY_LISTS[0]);
    budget.spend(lists.length);
    for (const list of lists) {
      const [times, keys] = [list.get('times'), list.get('keys')];
      const timesAt = container.locate(times, 4);
      budget.spend(keys.count);
      for (const event of container.records(keys, AnimationEvent).slice(0, times.count)) {
        const name = event.get('name');
        if (name === END_EVENT) continue;
        const time = container.cursor.view.getInt32(timesAt + event.index * 4, true) - start;
        events.push({ time: time / 1000, label: `${name} ${event.get('payload')}`.trim() });
      }
    }
  }
  return events.sort((a, b) => a.time - b.time);
}

/** The sequences of `file`, which is the model itself or an `.m3a`, as clips of the model. */
export function readClips(file: M3File, bindings: Bindings): LazyClip[] {
  const { context, container } = file;
  const groups = file.list('sequenceGroups', SequenceGroup);
  const subAnimations = file.list('subAnimations', SubAnimation);
  const budget = new Budget('sub-animations and events', container.cursor.end);

  const partsOf = (sequence: number) => {
    const listed = groups.at(sequence)?.get('subAnimations');
    const parts: SubAnimationRecord[] = [];
    if (!listed) return parts;
    const at = container.locate(listed, 4);
    budget.spend(listed.count);
    for (let i = 0; i < listed.count; i++) {
      const part = subAnimations.at(container.cursor.view.getUint32(at + i * 4, true));
      if (part) parts.push(part);
    }
    return parts;
  };

  return file.list('sequences', Sequence).map((sequence, index) => {
    const name = sequence.get('name');
    const start = sequence.get('start');
    const what = `the sequence "${name}"`;
    const parts = context.attempt(what, () => partsOf(index)) ?? [];
    const duration = (sequence.get('end') - start) / 1000;
    const bind = () => bindTracks(bindings, new SequenceKeys(file, parts, start), duration);
    return {
      name,
      duration,
      loop: !(sequence.get('flags') & PLAYS_ONCE),
      events: context.attempt(`the events of ${what}`, () =>
        readEvents(file, parts, start, budget),
      ),
      source: context.ref(sequence.path),
      load: () => context.attempt(what, bind) ?? [],
    };
  });
}

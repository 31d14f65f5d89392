import { FormatError } from '../../binary/format-error';
import { Budget } from '../shared/budget';
import type { RecordOf } from './container';
import { KEY_LISTS, TRACK_LISTS, type SubAnimation } from './layout/animation';
import type { M3File } from './read-m3';

export type SubAnimationRecord = RecordOf<typeof SubAnimation>;

export interface Keys {
  /** Seconds from the start of the sequence. */
  times: Float32Array;
  values: Float32Array;
}

/** The numbers in one key of each kind that is played. Colours stay in bytes, blue first. */
const KEY_KINDS = {
  vec2Tracks: { width: 2, size: 8 },
  vec3Tracks: { width: 3, size: 12 },
  rotationTracks: { width: 4, size: 16 },
  colorTracks: { width: 4, size: 4 },
  floatTracks: { width: 1, size: 4 },
  i16Tracks: { width: 1, size: 2 },
  u16Tracks: { width: 1, size: 2 },
  u32Tracks: { width: 1, size: 4 },
  flagTracks: { width: 1, size: 4 },
};

export type KeyKind = keyof typeof KEY_KINDS;

/** How many times over the tracks of one sequence may use the bytes of the file. */
const MAX_REUSE = 16;

/** The keys of one sequence by animation id. The first sub-animation that has an id wins. */
export class SequenceKeys {
  private readonly targets = new Map<number, { part: SubAnimationRecord; target: number }>();
  private readonly budget: Budget;

  constructor(
    private readonly file: M3File,
    parts: readonly SubAnimationRecord[],
    private readonly start: number,
  ) {
    const { container } = file;
    const { view, end } = container.cursor;
    this.budget = new Budget('animation keys', end * MAX_REUSE);
    for (const part of parts) {
      const [ids, targets] = [part.get('ids'), part.get('targets')];
      const idsAt = container.locate(ids, 4);
      const targetsAt = container.locate(targets, 4);
      const count = Math.min(ids.count, targets.count);
      this.budget.spend(count * 8);
      for (let i = 0; i < count; i++) {
        const id = view.getInt32(idsAt + i * 4, true);
        const target = view.getUint32(targetsAt + i * 4, true);
        if (!this.targets.has(id)) this.targets.set(id, { part, target });
      }
    }
  }

  /** The keys of `id`, if they are of one of these kinds. Damage costs only the one track. */
  find(id: number, ...kinds: KeyKind[]): Keys | undefined {
    const found = this.targets.get(id | 0);
    if (!found) return undefined;
    const list = found.target >>> 16;
    const kind = TRACK_LISTS[list] as KeyKind;
    if (!kinds.includes(kind)) return undefined;
    return this.file.context.attempt('a track', () => {
      const element = found.target & 0xffff;
      const stored = this.file.container.record(found.part.get(kind), KEY_LISTS[list], element);
      if (stored) return this.decode(stored, kind);
      throw new FormatError(`there is no track ${element}`, { field: found.part.path });
    });
  }

  private decode(stored: RecordOf<(typeof KEY_LISTS)[number]>, kind: KeyKind): Keys | undefined {
    const { container } = this.file;
    const { view, bytes } = container.cursor;
    const { width, size } = KEY_KINDS[kind];
    const [storedTimes, storedKeys] = [stored.get('times'), stored.get('keys')];
    const timesAt = container.locate(storedTimes, 4);
    const keysAt = container.locate(storedKeys, size);
    const count = Math.min(storedTimes.count, storedKeys.count);
    if (count === 0) return undefined;
    this.budget.spend(count * (4 + size));

    const times = new Float32Array(count);
    for (let i = 0; i < count; i++) {
      times[i] = (view.getInt32(timesAt + i * 4, true) - this.start) / 1000;
    }
    const values = new Float32Array(count * width);
    if (kind === 'colorTracks') {
      values.set(bytes.subarray(keysAt, keysAt + values.length));
    } else if (size === 2) {
      for (let i = 0; i < count; i++) values[i] = view.getInt16(keysAt + i * 2, true);
    } else if (kind === 'flagTracks' || kind === 'u32Tracks') {
      for (let i = 0; i < count; i++) values[i] = view.getUint32(keysAt + i * 4, true) ? 1 : 0;
    } else {
      for (let i = 0; i < values.length; i++) values[i] = view.getFloat32(keysAt + i * 4, true);
    }
    return { times, values };
  }
}

import {
  fixedRate,
  frameTimes,
  WHOLE_FILE_CLIP,
  type LazyClip,
  type Track,
} from '../../../../asset/model/clip';
import type { TextScanner } from '../../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../../binary/tree/tree-group';
import type { DecodeContext } from '../../../format';
import { ID_TECH_FPS } from '../conventions';
import { toNumber, type Line } from './lines';

/** A row of an animation config: a clip as a run of a file's frames. */
export interface FrameRange {
  name: string;
  first: number;
  count: number;
  fps: number;
  loop: boolean;
  reversed: boolean;
  context: DecodeContext;
  field: string;
}

/** A file's long run of frames. */
export interface Frames {
  count: number;
  /** The tracks that show each of `frames` at its time. */
  tracks(frames: number[], times: Float32Array): Track[];
}

/** Adds a row to the tree with a field for each word, and returns its path and its numbers. */
export function recordRow(scanner: TextScanner, list: TreeGroup, line: Line, columns: string[]) {
  const row = list.group('', 'clip');
  const words = scanner.fork(line.start);
  const values = new Map<string, number>();
  line.words.slice(0, columns.length).forEach((word, index) => {
    const column = columns[index];
    const number = toNumber(word);
    words.token();
    values.set(column, number);
    const isName = column === 'name';
    row.add(words.node(column, isName ? 'string' : 'number', { value: isName ? word : number }));
  });
  return { row, valueOf: (column: string) => values.get(column) ?? 0 };
}

/** The frames that a range shows, in order. Those that the file lacks become its last. */
export function framesOf({ first, count, reversed }: FrameRange, frameCount: number): number[] {
  const length = Math.max(1, Math.min(count, frameCount));
  const frames = Array.from({ length }, (_, index) =>
    Math.max(0, Math.min(Math.trunc(first) + index, frameCount - 1)),
  );
  return reversed ? frames.reverse() : frames;
}

export function rangeClip(range: FrameRange, source: Frames): LazyClip {
  const { name, first, count, loop, context, field } = range;
  if (count > 0 && (first < 0 || first + count > source.count)) {
    const wanted = `frames ${first} to ${first + count - 1}`;
    const message = `${name} needs ${wanted}, but the last is ${source.count - 1}`;
    context.report('warning', 'clip-range', message, { field });
  }
  const length = Math.max(1, Math.floor(Math.min(count, source.count)));
  const timing = fixedRate(length, range.fps || 1);
  const load = () => source.tracks(framesOf(range, source.count), frameTimes(length, timing.fps));
  return { name, ...timing, loop, source: context.ref(field), load };
}

/** The clip of all frames, if there are several. */
export function wholeFileClips(context: DecodeContext, source: Frames): LazyClip[] {
  if (source.count < 2) return [];
  const range = { first: 0, count: source.count, fps: ID_TECH_FPS, loop: false, reversed: false };
  const clip = rangeClip({ ...range, name: WHOLE_FILE_CLIP, context, field: 'frames' }, source);
  return [{ ...clip, loop: undefined, wholeFile: true }];
}

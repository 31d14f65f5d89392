import { DEFAULT_FPS, type Track } from '../../../asset/model/clip';
import { FormatError } from '../../../binary/format-error';
import { enumOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import { count, engineReader, magic, readRest } from './fields';

const TrackHeader = struct('TrackHeader', { keyCount: count, segmentCount: count, fps: i32 });
const Segment = struct('Segment', { startMs: i32, endMs: i32, firstKey: i32, lastKey: i32 });
const rotationFormat = enumOf(i32, { 0: 'x, y, z, w', 1: 'x, y, z' });
const REPEATS_REMOVED = 1;
const method = enumOf(i32, { 0: 'every frame', 1: 'repeats removed', 2: 'interpolated' });
const TrackSetHeader = struct('Header', {
  magic: magic('KCTS'),
  version: u32,
  trackCount: count,
  firstFrame: i32,
  lastFrame: i32,
  fps: i32,
});

type Target = 'translation' | 'rotation';

/** A joint's motion on its file's whole timeline. The tracks' `index` is the joint. */
export interface JointTracks {
  joint: number;
  load(): Track[];
}

export interface Timeline {
  firstFrame: number;
  lastFrame: number;
  fps: number;
  joints: JointTracks[];
}

/** Which stored key shows at which frame. A held key is listed twice. */
class Schedule {
  readonly frames: number[] = [];
  readonly keys: number[] = [];

  add(frame: number, key: number): void {
    if (frame < (this.frames.at(-1) ?? -Infinity)) return;
    this.frames.push(frame);
    this.keys.push(key);
  }
}

function scheduleSegments(segments: Int32Array, keyCount: number, fps: number): Schedule {
  const schedule = new Schedule();
  // Times were truncated to whole milliseconds.
  const frameAt = (milliseconds: number) => Math.round((milliseconds * fps) / 1000);
  let work = 2 * (keyCount + segments.length);
  for (let at = 0; at < segments.length; at += 4) {
    const [startMs, endMs, firstKey, lastKey] = segments.subarray(at, at + 4);
    if (firstKey < 0 || lastKey >= keyCount) continue;
    for (let key = firstKey; key <= lastKey; key++) {
      if (work-- < 0) throw new FormatError("a track's segments use its keys over and over");
      schedule.add(frameAt(startMs) + key - firstKey, key);
    }
    if (firstKey === lastKey) schedule.add(frameAt(endMs), lastKey);
  }
  return schedule;
}

function scheduleFrames(keyCount: number, frames?: Uint16Array, holds = false): Schedule {
  const schedule = new Schedule();
  for (let key = 0; key < keyCount; key++) {
    const frame = frames ? frames[key] : key;
    if (holds && key > 0) schedule.add(frame - 1, key - 1);
    schedule.add(frame, key);
  }
  return schedule;
}

function gatherValues(stored: Float32Array, storedWidth: number, width: number, keys: number[]) {
  const values = new Float32Array(keys.length * width);
  keys.forEach((key, slot) => {
    const at = slot * width;
    for (let c = 0; c < storedWidth; c++) values[at + c] = stored[key * storedWidth + c];
    if (storedWidth === width) return;
    const rest = 1 - values[at] ** 2 - values[at + 1] ** 2 - values[at + 2] ** 2;
    values[at + 3] = Math.sqrt(Math.max(0, rest));
  });
  return values;
}

/** Records what follows the keys. The result says, once it is needed, when each key shows. */
function readTiming(reader: RecordReader, version: number, keyCount: number, segmentCount: number) {
  if (version < 2) {
    const { bytes } = reader.stored('segments', Segment, segmentCount);
    if (segmentCount === 0) return () => scheduleFrames(keyCount);
    return (fps: number) => scheduleSegments(toNumberArray('i32', bytes), keyCount, fps);
  }
  reader.read('lengthMs', i32);
  const packing = reader.read('method', method);
  if (packing === 0) return () => scheduleFrames(keyCount);
  const frames = reader.storedNumbers('frames', 'u16', keyCount);
  return () => scheduleFrames(keyCount, toNumberArray('u16', frames), packing === REPEATS_REMOVED);
}

function readTrack(reader: RecordReader, version: number, target: Target, index: number) {
  const { keyCount, segmentCount, fps } = reader.read('header', TrackHeader);
  const width = target === 'rotation' ? 4 : 3;
  const lacksW = version >= 2 && width === 4 && reader.read('format', rotationFormat) !== 0;
  const storedWidth = lacksW ? 3 : width;
  const stored = reader.storedNumbers('keys', 'f32', keyCount, storedWidth);
  const schedule = readTiming(reader, version, keyCount, segmentCount);
  const rate = fps > 0 ? fps : DEFAULT_FPS;
  return (): Track => {
    const { frames, keys } = schedule(rate);
    const values = gatherValues(toNumberArray('f32', stored), storedWidth, width, keys);
    return { target, index, values, times: Float32Array.from(frames, (frame) => frame / rate) };
  };
}

export function readJointTracks(reader: RecordReader, version: number, joint: number): JointTracks {
  const loaders = [
    readTrack(reader.group('position', 'Track'), version, 'translation', joint),
    readTrack(reader.group('rotation', 'Track'), version, 'rotation', joint),
  ];
  return { joint, load: () => loaders.map((load) => load()).filter(({ times }) => times.length) };
}

export async function readStck(context: DecodeContext): Promise<Timeline & { version: number }> {
  const reader = await engineReader(context);
  const header = reader.read('header', TrackSetHeader);
  if (header.version < 1 || header.version > 2) {
    const message = `expected version 1 or 2, found ${header.version}`;
    throw reader.fault('header.version', message, 'unsupported');
  }
  const readRow = (row: RecordReader) =>
    readJointTracks(row, header.version, row.read('joint', i32));
  const joints = reader.list('tracks', header.trackCount, readRow, 2 * TrackHeader.size);
  readRest(reader);
  return { ...header, joints };
}

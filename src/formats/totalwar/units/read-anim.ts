import { fixedRate } from '../../../asset/model/clip';
import { fileName, indexInto } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i32, u32 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import { countedArray, countedList, str8 } from '../fields';
import { readSizedPart, readSlottedPart, type AnimPart } from './anim-parts';

const Bone = struct('Bone', { name: str8, parent: indexInto(i32, 'bones') });

export interface Anim {
  context: DecodeContext;
  version: number;
  skeleton: string;
  timing: ReturnType<typeof fixedRate>;
  bones: { name: string; parent: number }[];
  /** They play one after another. */
  parts: AnimPart[];
  view: DataView;
}

export function readAnimHeader(header: RecordReader) {
  const version = header.read('version', u32);
  if (version < 5 || version > 8) {
    throw header.fault('version', `expected version 5 to 8, found ${version}`, 'unsupported');
  }
  header.read('unknown', u32);
  const rate = header.read('frameRate', f32);
  const skeleton = header.read('skeleton', fileName(str8));
  if (version >= 7) countedArray(header, 'flags', str8);
  return { version, rate, skeleton, duration: header.read('duration', f32) };
}

export async function readAnim(context: DecodeContext): Promise<Anim> {
  const reader = await context.reader();
  const { version, rate, skeleton } = readAnimHeader(reader.group('header'));
  const bones = countedArray(reader, 'bones', Bone);
  let parts: AnimPart[];
  if (version === 8) {
    reader.read('unknown', u32);
    const names = bones.map(({ name }) => name);
    parts = countedList(reader, 'parts', (part) => readSizedPart(part, names));
  } else {
    parts = [readSlottedPart(reader, bones.length, version === 7)];
  }
  const timing = fixedRate(
    parts.reduce((sum, { frames }) => sum + frames, 0),
    rate,
  );
  return { context, version, skeleton, timing, bones, parts, view: reader.cursor.view };
}

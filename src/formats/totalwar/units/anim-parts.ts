import { arrayOf, struct, vector } from '../../../binary/struct/composites';
import { annotate, type Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i16, i32, i8, u32 } from '../../../binary/struct/scalars';
import { vec3 } from '../fields';

export const TARGETS = ['translation', 'rotation'] as const;
export type Target = (typeof TARGETS)[number];

/** Where one bone's translations or rotations lie in a part. */
export interface Channel {
  offset: number;
  /** From one frame's value to the next; 0 for a constant. */
  stride: number;
  /** For values in single bytes: the half extents, then the centre. */
  range?: number[];
}

/** A run of frames. Its channels are by bone; a bone without one keeps its bind pose. */
export interface AnimPart {
  frames: number;
  channels: Record<Target, (Channel | undefined)[]>;
}

const FIRST_CONSTANT_SLOT = 10000;
const FULL = { translation: vec3, rotation: vector(i16, 4) };
const PACKED = { translation: vector(i8, 3), rotation: vector(i8, 4) };

function byTarget<T>(make: (target: Target) => T): Record<Target, T> {
  return { translation: make('translation'), rotation: make('rotation') };
}

function readCounts(reader: RecordReader): Record<Target, number> {
  return byTarget((target) => reader.read(`${target}Count`, u32));
}

/** A frame that stores nothing takes no bytes, whatever the count says. */
function readFrames(
  reader: RecordReader,
  members: Record<Target, Field<unknown>>,
  isConstant: boolean,
) {
  const frame = struct('Frame', { translations: members.translation, rotations: members.rotation });
  const stated = isConstant ? 1 : reader.read('frameCount', u32);
  const { offset, count } = reader.stored('frames', frame, frame.size > 0 ? stated : 0, true);
  const starts = { translation: offset, rotation: offset + members.translation.size };
  return { count, starts, stride: isConstant ? 0 : frame.size };
}

const slotField = annotate(i32, (slot) => {
  if (slot < 0) return { meaning: 'not stored' };
  return {
    meaning: slot < FIRST_CONSTANT_SLOT ? 'animated' : `constant ${slot - FIRST_CONSTANT_SLOT}`,
  };
});

/** Versions 5 to 7 have one part, in which each bone names a slot of the frames. */
export function readSlottedPart(
  reader: RecordReader,
  boneCount: number,
  hasConstants: boolean,
): AnimPart {
  const slots = byTarget((target) => reader.array(`${target}Slots`, slotField, boneCount));
  function readBlock(name: string, isConstant: boolean) {
    const block = reader.group(name);
    const counts = readCounts(block);
    const members = byTarget((target) => arrayOf<unknown>(FULL[target], counts[target]));
    return { counts, ...readFrames(block, members, isConstant) };
  }
  const constant = hasConstants ? readBlock('constant', true) : undefined;
  const animated = readBlock('animated', false);
  const channels = byTarget((target) =>
    slots[target].map((slot, bone) => {
      const block = slot < FIRST_CONSTANT_SLOT ? animated : constant;
      const index = block === animated ? slot : slot - FIRST_CONSTANT_SLOT;
      if (slot < 0 || !block?.count) return undefined;
      if (index >= block.counts[target]) {
        throw reader.fault(
          `${target}Slots[${bone}]`,
          `expected a slot below ${block.counts[target]}, found ${index}`,
        );
      }
      const { size } = FULL[target];
      return { offset: block.starts[target] + index * size, stride: block.stride };
    }),
  );
  return { frames: Math.max(1, animated.count), channels };
}

const sizeField = annotate(i8, (size) => ({
  meaning:
    size === 0 ? 'not stored' : `${size < 0 ? 'constant' : 'animated'}, ${Math.abs(size)} bytes`,
}));

/** In version 8 each bone gives the size of its values, negative for a constant. */
export function readSizedPart(reader: RecordReader, boneNames: string[]): AnimPart {
  const sizes = byTarget((target) => reader.array(`${target}Sizes`, sizeField, boneNames.length));
  const rangeBlock = reader.group('ranges');
  const rangeCounts = readCounts(rangeBlock);
  const ranges = byTarget((target) => {
    const width = PACKED[target].size;
    return rangeBlock.array(`${target}s`, vector(f32, width * 2, width), rangeCounts[target]);
  });
  const channels: AnimPart['channels'] = byTarget(() => []);

  function valueField(target: Target, bone: number): Field<unknown> {
    const size = Math.abs(sizes[target][bone]);
    if (size === FULL[target].size) return FULL[target];
    if (size === PACKED[target].size && bone < ranges[target].length) return PACKED[target];
    const message = `expected ${FULL[target].size} bytes, or ${PACKED[target].size} with a range, found ${size}`;
    throw reader.fault(`${target}Sizes[${bone}]`, message);
  }

  function readBlock(name: string, sign: number): number {
    const block = reader.group(name);
    readCounts(block);
    const bones = byTarget((target) =>
      [...boneNames.keys()].filter((bone) => Math.sign(sizes[target][bone]) === sign),
    );
    const members = byTarget((target) => {
      const fields = bones[target].map(
        (bone) => [`${bone} ${boneNames[bone]}`, valueField(target, bone)] as const,
      );
      return struct('Values', Object.fromEntries(fields));
    });
    const { count, starts, stride } = readFrames(block, members, sign < 0);
    for (const target of count > 0 ? TARGETS : []) {
      let offset = starts[target];
      for (const bone of bones[target]) {
        const { size } = valueField(target, bone);
        const range = size === PACKED[target].size ? ranges[target][bone] : undefined;
        channels[target][bone] = { offset, stride, range };
        offset += size;
      }
    }
    return count;
  }
  readBlock('constant', -1);
  return { frames: Math.max(1, readBlock('animated', 1)), channels };
}

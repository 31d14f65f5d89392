import { viewOf } from '../../binary/struct/byte-cursor';
import { arrayOf } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { DecodeContext } from '../format';
import { GlaBone, GlaHeader, PoolEntry, PoolIndex } from './ghoul2-layout';

/** The frames stay as views of the file until a clip needs them. */
export interface Gla {
  context: DecodeContext;
  version: number;
  bones: ValueOf<typeof GlaBone>[];
  frameCount: number;
  /** A pool index for each frame and bone. */
  frames: Uint8Array;
  pool: DataView;
}

/** The pool entry of the `slot`th bone pose, counted through all frames. */
export function poolIndexAt(frames: Uint8Array, slot: number): number {
  const at = slot * PoolIndex.size;
  return frames[at] | (frames[at + 1] << 8) | (frames[at + 2] << 16);
}

function checkPoolIndices({ context, bones, frameCount, frames, pool }: Gla): void {
  const poolCount = pool.byteLength / PoolEntry.size;
  const slotCount = frameCount * bones.length;
  let slot = 0;
  while (slot < slotCount && poolIndexAt(frames, slot) < poolCount) slot++;
  if (slot === slotCount) return;
  const field = `frames[${Math.floor(slot / bones.length)}][${slot % bones.length}]`;
  const message = `frames name poses beyond the pool's ${poolCount}, and show the bind pose there`;
  context.report('warning', 'damaged', message, { field });
}

export async function readGla(context: DecodeContext): Promise<Gla> {
  const reader = await context.reader();
  const header = reader.read('header', GlaHeader);
  const { version, boneCount, frameCount, poolOffset } = header;
  if (boneCount === 0) throw reader.fault('header.boneCount', 'expected at least one bone');
  const offsets = reader.numbers('boneOffsets', 'i32', boneCount);
  const bones = reader.list(
    'bones',
    boneCount,
    (row, index) => {
      const bone = row.seek(GlaHeader.size + offsets[index]).read('bone', GlaBone);
      row.tree.node.meaning = bone.name;
      row.storedNumbers('children', 'i32', bone.childCount);
      return bone;
    },
    GlaBone.size,
  );

  const frames = reader
    .seek(header.frameOffset)
    .stored('frames', arrayOf(PoolIndex, boneCount, true), frameCount, true);
  const poolCount = Math.max(0, Math.floor((header.endOffset - poolOffset) / PoolEntry.size));
  const pool = reader.seek(poolOffset).stored('pool', PoolEntry, poolCount, true);
  const gla = {
    context,
    version,
    bones,
    frameCount,
    frames: frames.bytes,
    pool: viewOf(pool.bytes),
  };
  checkPoolIndices(gla);
  return gla;
}

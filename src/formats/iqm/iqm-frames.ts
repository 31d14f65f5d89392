import { TRANSFORM_WIDTH } from '../../asset/model/clip';
import { createNode, type SceneNode } from '../../asset/model/model';
import { quatWithNegativeW, writeTransform } from '../../asset/model/transforms';
import { viewOf } from '../../binary/struct/byte-cursor';
import { arrayOf } from '../../binary/struct/composites';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader, StoredArray } from '../../binary/struct/record-reader';
import { u16 } from '../../binary/struct/scalars';
import { poseRecord, type IqmHeader } from './iqm-layout';

type StoredPose = ValueOf<ReturnType<typeof poseRecord>>;

/** Frames without channels take no bytes, so the file's size does not bound them. */
const MAX_EMPTY_FRAMES = 100_000;
/** The compiler seeks each channel's least value from 1e16, which stays if no frame has the joint. */
const NEVER_POSED = Math.fround(1e16);
const MASK_OFFSET = 4;

function usedChannels({ bytes, count }: StoredArray<StoredPose>, channelCount: number): number {
  const view = viewOf(bytes);
  let used = 0;
  for (let pose = 0; pose < count; pose++) {
    const mask = view.getUint32((pose * bytes.length) / count + MASK_OFFSET, true);
    for (let channel = 0; channel < channelCount; channel++) used += (mask >> channel) & 1;
  }
  return used;
}

/** The poses, which say how each joint is packed, and the way to unpack a frame. */
export function readFrames(
  reader: RecordReader,
  header: ValueOf<typeof IqmHeader>,
  joints: SceneNode[],
) {
  const { frameCount, frameChannelCount, version, poseCount } = header;
  const poses = reader.seek(header.poseOffset).stored('poses', poseRecord(version), poseCount);
  const used = usedChannels(poses, version === 1 ? TRANSFORM_WIDTH - 1 : TRANSFORM_WIDTH);
  if (frameCount > 0 && used > frameChannelCount) {
    const message = `expected the ${used} channels that the poses use, found ${frameChannelCount}`;
    throw reader.fault('header.frameChannelCount', message);
  }
  if (frameChannelCount === 0 && frameCount > MAX_EMPTY_FRAMES) {
    throw reader.fault('header.frameCount', `expected data for ${frameCount} frames, found none`);
  }
  const frame = arrayOf(u16, frameChannelCount, true);
  const storedCount = frameChannelCount > 0 ? frameCount : 0;
  const { bytes } = reader.seek(header.frameOffset).stored('frames', frame, storedCount, true);
  const data = viewOf(bytes);

  let packings: StoredPose[] | undefined;
  const readFrame = (index: number, out: Float32Array) => {
    let at = index * frame.size;
    packings ??= Array.from({ length: poseCount }, (_, joint) => poses.at(joint));
    packings.forEach(({ channelMask, channelOffsets, channelScales }, joint) => {
      const start = joint * TRANSFORM_WIDTH;
      if (channelOffsets[0] >= NEVER_POSED && channelMask === 0) {
        return writeTransform(out, start, joints.at(joint) ?? createNode('', 'bone'));
      }
      for (let channel = 0; channel < channelOffsets.length; channel++) {
        let value = channelOffsets[channel];
        if (channelMask & (1 << channel)) {
          value += data.getUint16(at, true) * channelScales[channel];
          at += 2;
        }
        out[start + (version === 1 && channel >= 6 ? channel + 1 : channel)] = value;
      }
      if (version === 1) {
        out.set(quatWithNegativeW(out[start + 3], out[start + 4], out[start + 5]), start + 3);
      }
    });
  };
  return { poses, readFrame };
}

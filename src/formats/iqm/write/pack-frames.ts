import { TRANSFORM_WIDTH } from '../../../asset/model/clip';
import { writeTransform } from '../../../asset/model/transforms';
import { Bounds } from '../../../asset/pose/measure';
import { checkBlockSize } from '../../../binary/limits';
import type { ValueOf } from '../../../binary/struct/field';
import type { BakedModel } from '../../../export/bake/baked-model';
import { BakedSkeleton } from '../../../export/bake/skeleton';
import type { IqmBounds, IqmPose } from '../iqm-layout';

const MAX_STEP = 0xffff;
/** A channel that varies by less than this, for its size, is rounding noise. */
const CONSTANT_RANGE = 2e-6;

function boundsOf(surfaces: Float32Array[]): ValueOf<typeof IqmBounds> {
  const bounds = new Bounds();
  let planar = 0;
  let spatial = 0;
  for (const points of surfaces) {
    for (let at = 0; at < points.length; at += 3) {
      bounds.add(points, at);
      const squared = points[at] ** 2 + points[at + 1] ** 2;
      planar = Math.max(planar, squared);
      spatial = Math.max(spatial, squared + points[at + 2] ** 2);
    }
  }
  const { min, max } = bounds.isEmpty ? { min: [0, 0, 0], max: [0, 0, 0] } : bounds;
  return { min, max, xyRadius: Math.sqrt(planar), radius: Math.sqrt(spatial) };
}

/** Samples every clip, and stores each channel that varies as 16 bits within its own range. */
export function packFrames(baked: BakedModel, skeleton: BakedSkeleton, withBounds: boolean) {
  const frameCount = skeleton.clips.reduce((sum, { frames }) => sum + frames, 0);
  const width = skeleton.joints.length * TRANSFORM_WIDTH;
  checkBlockSize(frameCount * width * 4, 'the frames');
  const values = new Float32Array(frameCount * width);
  const bounds: ValueOf<typeof IqmBounds>[] = [];
  let at = 0;
  for (const clip of skeleton.clips) {
    for (let frame = 0; frame < clip.frames; frame++, at += width) {
      const transforms = skeleton.transformsIn(baked.poseAt(clip, frame));
      transforms.forEach((transform, joint) =>
        writeTransform(values, at + joint * TRANSFORM_WIDTH, transform),
      );
      if (withBounds) bounds.push(boundsOf(skeleton.skin(transforms)));
    }
  }

  const offsets = new Float32Array(width).fill(Infinity);
  const maxima = new Float32Array(width).fill(-Infinity);
  values.forEach((value, i) => {
    offsets[i % width] = Math.min(offsets[i % width], value);
    maxima[i % width] = Math.max(maxima[i % width], value);
  });
  const scales = maxima.map((max, channel) => {
    const range = max - offsets[channel];
    return range > CONSTANT_RANGE * Math.max(1, Math.abs(max)) ? range / MAX_STEP : 0;
  });
  const varying = [...scales.keys()].filter((channel) => scales[channel] > 0);
  const data = new Uint16Array(frameCount * varying.length).map((_, i) => {
    const channel = varying[i % varying.length];
    const value = values[Math.floor(i / varying.length) * width + channel];
    return Math.min(MAX_STEP, Math.round((value - offsets[channel]) / scales[channel]));
  });

  const poses = (frameCount > 0 ? skeleton.joints : []).map(
    ({ parent }, joint): ValueOf<typeof IqmPose> => {
      const own = (all: Float32Array) => [
        ...all.subarray(joint * TRANSFORM_WIDTH, (joint + 1) * TRANSFORM_WIDTH),
      ];
      const channelScales = own(scales);
      const channelMask = channelScales.reduce(
        (mask, scale, bit) => mask | (Number(scale > 0) << bit),
        0,
      );
      return { parent, channelMask, channelOffsets: own(offsets), channelScales };
    },
  );
  return { frameCount, channelCount: varying.length, poses, data, bounds };
}

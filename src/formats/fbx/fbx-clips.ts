import {
  bakeTransformTracks,
  TRANSFORM_WIDTH,
  type LazyClip,
  type Track,
} from '../../asset/model/clip';
import { writeTransform } from '../../asset/model/transforms';
import { checkBlockSize } from '../../binary/limits';
import type { DecodeContext } from '../format';
import { sampleTimes } from '../shared/animation/curves';
import { channelValue, type FbxHierarchy } from './fbx-hierarchy';
import type { FbxMeshes } from './fbx-meshes';
import type { Properties } from './fbx-objects';
import { curvesOf, type Take } from './fbx-takes';

/** Frames a second for each `TimeMode`. */
const RATES = [
  30, 120, 100, 60, 50, 48, 30, 30, 29.97, 29.97, 25, 24, 1000, 23.976, 0, 96, 72, 59.94,
];

export function frameRate(settings: Properties): number {
  const rate = RATES[settings.number('TimeMode', 0)] || settings.number('CustomFrameRate', 0);
  return rate >= 1 ? Math.min(rate, 120) : RATES[0];
}

function keyLists({ channels }: Take): number[][] {
  return [...channels.values()]
    .flatMap((properties) => [...properties.values()].flatMap(curvesOf))
    .map(({ times }) => times);
}

function rangeOf(take: Take): [number, number] {
  if (take.end > take.start) return [take.start, take.end];
  const lists = keyLists(take);
  if (lists.length === 0) return [0, 0];
  return [
    lists.reduce((first, times) => Math.min(first, times[0]), Infinity),
    lists.reduce((last, times) => Math.max(last, times[times.length - 1]), -Infinity),
  ];
}

export function createClip(
  context: DecodeContext,
  take: Take,
  fps: number,
  hierarchy: FbxHierarchy,
  { shapes, carried }: FbxMeshes,
): LazyClip {
  const [start, end] = rangeOf(take);
  const load = (): Track[] => {
    const moments = sampleTimes(start, end, fps, keyLists(take));
    const times = Float32Array.from(moments, (moment) => moment - start);
    const models = hierarchy.movedBy(take);
    const nodes: number[] = [];
    hierarchy.visit(models, (node) => nodes.push(node));
    checkBlockSize(times.length * (nodes.length * TRANSFORM_WIDTH + shapes.length) * 4, 'the clip');

    const baked = bakeTransformTracks(nodes, times, (frame, out) => {
      let slot = 0;
      hierarchy.visit(
        models,
        (_, transform) => writeTransform(out, slot++ * TRANSFORM_WIDTH, transform),
        take,
        moments[frame],
      );
    });
    const tracks = carried.withCopies(baked);
    shapes.forEach(({ object, property, saved, weightAt }, index) => {
      const channel = take.channels.get(object)?.get(property)?.[0];
      if (!channel) return;
      const values = Float32Array.from(moments, (moment) =>
        weightAt(channelValue(channel, moment, saved)),
      );
      tracks.push({ target: 'morph', index, times, values });
    });
    return tracks;
  };
  return { name: take.name, duration: end - start, source: context.ref(take.path), load };
}

import { bakeTransformTracks, type LazyClip, type Track } from '../../asset/model/clip';
import { decomposeMatrix, writeTransform } from '../../asset/model/transforms';
import { stemOf } from '../../files/paths';
import type { DecodeContext } from '../format';
import { sampleTimes } from '../shared/animation/curves';
import { Budget } from '../shared/budget';
import { childrenNamed, descendants } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { readChannel, type Channel } from './collada-channels';
import type { ColladaDocument } from './collada-document';
import { composeSteps, type PlacedNode } from './collada-nodes';
import { nameOf } from './collada-values';

/** Files state no rate. */
const SAMPLES_A_SECOND = 30;

/** What channels can drive. */
export interface Targets {
  placed: PlacedNode[];
  morphs: Map<string, number[]>;
}

function poseAt({ steps }: PlacedNode, channels: Channel[], time: number) {
  const posed = steps.map((step) => ({ ...step, numbers: step.numbers.slice() }));
  for (const channel of channels) {
    const numbers = posed.find(({ sid }) => sid === channel.sid)?.numbers;
    const value = channel.valueAt(time);
    if (numbers && channel.first + value.length <= numbers.length)
      numbers.set(value, channel.first);
  }
  return decomposeMatrix(composeSteps(posed));
}

function bakeTracks(
  channels: Channel[],
  { placed, morphs }: Targets,
  start: number,
  end: number,
): Track[] {
  const budget = new Budget('the clip');
  const sample = (driving: Channel[], width: number) => {
    const moments = sampleTimes(
      start,
      end,
      SAMPLES_A_SECOND,
      driving.map(({ times }) => times),
    );
    budget.spendNumbers(moments.length * width);
    return { moments, times: Float32Array.from(moments, (moment) => moment - start) };
  };
  const byNode = new Map<string | undefined, Channel[]>();
  for (const channel of channels) {
    if (!byNode.get(channel.id)?.push(channel)) byNode.set(channel.id, [channel]);
  }
  const nodeTracks = placed.flatMap((node, index) => {
    const driving = byNode.get(node.element.attributes.id);
    if (!driving) return [];
    const { moments, times } = sample(driving, 16 * (driving.length + node.steps.length));
    return bakeTransformTracks([index], times, (frame, out) =>
      writeTransform(out, 0, poseAt(node, driving, moments[frame])),
    );
  });
  const morphTracks = channels.flatMap((channel) =>
    (morphs.get(channel.address) ?? []).map((index): Track => {
      const { moments, times } = sample([channel], 2);
      return {
        target: 'morph',
        index,
        times,
        values: Float32Array.from(moments, (moment) => channel.valueAt(moment)[0]),
      };
    }),
  );
  return [...nodeTracks, ...morphTracks];
}

/** The clips of the file's library. Without one, all channels make one clip. */
export function readClips(
  context: DecodeContext,
  document: ColladaDocument,
  targets: Targets,
): LazyClip[] {
  const known = new Map<XmlNode, Channel[]>();
  const channelsOf = (animation: XmlNode) => {
    const channels =
      known.get(animation) ??
      descendants(animation)
        .filter(({ name }) => name === 'channel')
        .flatMap(
          (element) => context.attempt('a channel', () => readChannel(document, element)) ?? [],
        );
    known.set(animation, channels);
    return channels;
  };
  const createClip = (name: string, animations: XmlNode[], element: XmlNode): LazyClip[] => {
    const channels = [...new Set(animations)].flatMap(channelsOf);
    if (channels.length === 0) return [];
    const start = Number(element.attributes.start) || 0;
    const lastKey = channels.reduce(
      (last, { times }) => Math.max(last, times[times.length - 1]),
      start,
    );
    const end = Number(element.attributes.end) > start ? Number(element.attributes.end) : lastKey;
    return [
      {
        name,
        duration: end - start,
        source: context.ref(element.path),
        load: () => bakeTracks(channels, targets, start, end),
      },
    ];
  };

  const listed = document.library('animation_clips').flatMap((clip) => {
    const animations = childrenNamed(clip, 'instance_animation').flatMap(
      ({ attributes }) => document.find(attributes.url, 'animation') ?? [],
    );
    return createClip(nameOf(clip), animations, clip);
  });
  const all = document.library('animations');
  return listed.length > 0 || all.length === 0
    ? listed
    : createClip(stemOf(context.file.path), all, all[0]);
}

import { TRACK_WIDTHS, type LazyClip, type Track } from '../../../asset/model/clip';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import type { ClusterObject } from '../cluster/object';
import type { Hierarchy } from './hierarchy';

type Target = 'translation' | 'rotation' | 'scale';
const TARGETS = new Map<string, Target>([
  ['Translation', 'translation'],
  ['Rotation', 'rotation'],
  ['Scale', 'scale'],
]);
const STEPPED = 2;

interface Binding {
  channel: ClusterObject;
  target: Target;
  index: number;
  /** Unset for a constant channel. */
  times?: Float32Array;
}

function drivenNode(channel: ClusterObject, hierarchy: Hierarchy): number | undefined {
  const name = channel.text('m_name');
  const instance = channel.target('m_instanceObject');
  if (name !== 'm_currentPose') return hierarchy.named(name) ?? hierarchy.nodeOf(instance);
  const mesh = instance?.target('m_mesh');
  if (!instance || !mesh) return undefined;
  return hierarchy.bonesOf(mesh, hierarchy.carrierOf(instance))[channel.number('m_index')];
}

function readTrack({ channel, target, index }: Binding, times?: Float32Array): Track {
  const width = TRACK_WIDTHS[target];
  if (!times) {
    return { target, index, times: Float32Array.of(0), values: channel.floats('m_value', width) };
  }
  const values = channel.numbers('m_valueKeys');
  const count = Math.min(times.length, Math.floor(values.length / width));
  return {
    target,
    index,
    times: count === times.length ? times : times.subarray(0, count),
    values: values.subarray(0, count * width),
    stepped: channel.number('m_interp') === STEPPED,
  };
}

/** Reads a cluster's clips. Their channels share lists of times. */
export class ClipReader {
  private readonly times = new Map<number, Float32Array>();
  private readonly budget = new Budget('the key times');

  constructor(
    private readonly context: DecodeContext,
    private readonly hierarchy: Hierarchy,
  ) {}

  read(clip: ClusterObject): LazyClip | undefined {
    const channels = [...clip.objects('m_channels'), ...clip.objects('m_constantChannels')];
    const bindings = channels.flatMap((channel) => this.bind(channel) ?? []);
    if (bindings.length < channels.length) {
      const message = `${channels.length - bindings.length} channels move no node, and do not play`;
      this.context.report('info', 'unsupported', message, { field: clip.path });
    }
    if (bindings.length === 0) return undefined;

    let [start, end] = [Infinity, -Infinity];
    for (const { times } of bindings) {
      start = Math.min(start, times?.at(0) ?? Infinity);
      end = Math.max(end, times?.at(-1) ?? -Infinity);
    }
    if (start > end) {
      start = clip.number('m_constantChannelStartTime');
      end = clip.number('m_constantChannelEndTime');
    }
    return {
      name: baseName(this.context.file.path).replace(/(\.dae)?\.phyre$/i, ''),
      duration: end - start,
      source: this.context.ref(clip.path),
      load: () => loadTracks(bindings, start),
    };
  }

  private bind(channel: ClusterObject): Binding | undefined {
    const target = TARGETS.get(channel.text('m_keyType'));
    const index = target && drivenNode(channel, this.hierarchy);
    if (!target || index === undefined) return undefined;
    if (channel.member('m_value')) return { channel, target, index };
    const list = channel.target('m_times');
    return list && { channel, target, index, times: this.timesOf(list) };
  }

  private timesOf(list: ClusterObject): Float32Array {
    let times = this.times.get(list.address);
    if (!times) {
      times = list.numbers('m_timeKeys').subarray(0, list.number('m_keyCount'));
      this.budget.spendNumbers(times.buffer.byteLength / 4);
      this.times.set(list.address, times);
    }
    return times;
  }
}

/** Keys may begin minutes into the artist's timeline, so they are moved back by `start`. */
function loadTracks(bindings: Binding[], start: number): Track[] {
  const budget = new Budget('the clip');
  const shifted = new Map<Float32Array | undefined, Float32Array | undefined>();
  return bindings.map((binding) => {
    const { times } = binding;
    if (!shifted.has(times)) {
      shifted.set(
        times,
        times?.map((time) => time - start),
      );
    }
    const track = readTrack(binding, shifted.get(times));
    budget.spendNumbers(track.values.buffer.byteLength / 4);
    return track;
  });
}

import type { Clip } from '../../asset/model/clip';
import type { Channel } from './channels';
import type { Def, GltfDocument } from './document';
import { constantKeys, heldUntil, instantAt, withoutRepeats } from './keys';
import type { NodeTable } from './nodes';

const VISIBILITY = 'KHR_node_visibility';

export class AnimationWriter {
  private readonly inputs = new Map<Float32Array, number>();
  private readonly constants = new Map<string, number>();

  constructor(
    private readonly document: GltfDocument,
    private readonly nodes: NodeTable,
  ) {}

  write(clip: Clip, all: Channel[]): void {
    const channels = all
      .map((channel): Channel => ({ ...channel, ...withoutRepeats(channel) }))
      .filter((channel) => !this.changesNothing(channel));
    if (channels.length === 0) channels.push(this.stillChannel());

    // A glTF animation lasts until its last key.
    const end = clip.duration - instantAt(clip.duration);
    if (channels.every(({ times }) => times[times.length - 1] < end)) {
      Object.assign(channels[0], heldUntil(channels[0], clip.duration));
    }
    const { name, fps, loop, layer, events } = clip;
    this.document.add('animations', {
      name,
      channels: channels.map((channel, sampler) => ({ sampler, target: this.targetOf(channel) })),
      samplers: channels.map((channel) => ({
        input: this.inputOf(channel.times),
        output: this.outputOf(channel),
        interpolation: channel.stepped || channel.property === 'visible' ? 'STEP' : undefined,
      })),
      extras: { fps, loop, layer, events },
    });
  }

  /** Constant translations and rotations are kept, or an editor would reuse the previous clip's. */
  private changesNothing({ property, index, times, values }: Channel): boolean {
    if (times.length > 1) return false;
    if (property === 'visible') return values[0] === 1;
    return (
      property === 'scale' && this.nodes.transforms[index].scale.every((v, c) => v === values[c])
    );
  }

  /** An animation must have a channel. */
  private stillChannel(): Channel {
    const values = Float32Array.from(this.nodes.transforms[0].translation);
    return { property: 'translation', index: 0, ...constantKeys(values) };
  }

  private targetOf({ property, index }: Channel): Def {
    const { document } = this;
    const pointerTo = (pointer: string) => ({
      path: 'pointer',
      extensions: document.extension('KHR_animation_pointer', { pointer }),
    });
    if (property === 'color') {
      return pointerTo(`/materials/${index}/pbrMetallicRoughness/baseColorFactor`);
    }
    if (property !== 'visible') return { node: index, path: property };
    this.nodes.defs[index].extensions = document.extension(VISIBILITY, { visible: true });
    return pointerTo(`/nodes/${index}/extensions/${VISIBILITY}/visible`);
  }

  private inputOf(times: Float32Array): number {
    const input = this.inputs.get(times) ?? this.document.accessor(times, 1, { bounded: true });
    this.inputs.set(times, input);
    return input;
  }

  private outputOf({ property, times, values }: Channel): number {
    const { document } = this;
    if (property === 'weights') return document.sparseAccessor(values);
    if (property === 'visible') return document.accessor(Uint8Array.from(values), 1);
    const width = values.length / times.length;
    if (times.length > 1) return document.accessor(values, width);

    const key = values.join();
    const output = this.constants.get(key) ?? document.accessor(values, width);
    this.constants.set(key, output);
    return output;
  }
}

import type { Pixels } from '../../asset/model/image';
import type { BlendMode, Channel, TextureBinding } from '../../asset/model/material';

/** One channel of one of the model's textures. */
export interface ChannelSource {
  texture: number;
  channel: Channel;
  invert?: boolean;
}

/** How to make a glTF image from the model's textures. */
export interface Recipe {
  /** For red, green, blue and alpha. Null means that the channel is not read. */
  channels: (ChannelSource | null)[];
  finish?: keyof typeof FINISHES;
}

export const CHANNELS = ['r', 'g', 'b', 'a'] as const;

function rebuildZ(data: Uint8Array, at: number): void {
  const [x, y] = [data[at] / 127.5 - 1, data[at + 1] / 127.5 - 1];
  data[at + 2] = Math.round((Math.sqrt(Math.max(0, 1 - x * x - y * y)) + 1) * 127.5);
}

/** Light that is added looks most like full-strength colour that is as opaque as it is bright. */
function addAsBlend(data: Uint8Array, at: number): void {
  const brightest = Math.max(data[at], data[at + 1], data[at + 2]);
  for (let c = at; c < at + 3; c++) data[c] = brightest > 0 ? (data[c] * 255) / brightest : 0;
  data[at + 3] = (data[at + 3] * brightest) / 255;
}

/** Multiplying by grey is the same as covering with black that is as opaque as the grey is dark. */
function multiplyAsBlend(data: Uint8Array, at: number): void {
  const grey = (data[at] + data[at + 1] + data[at + 2]) / 3;
  data[at + 3] = (data[at + 3] * (255 - grey)) / 255;
  data.fill(0, at, at + 3);
}

const FINISHES = { rebuildZ, add: addAsBlend, multiply: multiplyAsBlend };

export function scalarSource(binding: TextureBinding | undefined, fallback: Channel = 'r') {
  if (!binding) return null;
  return { texture: binding.texture, channel: binding.channel ?? fallback, invert: binding.invert };
}

export function colorRecipe(color?: TextureBinding, opacity?: TextureBinding, blend?: BlendMode) {
  const own = CHANNELS.map((channel) => (color ? { texture: color.texture, channel } : null));
  const alpha = !blend || blend === 'opaque' ? null : (scalarSource(opacity, 'a') ?? own[3]);
  const finish = blend === 'add' || blend === 'multiply' ? blend : undefined;
  return { channels: own.with(3, alpha), finish } satisfies Recipe;
}

export function normalRecipe({ texture, normalChannels = 'rgb', greenDown }: TextureBinding) {
  const isWhole = normalChannels === 'rgb';
  return {
    channels: [
      { texture, channel: normalChannels === 'ag' ? 'a' : 'r' },
      { texture, channel: 'g', invert: greenDown },
      isWhole ? { texture, channel: 'b' } : null,
      null,
    ],
    finish: isWhole ? undefined : 'rebuildZ',
  } satisfies Recipe;
}

/** The texture that the recipe would only copy, if that is all that it does. */
export function copiedTexture({ channels, finish }: Recipe): number | undefined {
  const texture = channels.find((source) => source)?.texture;
  const isCopy = channels.every(
    (source, i) =>
      !source || (source.texture === texture && source.channel === CHANNELS[i] && !source.invert),
  );
  return isCopy && !finish ? texture : undefined;
}

function copyChannel(from: Pixels, source: ChannelSource, to: Pixels, channel: number): void {
  const offset = CHANNELS.indexOf(source.channel);
  const flip = source.invert ? 255 : 0;
  for (let y = 0, at = channel; y < to.height; y++) {
    const row = Math.floor((y * from.height) / to.height) * from.width;
    for (let x = 0; x < to.width; x++, at += 4) {
      to.data[at] = from.data[(row + Math.floor((x * from.width) / to.width)) * 4 + offset] ^ flip;
    }
  }
}

/** The image is as large as the largest of its sources. Channels without one are full. */
export function followRecipe({ channels, finish }: Recipe, textures: Map<number, Pixels>): Pixels {
  const largest = [...textures.values()].reduce((a, b) => (b.data.length > a.data.length ? b : a));
  const result = { ...largest, data: new Uint8Array(largest.data.length).fill(255) };
  channels.forEach((source, channel) => {
    const pixels = source && textures.get(source.texture);
    if (source && pixels) copyChannel(pixels, source, result, channel);
  });
  for (let at = 0; finish && at < result.data.length; at += 4) FINISHES[finish](result.data, at);
  return result;
}

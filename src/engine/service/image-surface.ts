import type { Image, Pixels } from '../../asset/model/image';
import { decodeTexels, toBytes } from '../../pixels/decode-pixels';

export type ChannelView = 'rgba' | 'rgb' | 'r' | 'g' | 'b' | 'a';

export interface SurfaceChoice {
  layer: number;
  mip: number;
  channels: ChannelView;
}

/** One channel alone shows as grey. */
function isolate(pixels: Pixels, channels: ChannelView): Pixels {
  if (channels === 'rgba') return pixels;
  const data = pixels.data.slice();
  const channel = channels === 'rgb' ? -1 : 'rgba'.indexOf(channels);
  for (let at = 0; at < data.length; at += 4) {
    if (channel >= 0) data[at] = data[at + 1] = data[at + 2] = data[at + channel];
    data[at + 3] = 255;
  }
  return { ...pixels, data };
}

/** A surface for the image view: what to show, and the exact texels for the read-out. */
export async function imageSurface(image: Image, choice: SurfaceChoice) {
  const layer = Math.min(choice.layer, image.layers.length - 1);
  const texels = await decodeTexels(image, layer, Math.min(choice.mip, image.mipCount - 1));
  return { info: image, texels, shown: isolate(toBytes(texels), choice.channels) };
}

import type { Pixels } from '../asset/model/image';

/** Shrinks by the least whole factor that brings both sides within `maxSide`, averaging texels. */
export function shrinkToFit(pixels: Pixels, maxSide: number): Pixels {
  const factor = Math.ceil(Math.max(pixels.width, pixels.height) / maxSide);
  if (factor <= 1) return pixels;
  const width = Math.ceil(pixels.width / factor);
  const height = Math.ceil(pixels.height / factor);
  const { data } = pixels;
  const averages = new Uint8Array(width * height * 4);
  for (let top = 0, to = 0; top < pixels.height; top += factor) {
    const bottom = Math.min(top + factor, pixels.height);
    for (let left = 0; left < pixels.width; left += factor, to += 4) {
      const columns = Math.min(factor, pixels.width - left);
      let [red, green, blue, alpha] = [0, 0, 0, 0];
      for (let y = top; y < bottom; y++) {
        const start = (y * pixels.width + left) * 4;
        for (let at = start; at < start + columns * 4; at += 4) {
          red += data[at];
          green += data[at + 1];
          blue += data[at + 2];
          alpha += data[at + 3];
        }
      }
      const count = columns * (bottom - top);
      averages[to] = red / count + 0.5;
      averages[to + 1] = green / count + 0.5;
      averages[to + 2] = blue / count + 0.5;
      averages[to + 3] = alpha / count + 0.5;
    }
  }
  return { width, height, data: averages };
}

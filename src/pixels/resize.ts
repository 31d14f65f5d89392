import type { Pixels } from '../asset/model/image';

/** Shrinks by the least whole factor that brings both sides within `maxSide`, averaging texels. */
export function shrinkToFit(pixels: Pixels, maxSide: number): Pixels {
  const factor = Math.ceil(Math.max(pixels.width, pixels.height) / maxSide);
  if (factor <= 1) return pixels;
  const width = Math.ceil(pixels.width / factor);
  const height = Math.ceil(pixels.height / factor);
  const sums = new Uint32Array(width * height * 4);
  const counts = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < pixels.height; y++) {
    const row = Math.floor(y / factor) * width;
    for (let x = 0; x < pixels.width; x++) {
      const texel = row + Math.floor(x / factor);
      counts[texel]++;
      for (let c = 0; c < 4; c++) sums[texel * 4 + c] += pixels.data[from++];
    }
  }
  const averages = new Uint8Array(sums.length);
  for (let i = 0; i < sums.length; i++) averages[i] = sums[i] / counts[i >> 2] + 0.5;
  return { width, height, data: averages };
}

import type { ImageRegion, Pixels } from '../asset/model/image';

/** The texels of a region. It keeps at least one, whatever its sides say. */
export function cropPixels(pixels: Pixels, { left, top, right, bottom }: ImageRegion): Pixels {
  const range = (from: number, to: number, size: number) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)].map(
      (side) => Math.round(side * size) || 0,
    );
    const start = Math.max(0, Math.min(size - 1, low));
    return [start, Math.max(1, Math.min(size, high) - start)];
  };
  const [x, width] = range(left, right, pixels.width);
  const [y, height] = range(top, bottom, pixels.height);
  const data = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * pixels.width + x) * 4;
    data.set(pixels.data.subarray(start, start + width * 4), row * width * 4);
  }
  return { width, height, data };
}

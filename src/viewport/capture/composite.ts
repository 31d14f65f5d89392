import type { Vec3 } from '../../asset/model/vectors';

export interface Tile {
  left: number;
  top: number;
  width: number;
  height: number;
  /** As WebGL gives them: the bottom row first, and colour already multiplied by alpha. */
  pixels: Uint8Array;
}

interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/**
 * Copies a tile into a picture, over `background` if there is one. Added light has colour but no
 * alpha, which a file cannot hold, so without a background its brightness becomes its alpha.
 */
export function compositeTile(picture: Picture, tile: Tile, background?: Vec3): void {
  const { data } = picture;
  const { pixels } = tile;
  const width = Math.min(tile.width, picture.width - tile.left);
  const height = Math.min(tile.height, picture.height - tile.top);
  for (let y = 0; y < height; y++) {
    let from = (tile.height - 1 - y) * tile.width * 4;
    let to = ((tile.top + y) * picture.width + tile.left) * 4;
    for (let x = 0; x < width; x++, from += 4, to += 4) {
      const coverage = pixels[from + 3];
      const alpha = background
        ? 255
        : Math.max(coverage, pixels[from], pixels[from + 1], pixels[from + 2]);
      for (let channel = 0; channel < 3; channel++) {
        const color = pixels[from + channel];
        data[to + channel] = background
          ? color + (background[channel] * (255 - coverage)) / 255
          : (color * 255) / alpha;
      }
      data[to + 3] = alpha;
    }
  }
}

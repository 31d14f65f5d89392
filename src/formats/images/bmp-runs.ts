const END_OF_ROW = 0;
const END_OF_PICTURE = 1;
const JUMP = 2;

/** Unpacks RLE4 or RLE8 to one palette index a texel. Texels that are jumped over stay 0. */
export function unpackBmpRuns(data: Uint8Array, width: number, height: number, depth: number) {
  const indices = new Uint8Array(width * height);
  let x = 0;
  let y = 0;
  const put = (byte: number, position: number) => {
    const nibble = position % 2 === 0 ? byte >> 4 : byte & 15;
    if (x < width) indices[y * width + x] = depth === 4 ? nibble : byte;
    x++;
  };

  let at = 0;
  while (at + 1 < data.length && y < height) {
    const count = data[at++];
    const code = data[at++];
    if (count > 0) {
      for (let i = 0; i < count; i++) put(code, i);
    } else if (code === END_OF_PICTURE) {
      return { indices, isComplete: true };
    } else if (code === END_OF_ROW) {
      x = 0;
      y++;
    } else if (code === JUMP) {
      x += data[at++];
      y += data[at++];
    } else {
      for (let i = 0; i < code; i++) put(data[at + ((i * depth) >> 3)], i);
      at += Math.ceil((code * depth) / 16) * 2;
    }
  }
  return { indices, isComplete: y >= height || (y === height - 1 && x >= width) };
}

/** The bits of red, green, blue and alpha in a little-endian texel. A channel may have none. */
export type ChannelMasks = readonly [number, number, number, number];

/** Returns a function that writes one packed texel as RGBA, each field stretched to 0 to 255. */
export function maskUnpacker(masks: ChannelMasks) {
  const shifts = masks.map((mask) => (mask === 0 ? 0 : 31 - Math.clz32(mask & -mask)));
  const scales = masks.map((mask, c) => (mask === 0 ? 0 : 255 / (mask >>> shifts[c])));
  return (packed: number, out: Uint8Array, at: number): void => {
    for (let c = 0; c < 4; c++) out[at + c] = ((packed & masks[c]) >>> shifts[c]) * scales[c] + 0.5;
    if (masks[3] === 0) out[at + 3] = 255;
  };
}

/** A little-endian number of one to four bytes. */
export function readPacked(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value |= bytes[at + i] << (8 * i);
  return value >>> 0;
}

const BYTE_MASKS = [0xff, 0xff00, 0xff0000, 0xff000000];

/** The usual case, in which each channel is one whole byte. `alpha` is -1 if there is none. */
function unpackBytes(bytes: Uint8Array, size: number, [red, green, blue, alpha]: number[]) {
  const texels = new Uint32Array(Math.floor(bytes.length / size));
  for (let i = 0, at = 0; i < texels.length; i++, at += size) {
    const opacity = alpha < 0 ? 255 : bytes[at + alpha];
    texels[i] =
      bytes[at + red] | (bytes[at + green] << 8) | (bytes[at + blue] << 16) | (opacity << 24);
  }
  return new Uint8Array(texels.buffer);
}

/** Unpacks tightly packed texels of `size` bytes each. */
export function unpackMasked(bytes: Uint8Array, size: number, masks: ChannelMasks): Uint8Array {
  const places = masks.map((mask) => BYTE_MASKS.slice(0, size).indexOf(mask));
  if (places.every((place, c) => place >= 0 || (c === 3 && masks[c] === 0)))
    return unpackBytes(bytes, size, places);
  const count = Math.floor(bytes.length / size);
  const rgba = new Uint8Array(count * 4);
  const unpack = maskUnpacker(masks);
  for (let i = 0; i < count; i++) unpack(readPacked(bytes, i * size, size), rgba, i * 4);
  return rgba;
}

/** Writers that do not use the alpha channel often leave it 0. Nobody means an invisible image. */
export function makeOpaqueIfAlphaUnused(rgba: Uint8Array): void {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] !== 0) return;
  for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
}

/** One byte for each texel becomes RGBA, by a palette of 256 such colours. */
export function lookUpColors(indices: Uint8Array, palette: Uint8Array): Uint8Array {
  const colors = new Uint32Array(palette.buffer);
  const texels = new Uint32Array(indices.length);
  for (let i = 0; i < indices.length; i++) texels[i] = colors[indices[i]];
  return new Uint8Array(texels.buffer);
}

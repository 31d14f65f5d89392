/** Writes the 16 RGBA texels of the block at `at`, row by row. */
export type BlockDecoder<A> = (at: number, texels: A) => void;

const colors = new Uint8Array(16);
const levels = new Uint8Array(8);

function expand565(packed: number, at: number): void {
  const [red, green, blue] = [packed >> 11, (packed >> 5) & 0x3f, packed & 0x1f];
  colors[at] = (red << 3) | (red >> 2);
  colors[at + 1] = (green << 2) | (green >> 4);
  colors[at + 2] = (blue << 3) | (blue >> 2);
  colors[at + 3] = 255;
}

function decodeColors(data: Uint8Array, at: number, texels: Uint8Array, mayCutOut: boolean): void {
  const first = data[at] | (data[at + 1] << 8);
  const second = data[at + 2] | (data[at + 3] << 8);
  const cutsOut = mayCutOut && first <= second;
  expand565(first, 0);
  expand565(second, 4);
  for (let c = 0; c < 4; c++) {
    const a = colors[c];
    const b = colors[4 + c];
    colors[8 + c] = cutsOut ? (a + b) / 2 : (2 * a + b + 1) / 3;
    colors[12 + c] = cutsOut ? 0 : (a + 2 * b + 1) / 3;
  }
  for (let texel = 0; texel < 16; texel++) {
    const color = ((data[at + 4 + (texel >> 2)] >> ((texel & 3) * 2)) & 3) * 4;
    for (let c = 0; c < 4; c++) texels[texel * 4 + c] = colors[color + c];
  }
}

/** A signed byte, from -127 to 127, moved to the range 0 to 255. */
function unsign(byte: number): number {
  return ((Math.max((byte << 24) >> 24, -127) + 127) * 255) / 254;
}

function decodeChannel(
  data: Uint8Array,
  at: number,
  texels: Uint8Array,
  channel: number,
  signed: boolean,
): void {
  const a = signed ? unsign(data[at]) : data[at];
  const b = signed ? unsign(data[at + 1]) : data[at + 1];
  const steps = a > b ? 7 : 5;
  levels[0] = Math.round(a);
  levels[1] = Math.round(b);
  levels[6] = 0;
  levels[7] = 255;
  for (let i = 1; i < steps; i++) levels[i + 1] = Math.round(((steps - i) * a + i * b) / steps);
  for (let texel = 0; texel < 16; texel++) {
    const byte = at + 2 + ((texel * 3) >> 3);
    const level = ((data[byte] | (data[byte + 1] << 8)) >> ((texel * 3) & 7)) & 7;
    texels[texel * 4 + channel] = levels[level];
  }
}

export function bc1Decoder(data: Uint8Array): BlockDecoder<Uint8Array> {
  return (at, texels) => decodeColors(data, at, texels, true);
}

export function bc2Decoder(data: Uint8Array): BlockDecoder<Uint8Array> {
  return (at, texels) => {
    decodeColors(data, at + 8, texels, false);
    for (let texel = 0; texel < 16; texel++) {
      texels[texel * 4 + 3] = ((data[at + (texel >> 1)] >> ((texel & 1) * 4)) & 15) * 17;
    }
  };
}

export function bc3Decoder(data: Uint8Array): BlockDecoder<Uint8Array> {
  return (at, texels) => {
    decodeColors(data, at + 8, texels, false);
    decodeChannel(data, at, texels, 3, false);
  };
}

/** The one channel shows as grey. */
export function bc4Decoder(data: Uint8Array, signed: boolean): BlockDecoder<Uint8Array> {
  return (at, texels) => {
    decodeChannel(data, at, texels, 0, signed);
    for (let i = 0; i < 64; i += 4) {
      texels[i + 1] = texels[i + 2] = texels[i];
      texels[i + 3] = 255;
    }
  };
}

export function bc5Decoder(data: Uint8Array, signed: boolean): BlockDecoder<Uint8Array> {
  return (at, texels) => {
    decodeChannel(data, at, texels, 0, signed);
    decodeChannel(data, at + 8, texels, 1, signed);
    for (let i = 0; i < 64; i += 4) {
      texels[i + 2] = 0;
      texels[i + 3] = 255;
    }
  };
}

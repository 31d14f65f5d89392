// Format reference: https://www.w3.org/TR/png-3/
// The PNG packages inflate without a bound, or misread interlaced pictures of under 8 bits.
import { inflate } from '../binary/compression/inflate';
import { FormatError } from '../binary/format-error';
import { ByteCursor, concatBytes, viewOf } from '../binary/struct/byte-cursor';
import { u32be } from '../binary/struct/scalars';

const PALETTE = 3;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass, and its steps across and down. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

type Chunks = Map<string, Uint8Array[]>;
/** Writes `count` texels of a row as RGBA, from `at` and `step` bytes apart. */
type RowWriter = (row: Uint8Array, count: number, at: number, step: number) => void;

function chunksOf(bytes: Uint8Array): Chunks {
  const chunks: Chunks = new Map();
  const cursor = new ByteCursor(bytes).fork(8);
  while (cursor.remaining > 0) {
    const length = u32be.read(cursor);
    const type = String.fromCharCode(...cursor.take(4));
    const namesakes = chunks.get(type) ?? [];
    namesakes.push(cursor.take(length + 4).subarray(0, length));
    chunks.set(type, namesakes);
  }
  return chunks;
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** Undoes a row's filter in place. A texel's left neighbour lies `back` bytes before it. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, back: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let i = back; i < length; i++) row[i] += row[i - back];
  } else if (filter === 2) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === 3) {
    for (let i = 0; i < back; i++) row[i] += above[i] >> 1;
    for (let i = back; i < length; i++) row[i] += (row[i - back] + above[i]) >> 1;
  } else if (filter === 4) {
    for (let i = 0; i < back; i++) row[i] += above[i];
    for (let i = back; i < length; i++) row[i] += paeth(row[i - back], above[i], above[i - back]);
  } else if (filter !== 0) {
    throw new FormatError(`a row has the unknown filter ${filter}`);
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[index * 2] << 8) | row[index * 2 + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function paletteWriter(rgba: Uint8Array, depth: number, chunks: Chunks): RowWriter {
  const palette = chunks.get('PLTE')?.[0];
  if (!palette) throw new FormatError('its palette is missing');
  const alphas = chunks.get('tRNS')?.[0];
  const colors = new Uint32Array(256).map((_, index) => {
    const [red = 0, green = 0, blue = 0] = palette.subarray(index * 3, index * 3 + 3);
    return red | (green << 8) | (blue << 16) | ((alphas?.at(index) ?? 255) << 24);
  });
  const texels = new Uint32Array(rgba.buffer);
  return (row, count, at, step) => {
    for (let x = 0; x < count; x++, at += step) texels[at >> 2] = colors[sampleAt(row, x, depth)];
  };
}

function colorWriter(rgba: Uint8Array, depth: number, channels: number, chunks: Chunks): RowWriter {
  const isGrey = channels < 3;
  const hasAlpha = channels % 2 === 0;
  const scale = 255 / (2 ** depth - 1);
  const key = chunks.get('tRNS')?.[0];
  const [keyRed, keyGreen, keyBlue] = [0, 1, 2].map((channel) =>
    key ? sampleAt(key, isGrey ? 0 : channel, 16) : -1,
  );
  return (row, count, at, step) => {
    if (depth === 8 && channels === 4 && step === 4) return rgba.set(row, at);
    for (let from = 0; from < count * channels; from += channels, at += step) {
      const red = sampleAt(row, from, depth);
      const green = isGrey ? red : sampleAt(row, from + 1, depth);
      const blue = isGrey ? red : sampleAt(row, from + 2, depth);
      rgba[at] = red * scale + 0.5;
      rgba[at + 1] = green * scale + 0.5;
      rgba[at + 2] = blue * scale + 0.5;
      if (hasAlpha) rgba[at + 3] = sampleAt(row, from + channels - 1, depth) * scale + 0.5;
      else rgba[at + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
    }
  };
}

/** The RGBA of a file whose header has been checked. No more is inflated than its rows take. */
export function decodePngTexels(bytes: Uint8Array): Uint8Array {
  const chunks = chunksOf(bytes);
  const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
  const [depth, colorType, , , interlace] = bytes.subarray(24, 29);
  const bits = depth * CHANNELS[colorType];
  const passes = (interlace ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const count = Math.ceil((width - left) / across);
    const rows = count > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, count, rows, rowBytes: Math.ceil((count * bits) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  const pieces = chunks.get('IDAT') ?? [];
  const packed = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  const filtered = inflate(packed, 'zlib', size, 'ignore');

  const rgba = new Uint8Array(width * height * 4);
  const writeRow =
    colorType === PALETTE
      ? paletteWriter(rgba, depth, chunks)
      : colorWriter(rgba, depth, CHANNELS[colorType], chunks);
  let at = 0;
  for (const { left, top, across, down, count, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, at += rowBytes + 1) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      unfilter(filtered[at], row, above, Math.ceil(bits / 8));
      writeRow(row, count, ((top + y * down) * width + left) * 4, across * 4);
      above = row;
    }
  }
  return rgba;
}

import type { BlockDecoder } from './bc1-to-bc5';
import { BlockBits } from './block-bits';
import { interpolate, isAnchor, subsetOf, WEIGHTS } from './bptc-tables';

/** How many bits a mode spends on each thing. */
interface Mode {
  subsets: number;
  partition?: number;
  rotation?: number;
  selector?: number;
  color: number;
  alpha?: number;
  /** An extra lowest bit for each endpoint, or one that a subset's two endpoints share. */
  lowBit?: 'endpoint' | 'subset';
  index: number;
  secondIndex?: number;
}

const MODES: (Mode | undefined)[] = [
  { subsets: 3, partition: 4, color: 4, lowBit: 'endpoint', index: 3 },
  { subsets: 2, partition: 6, color: 6, lowBit: 'subset', index: 3 },
  { subsets: 3, partition: 6, color: 5, index: 2 },
  { subsets: 2, partition: 6, color: 7, lowBit: 'endpoint', index: 2 },
  { subsets: 1, rotation: 2, selector: 1, color: 5, alpha: 6, index: 2, secondIndex: 3 },
  { subsets: 1, rotation: 2, color: 7, alpha: 8, index: 2, secondIndex: 2 },
  { subsets: 1, color: 7, alpha: 7, lowBit: 'endpoint', index: 4 },
  { subsets: 2, partition: 6, color: 5, alpha: 5, lowBit: 'endpoint', index: 2 },
];

const endpoints = new Int32Array(6 * 4);
const firstWeights = new Uint8Array(16);
const secondWeights = new Uint8Array(16);

function readEndpoints(bits: BlockBits, mode: Mode): void {
  const count = mode.subsets * 2;
  for (let channel = 0; channel < 4; channel++) {
    const width = channel < 3 ? mode.color : (mode.alpha ?? 0);
    for (let point = 0; point < count; point++) endpoints[point * 4 + channel] = bits.read(width);
  }
  const extra = mode.lowBit ? 1 : 0;
  let lowBit = 0;
  for (let point = 0; point < count; point++) {
    if (mode.lowBit === 'endpoint' || point % 2 === 0) lowBit = bits.read(extra);
    for (let channel = 0; channel < 4; channel++) {
      const stored = channel < 3 ? mode.color : mode.alpha;
      const at = point * 4 + channel;
      const width = (stored ?? 0) + extra;
      const value = ((endpoints[at] << extra) | lowBit) << (8 - width);
      endpoints[at] = stored ? value | (value >> width) : 255;
    }
  }
}

function readWeights(
  bits: BlockBits,
  width: number,
  mode: Mode,
  partition: number,
  out: Uint8Array,
) {
  for (let texel = 0; texel < 16; texel++) {
    const anchor = isAnchor(mode.subsets, partition, texel);
    out[texel] = WEIGHTS[width][bits.read(anchor ? width - 1 : width)];
  }
}

export function bc7Decoder(data: Uint8Array): BlockDecoder<Uint8Array> {
  const bits = new BlockBits(data);
  return (at, texels) => {
    bits.begin(at);
    let modeNumber = 0;
    while (modeNumber < 8 && bits.read(1) === 0) modeNumber++;
    const mode = MODES[modeNumber];
    if (!mode) {
      texels.fill(0);
      return;
    }
    const partition = bits.read(mode.partition ?? 0);
    const rotation = bits.read(mode.rotation ?? 0);
    const swapped = bits.read(mode.selector ?? 0) === 1;
    readEndpoints(bits, mode);
    readWeights(bits, mode.index, mode, partition, firstWeights);
    if (mode.secondIndex) readWeights(bits, mode.secondIndex, mode, partition, secondWeights);
    const colorWeights = swapped ? secondWeights : firstWeights;
    const alphaWeights = mode.secondIndex && !swapped ? secondWeights : firstWeights;

    for (let texel = 0; texel < 16; texel++) {
      const low = subsetOf(mode.subsets, partition, texel) * 8;
      for (let channel = 0; channel < 4; channel++) {
        const weight = (channel < 3 ? colorWeights : alphaWeights)[texel];
        // A rotation trades alpha with one of the colour channels.
        let place = channel;
        if (rotation > 0 && channel === 3) place = rotation - 1;
        else if (channel === rotation - 1) place = 3;
        const [a, b] = [endpoints[low + channel], endpoints[low + 4 + channel]];
        texels[texel * 4 + place] = interpolate(a, b, weight);
      }
    }
  };
}

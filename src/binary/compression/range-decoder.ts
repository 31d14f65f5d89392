import { FormatError } from '../format-error';

const PROBABILITY_BITS = 11;
const CERTAIN = 1 << PROBABILITY_BITS;
const ADAPTATION_BITS = 5;
const REFILL_BELOW = 2 ** 24;

/** Adaptive probabilities for `count` bits, all even at first. */
export function createProbabilities(count: number): Uint16Array {
  return new Uint16Array(count).fill(CERTAIN / 2);
}

/** The arithmetic coder under LZMA. */
export class RangeDecoder {
  private range = 0xffffffff;
  private code = 0;
  private position = 0;

  constructor(private readonly input: Uint8Array) {
    for (let i = 0; i < 5; i++) this.shiftIn();
  }

  bit(probabilities: Uint16Array, index: number): number {
    const probability = probabilities[index];
    const bound = (this.range >>> PROBABILITY_BITS) * probability;
    const bit = this.code < bound ? 0 : 1;
    if (bit === 0) {
      this.range = bound;
      probabilities[index] = probability + ((CERTAIN - probability) >> ADAPTATION_BITS);
    } else {
      this.range -= bound;
      this.code -= bound;
      probabilities[index] = probability - (probability >> ADAPTATION_BITS);
    }
    this.refill();
    return bit;
  }

  /** A number of `bits` bits, the highest first, each with probabilities that depend on those before. */
  tree(probabilities: Uint16Array, base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = (node << 1) | this.bit(probabilities, base + node);
    return node - (1 << bits);
  }

  /** The same, the lowest bit first. */
  reversedTree(probabilities: Uint16Array, base: number, bits: number): number {
    const value = this.tree(probabilities, base, bits);
    let reversed = 0;
    for (let i = 0; i < bits; i++) reversed = (reversed << 1) | ((value >> i) & 1);
    return reversed;
  }

  directBits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      this.range >>>= 1;
      const bit = this.code < this.range ? 0 : 1;
      this.code -= bit * this.range;
      value = value * 2 + bit;
      this.refill();
    }
    return value;
  }

  private refill(): void {
    if (this.range >= REFILL_BELOW) return;
    this.range *= 256;
    this.shiftIn();
  }

  private shiftIn(): void {
    if (this.position >= this.input.length) throw new FormatError('the LZMA data is cut short');
    this.code = ((this.code << 8) | this.input[this.position++]) >>> 0;
  }
}

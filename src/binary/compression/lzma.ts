// The LZMA packages for JavaScript allocate whatever dictionary a file asks for, and count their
// position in BigInts or pairs of doubles. Here the output is the dictionary.
import { FormatError } from '../format-error';
import { evenOdds, RangeDecoder } from './range-decoder';
import { allocateUnpacked, checkUnpackedSize, copyMatch } from './unpacked-size';

/** A byte of settings, then the size of the dictionary. */
export const LZMA_PROPERTY_BYTES = 5;
const MAX_RATIO = 2 ** 13;
const STATES = 12;
/** States below this one follow a literal. */
const AFTER_MATCH = 7;
const MOST_PHASES = 16;
const LITERAL_ODDS = 0x300;
const SHORTEST_MATCH = 2;
const FIRST_SLOT_WITH_EVEN_BITS = 14;
const END_MARKER = 2 ** 32;

function lengthReader(coder: RangeDecoder): (phase: number) => number {
  const band = evenOdds(2);
  const short = evenOdds(MOST_PHASES * 8);
  const medium = evenOdds(MOST_PHASES * 8);
  const long = evenOdds(256);
  return (phase) => {
    if (!coder.bit(band, 0)) return SHORTEST_MATCH + coder.tree(short, phase * 8, 3);
    if (!coder.bit(band, 1)) return SHORTEST_MATCH + 8 + coder.tree(medium, phase * 8, 3);
    return SHORTEST_MATCH + 16 + coder.tree(long, 0, 8);
  };
}

function distanceReader(coder: RangeDecoder): (length: number) => number {
  const slots = evenOdds(4 * 64);
  const near = evenOdds(128);
  const lowBits = evenOdds(16);
  return (length) => {
    const slot = coder.tree(slots, Math.min(length - SHORTEST_MATCH, 3) * 64, 6);
    if (slot < 4) return slot + 1;
    const bits = (slot >> 1) - 1;
    const base = ((2 | (slot & 1)) << bits) >>> 0;
    if (slot < FIRST_SLOT_WITH_EVEN_BITS) {
      return base + coder.reversedTree(near, base - slot, bits) + 1;
    }
    return base + coder.evenBits(bits - 4) * 16 + coder.reversedTree(lowBits, 0, 4) + 1;
  };
}

/** After a match, the byte that would have gone on with it guides the odds while it agrees. */
function guidedLiteral(coder: RangeDecoder, odds: Uint16Array, base: number, guide: number) {
  let node = 1;
  let agrees = true;
  for (let shift = 7; shift >= 0; shift--) {
    const expected = (guide >> shift) & 1;
    const bit = coder.bit(odds, base + node + (agrees ? (1 + expected) << 8 : 0));
    agrees &&= bit === expected;
    node = (node << 1) | bit;
  }
  return node & 0xff;
}

/**
 * Unpacks a raw stream, with or without an end marker, which must come to exactly `size` bytes.
 * `properties` are the five bytes that usually come before it.
 */
export function unpackLzma(properties: Uint8Array, packed: Uint8Array, size: number): Uint8Array {
  const settings = properties[0];
  if (!(settings < 9 * 5 * 5)) throw new FormatError('expected LZMA properties');
  const contextBits = settings % 9;
  const positionMask = (1 << (Math.floor(settings / 9) % 5)) - 1;
  const phaseMask = (1 << Math.floor(settings / 45)) - 1;

  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  const coder = new RangeDecoder(packed);
  const literals = evenOdds((LITERAL_ODDS << contextBits) * (positionMask + 1));
  const isMatch = evenOdds(STATES * MOST_PHASES);
  const isLongRepeat = evenOdds(STATES * MOST_PHASES);
  const isRepeat = evenOdds(STATES);
  const isOlder = evenOdds(STATES * 3);
  const matchLength = lengthReader(coder);
  const repeatLength = lengthReader(coder);
  const readDistance = distanceReader(coder);
  const recent = [1, 1, 1, 1];
  let state = 0;
  let at = 0;

  while (at < size) {
    const phase = at & phaseMask;
    const followsLiteral = state < AFTER_MATCH;
    if (!coder.bit(isMatch, state * MOST_PHASES + phase)) {
      const previous = at > 0 ? output[at - 1] >> (8 - contextBits) : 0;
      const base = LITERAL_ODDS * (((at & positionMask) << contextBits) + previous);
      output[at] = followsLiteral
        ? coder.tree(literals, base, 8)
        : guidedLiteral(coder, literals, base, output[at - recent[0]]);
      at++;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }

    let age = 0;
    let length = 1;
    if (coder.bit(isRepeat, state)) {
      while (age < 3 && coder.bit(isOlder, state * 3 + age)) age++;
      const isLong = age > 0 || coder.bit(isLongRepeat, state * MOST_PHASES + phase);
      if (isLong) length = repeatLength(phase);
      state = !followsLiteral ? 11 : isLong ? 8 : 9;
    } else {
      length = matchLength(phase);
      age = 3;
      recent[age] = readDistance(length);
      state = followsLiteral ? 7 : 10;
    }
    const distance = recent[age];
    if (distance === END_MARKER) break;
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    copyMatch(output, at, distance, length);
    at += length;
  }
  checkUnpackedSize(at, size);
  return output;
}

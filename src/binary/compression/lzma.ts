// The LZMA packages for JavaScript allocate whatever dictionary a file asks for, and count their
// position in BigInts or pairs of doubles. Here the output is the dictionary.
import { FormatError } from '../format-error';
import { createProbabilities, RangeDecoder } from './range-decoder';
import { allocateUnpacked, checkUnpackedSize, copyMatch } from './unpacked-size';

/** A byte of settings, then the size of the dictionary. */
export const LZMA_PROPERTY_BYTES = 5;
const MAX_RATIO = 2 ** 13;
const STATES = 12;
/** States below this one follow a literal. */
const AFTER_MATCH = 7;
const MAX_POSITION_STATES = 16;
const LITERAL_PROBABILITIES = 0x300;
const MIN_MATCH_LENGTH = 2;
const FIRST_SLOT_WITH_DIRECT_BITS = 14;
const END_MARKER = 2 ** 32;

function lengthReader(coder: RangeDecoder): (positionState: number) => number {
  const band = createProbabilities(2);
  const short = createProbabilities(MAX_POSITION_STATES * 8);
  const medium = createProbabilities(MAX_POSITION_STATES * 8);
  const long = createProbabilities(256);
  return (positionState) => {
    if (!coder.bit(band, 0)) return MIN_MATCH_LENGTH + coder.tree(short, positionState * 8, 3);
    if (!coder.bit(band, 1)) return MIN_MATCH_LENGTH + 8 + coder.tree(medium, positionState * 8, 3);
    return MIN_MATCH_LENGTH + 16 + coder.tree(long, 0, 8);
  };
}

function distanceReader(coder: RangeDecoder): (length: number) => number {
  const slots = createProbabilities(4 * 64);
  const near = createProbabilities(128);
  const lowBits = createProbabilities(16);
  return (length) => {
    const slot = coder.tree(slots, Math.min(length - MIN_MATCH_LENGTH, 3) * 64, 6);
    if (slot < 4) return slot + 1;
    const bits = (slot >> 1) - 1;
    const base = ((2 | (slot & 1)) << bits) >>> 0;
    if (slot < FIRST_SLOT_WITH_DIRECT_BITS) {
      return base + coder.reversedTree(near, base - slot, bits) + 1;
    }
    return base + coder.directBits(bits - 4) * 16 + coder.reversedTree(lowBits, 0, 4) + 1;
  };
}

/** A literal after a match uses the next byte of that match as context, until a bit differs. */
function matchedLiteral(
  coder: RangeDecoder,
  probabilities: Uint16Array,
  base: number,
  matchByte: number,
) {
  let node = 1;
  let agrees = true;
  for (let shift = 7; shift >= 0; shift--) {
    const expected = (matchByte >> shift) & 1;
    const bit = coder.bit(probabilities, base + node + (agrees ? (1 + expected) << 8 : 0));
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
  const positionStateMask = (1 << Math.floor(settings / 45)) - 1;

  const output = allocateUnpacked(packed.length, size, MAX_RATIO);
  const coder = new RangeDecoder(packed);
  const literals = createProbabilities((LITERAL_PROBABILITIES << contextBits) * (positionMask + 1));
  const isMatch = createProbabilities(STATES * MAX_POSITION_STATES);
  const isLongRepeat = createProbabilities(STATES * MAX_POSITION_STATES);
  const isRepeat = createProbabilities(STATES);
  const isOlder = createProbabilities(STATES * 3);
  const matchLength = lengthReader(coder);
  const repeatLength = lengthReader(coder);
  const readDistance = distanceReader(coder);
  const recent = [1, 1, 1, 1];
  let state = 0;
  let at = 0;

  while (at < size) {
    const positionState = at & positionStateMask;
    const followsLiteral = state < AFTER_MATCH;
    if (!coder.bit(isMatch, state * MAX_POSITION_STATES + positionState)) {
      const previous = at > 0 ? output[at - 1] >> (8 - contextBits) : 0;
      const base = LITERAL_PROBABILITIES * (((at & positionMask) << contextBits) + previous);
      output[at] = followsLiteral
        ? coder.tree(literals, base, 8)
        : matchedLiteral(coder, literals, base, output[at - recent[0]]);
      at++;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }

    let age = 0;
    let length = 1;
    if (coder.bit(isRepeat, state)) {
      while (age < 3 && coder.bit(isOlder, state * 3 + age)) age++;
      const isLong =
        age > 0 || coder.bit(isLongRepeat, state * MAX_POSITION_STATES + positionState);
      if (isLong) length = repeatLength(positionState);
      state = !followsLiteral ? 11 : isLong ? 8 : 9;
    } else {
      length = matchLength(positionState);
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

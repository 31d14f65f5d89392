import { concatBytes } from '../../src/binary/struct/byte-cursor';
import { childAt, childCount, type TreeNode } from '../../src/binary/tree/tree-node';

/** A whole number from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

export const choose = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];

const FLOAT_NAN = 0x7fc00000;
const FLOAT_HUGE = 0x7f7fffff;
const NUMBERS = [
  0,
  1,
  2,
  -1,
  -2,
  255,
  0x7fff,
  0xffff,
  1e6,
  2 ** 28,
  2 ** 31 - 1,
  2 ** 31,
  FLOAT_NAN,
  FLOAT_HUGE,
];
const WORDS = [
  '-1',
  '0',
  '99999',
  '2147483647',
  '4294967296',
  '1e38',
  '1e999',
  'NaN',
  '0.5',
  '',
  '__proto__',
  'constructor',
];
const NESTINGS = ['{', '[', '(', '<a>', 'a {\n', '"'];

/** The offset of a field, found by a walk down the tree. Counts and offsets are few, but fields. */
function fieldOffset(random: Random, root: TreeNode, size: number): number {
  let node = root;
  while (!node.unpacked && childCount(node) > 0) node = childAt(node, random(childCount(node)));
  return Math.min(node.offset ?? random(size), size - 1);
}

function splice(bytes: Uint8Array, start: number, end: number, insert: Uint8Array | string) {
  const middle = typeof insert === 'string' ? new TextEncoder().encode(insert) : insert;
  return concatBytes([bytes.subarray(0, start), middle, bytes.subarray(end)]);
}

function replaceWord(random: Random, bytes: Uint8Array, at: number, word: string) {
  const isInWord = (index: number) => /[\w./-]/.test(String.fromCharCode(bytes[index] ?? 0));
  let start = at + random(24);
  while (isInWord(start - 1)) start--;
  let end = start;
  while (isInWord(end)) end++;
  return splice(bytes, start, end, word);
}

export interface Target {
  name: string;
  bytes: Uint8Array;
  tree: TreeNode;
  isText: boolean;
}

function mutateOnce(random: Random, { name, tree, isText }: Target, bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  const at = random(3) > 0 ? fieldOffset(random, tree, length) : random(length);
  const kind = random(20);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return splice(bytes, at, at + random(200), '');
  if (kind === 2) return splice(bytes, at, at, bytes.subarray(random(length)).subarray(0, 300));
  if (kind === 3) return splice(bytes, at, at + 1, Uint8Array.of(random(256)));
  if (isText && kind === 4) return splice(bytes, at, at, choose(random, NESTINGS).repeat(20_000));
  // Its own name makes a file refer to itself.
  if (isText) return replaceWord(random, bytes, at, choose(random, [...WORDS, name]));
  // Its own offset makes a record point at itself.
  const value = choose(random, [...NUMBERS, at, length, random(length), random(64)]);
  const width = choose(random, [1, 2, 4, 4, 4]);
  return splice(bytes, at, at + width, new Uint8Array(Uint32Array.of(value).buffer, 0, width));
}

export function mutate(random: Random, target: Target): Uint8Array {
  let { bytes } = target;
  for (let left = 1 + random(3); left > 0 && bytes.length > 0; left--) {
    bytes = mutateOnce(random, target, bytes);
  }
  return bytes;
}

import type { TextScanner } from '../../../binary/text/text-scanner';

const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
const MAX_INDEX = 2 ** 31 - 1;

/** Reads a corner such as `4//7` at the scanner's position. Places left out become `absent`. */
export function readSlashedIndices(
  scanner: TextScanner,
  indices: Int32Array,
  absent: number,
): void {
  let at = scanner.position;
  let code = scanner.codeAt(at);
  for (let place = 0; place < indices.length; place++) {
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = scanner.codeAt(++at);
    const start = at;
    let value = 0;
    for (; code >= ZERO && code <= ZERO + 9; code = scanner.codeAt(++at))
      value = value * 10 + code - ZERO;
    if (at === start && place === 0) throw scanner.unexpected('a vertex index');
    indices[place] = at === start ? absent : sign * Math.min(value, MAX_INDEX);
    if (code === SLASH) code = scanner.codeAt(++at);
  }
  if (code > SPACE && code !== HASH && code !== BACKSLASH)
    throw scanner.unexpected('indices such as 1/2/3');
  scanner.position = at;
}

import { FormatError } from '../../../binary/format-error';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { NUMBER_FIELDS, type NumberType } from '../../../binary/struct/number-arrays';
import { decodeText } from '../../../binary/text/text-decoding';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../binary/tree/tree-group';

export type PlyType = Exclude<NumberType, 'f16'>;

export interface PlyProperty {
  name: string;
  type: PlyType;
  /** Set for a list: the type of the count that comes before its values. */
  countType?: PlyType;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyHeader {
  encoding: string;
  elements: PlyElement[];
  textures: { name: string; field: string }[];
  /** Where the data begins, in bytes. */
  size: number;
}

const END = 'end_header';
const MAX_HEADER_BYTES = 2 ** 20;
const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const TYPE_NAMES: [PlyType, ...string[]][] = [
  ['i8', 'char', 'int8'],
  ['u8', 'uchar', 'uint8'],
  ['i16', 'short', 'int16'],
  ['u16', 'ushort', 'uint16'],
  ['i32', 'int', 'int32'],
  ['u32', 'uint', 'uint32'],
  ['f32', 'float', 'float32'],
  ['f64', 'double', 'float64'],
];

/** The fewest bytes that a binary row takes. */
export function leastRowBytes({ properties }: PlyElement): number {
  return properties.reduce(
    (sum, { type, countType = type }) => sum + NUMBER_FIELDS[countType].size,
    0,
  );
}

/** Binary data may begin with the byte of a line feed, so the header's own line ends decide. */
function headerSize(bytes: Uint8Array): number {
  // A file in UTF-16 is text throughout.
  if (bytes.subarray(0, 4).includes(0)) return bytes.length;
  const head = bytes.subarray(0, MAX_HEADER_BYTES);
  const isBreak = (at: number) => head[at] === 10 || head[at] === 13;
  const start = head.findIndex((_, at) => isBreak(at - 1) && startsWith(head, END, at));
  if (start < 0) throw new FormatError(`expected "${END}"`, { offset: head.length });
  let end = start + END.length;
  while (head[end] === 32) end++;
  const isCrLf = head[start - 1] === 10 && startsWith(head, '\r\n', end);
  return Math.min(bytes.length, end + (isCrLf ? 2 : 1));
}

function readType(scanner: TextScanner): PlyType {
  const found = TYPE_NAMES.find(([, ...names]) => names.some((name) => scanner.accept(name)));
  if (!found) throw scanner.unexpected('a type such as "float"');
  return found[0];
}

function readProperty(scanner: TextScanner): PlyProperty {
  const countType = scanner.accept('list') ? readType(scanner) : undefined;
  return { countType, type: readType(scanner), name: scanner.restOfLine().toLowerCase() };
}

export function readPlyHeader(bytes: Uint8Array, tree: TreeGroup): PlyHeader {
  const header: PlyHeader = { encoding: '', elements: [], textures: [], size: headerSize(bytes) };
  const scanner = new TextScanner(decodeText(bytes.subarray(0, header.size)));
  const lines = tree.list('header', 'line[]');
  for (; scanner.hasToken(true); scanner.nextLine()) {
    const keyword = scanner.token() ?? '';
    const start = scanner.tokenStart;
    const line = scanner.fork(scanner.position);
    const value = line.restOfLine();
    const field = lines.add(line.node('', keyword, { value }, start));
    if (keyword === END) break;
    const texture = /^TextureFile\s+(.+)/i.exec(value)?.[1];
    if (keyword === 'comment' && texture) header.textures.push({ name: texture, field });
    if (keyword === 'format') header.encoding = scanner.token() ?? '';
    if (keyword === 'property') header.elements.at(-1)?.properties.push(readProperty(scanner));
    if (keyword === 'element') {
      const name = scanner.token() ?? '';
      const count = scanner.integer();
      if (count < 0) throw scanner.fault(`expected a count of 0 or more, not ${count}`);
      header.elements.push({ name, count, properties: [] });
    }
  }
  if (ENCODINGS.includes(header.encoding)) return header;
  throw new FormatError(`expected one of the formats ${ENCODINGS.join(', ')}`, { field: 'header' });
}

import { FormatError } from '../../binary/format-error';
import type { ByteCursor } from '../../binary/struct/byte-cursor';
import { NumberList } from '../../binary/struct/number-arrays';
import { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { createXObject, type XObject } from './x-object';

/** The tokens that carry data or shape objects. All others are marks of two bytes. */
const Token = {
  name: 1,
  string: 2,
  integer: 3,
  guid: 5,
  integers: 6,
  floats: 7,
  open: 10,
  close: 11,
  template: 31,
};
const GUID_SIZE = 16;

type FloatType = 'f32' | 'f64';

function readName(cursor: ByteCursor): string {
  return fixedString(u32.read(cursor)).read(cursor);
}

/** The names up to a brace. A template's members are passed over, since their types are known. */
function namesUntil(cursor: ByteCursor, brace: number): string[] {
  const names: string[] = [];
  for (let token = u16.read(cursor); token !== brace; token = u16.read(cursor)) {
    if (token === Token.name) names.push(readName(cursor));
    else if (token === Token.template) names.push('template');
    else if (token === Token.guid) cursor.claim(GUID_SIZE);
    else if (token === Token.integer) u32.read(cursor);
    else if (token <= Token.close) {
      const offset = cursor.offset - u16.size;
      throw new FormatError(`expected a name or a brace, found token ${token}`, { offset });
    }
  }
  return names;
}

/** Reads up to the closing brace. The tree bounds how deep this recurses. */
function readBody(reader: RecordReader, floatType: FloatType, object: XObject): void {
  const { cursor } = reader;
  const numbers = new NumberList(Float64Array);
  for (let token = u16.read(cursor); token !== Token.close; token = u16.read(cursor)) {
    if (token === Token.integers || token === Token.floats) {
      const type = token === Token.floats ? floatType : 'u32';
      for (const value of reader.numbers('numbers', type, u32.read(cursor))) numbers.push(value);
    } else if (token === Token.integer) {
      numbers.push(reader.read('number', u32));
    } else if (token === Token.string) {
      object.strings.push(reader.read('string', fixedString(u32.read(cursor))));
    } else if (token === Token.guid) {
      cursor.claim(GUID_SIZE);
    } else if (token === Token.name || token === Token.open) {
      cursor.offset -= u16.size;
      object.children.push(readObject(cursor, floatType, reader.tree));
    }
  }
  object.numbers = numbers.view();
}

function readObject(cursor: ByteCursor, floatType: FloatType, parent: TreeGroup): XObject {
  const start = cursor.offset;
  const [type = '', ...names] = namesUntil(cursor, Token.open);
  const { object, group } = createXObject(parent, type, names.join(' '));
  if (type === '') object.name = namesUntil(cursor, Token.close).at(0) ?? '';
  else if (type === 'template') namesUntil(cursor, Token.close);
  else readBody(new RecordReader(cursor, group), floatType, object);
  group.node.meaning = object.name;
  group.cover(start, cursor.offset - start);
  return object;
}

/** The objects at the top of a binary `.x` file, whose header the reader has passed. */
export function* binaryObjects({ cursor, tree }: RecordReader, floatType: FloatType) {
  while (cursor.has(u16.size)) yield readObject(cursor, floatType, tree);
}

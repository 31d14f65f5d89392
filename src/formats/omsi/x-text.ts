import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodedText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { createXObject, X_HEADER_SIZE, type XObject } from './x-object';

const SYNTAX = { punctuation: '{};,', lineComments: ['//', '#'], freeForm: true };
const NUMBER_START = '0123456789+-.';
const TYPE_NAME = /^\w*$/;
/** Longer runs of numbers are rows in the tree. */
const SHORT_RUN = 16;

function addNumbers(group: TreeGroup, scanner: TextScanner, values: Float64Array, at: Uint32Array) {
  if (values.length === 0) return;
  const read = (index: number) => {
    const token = scanner.fork(at[index]);
    return token.node(String(index), 'number', { value: token.number() });
  };
  const { offset } = scanner.span(at[0], at[0]);
  const last = read(values.length - 1);
  const length = (last.offset ?? offset) + (last.length ?? 0) - offset;
  const shown =
    values.length <= SHORT_RUN
      ? { value: [...values] }
      : { rows: { count: values.length, at: read, ordered: true, bulk: true } };
  group.add({ name: 'numbers', type: `number[${values.length}]`, offset, length, ...shown });
}

/** Reads up to the closing brace. The tree bounds how deep this recurses. */
function readBody(scanner: TextScanner, group: TreeGroup, object: XObject): void {
  const numbers = new NumberList(Float64Array);
  const starts = new NumberList(Uint32Array);
  while (!scanner.accept('}')) {
    if (!scanner.hasToken()) throw scanner.unexpected('"}"');
    const first = scanner.text[scanner.position];
    if (first === ';' || first === ',') {
      scanner.position++;
    } else if (NUMBER_START.includes(first)) {
      starts.push(scanner.position);
      numbers.push(scanner.number());
    } else if (first === '"') {
      const value = scanner.token() ?? '';
      object.strings.push(value);
      group.add(scanner.node('string', 'string', { value }));
    } else if (first === '<') {
      scanner.token();
    } else {
      object.children.push(readObject(scanner, group));
    }
  }
  object.numbers = numbers.view();
  addNumbers(group, scanner, object.numbers, starts.view());
}

/** The words up to a brace. The other brace cannot come first. */
function wordsUntil(scanner: TextScanner, mark: '{' | '}'): string[] {
  const words: string[] = [];
  while (!scanner.accept(mark)) {
    const word = scanner.token();
    if (word === undefined) throw scanner.unexpected(`"${mark}"`);
    if (word === '{' || word === '}') {
      const after = JSON.stringify(words.at(0)?.slice(0, 40) ?? '');
      throw scanner.fault(`expected "${mark}" after ${after}, found "${word}"`);
    }
    words.push(word);
  }
  return words;
}

function readObject(scanner: TextScanner, parent: TreeGroup): XObject {
  const start = scanner.position;
  const [type = '', ...names] = wordsUntil(scanner, '{');
  if (!TYPE_NAME.test(type)) {
    const found = JSON.stringify(type.slice(0, 40));
    throw scanner.fault(`expected a number or the type of an object, found ${found}`, start);
  }
  const { object, group } = createXObject(parent, type, names.join(' '));
  if (type === '') object.name = wordsUntil(scanner, '}').at(0) ?? '';
  else if (object.type === 'template') wordsUntil(scanner, '}');
  else readBody(scanner, group, object);
  group.node.meaning = object.name;
  const { offset, length } = scanner.span(start);
  group.cover(offset, length);
  return object;
}

/** The objects at the top of a text `.x` file. */
export function* textObjects(text: DecodedText, tree: TreeGroup): Generator<XObject> {
  const scanner = new TextScanner(text, SYNTAX);
  scanner.position = X_HEADER_SIZE;
  while (scanner.hasToken()) {
    if (!scanner.accept(';')) yield readObject(scanner, tree);
  }
}

import type { Cell, Column } from '../../../asset/model/table';
import { countOf } from '../../../binary/struct/annotations';
import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom, struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32 } from '../../../binary/struct/scalars';
import { wideString } from './cell-types';

const count = countOf(i32);
const label = wideString(128);
const Option = struct('Option', { id: i32, name: label, parameter: i32 });
export const MIN_DIALOGUE = i32.size + label.size + count.size;
const MIN_WINDOW = 16;

export const DIALOGUE_COLUMNS: Column[] = [
  { name: 'ID', type: 'i32', key: true },
  { name: 'Name', type: label.type },
  { name: 'Windows', type: 'i32', path: 'windowCount' },
  { name: 'Text', type: 'string', path: 'windows' },
  { name: 'Options', type: 'string', path: 'windows' },
];

/** Moves past `rows` dialogues without decoding them. Gives each one's offset, then the end. */
export function skipDialogues(cursor: ByteCursor, rows: number): number[] {
  checkRoom(cursor, rows, MIN_DIALOGUE);
  const starts = [cursor.offset];
  for (let row = 0; row < rows; row++) {
    cursor.claim(i32.size + label.size);
    for (let windows = count.read(cursor); windows > 0; windows--) {
      cursor.claim(2 * i32.size);
      cursor.claim(2 * count.read(cursor));
      cursor.claim(Option.size * count.read(cursor));
    }
    starts.push(cursor.offset);
  }
  return starts;
}

function readWindow(window: RecordReader) {
  window.read('id', i32);
  window.read('parent', i32);
  const text = window.read('text', wideString(2 * window.read('textLength', count)));
  const options = window.array('options', Option, window.read('optionCount', count));
  return { text, options: options.map(({ name }) => name) };
}

/** Reads one dialogue as the cells of `DIALOGUE_COLUMNS`. */
export function readDialogue(row: RecordReader): Cell[] {
  const id = row.read('ID', i32);
  const name = row.read('Name', label);
  row.tree.node.meaning = name;
  const windows = row.list('windows', row.read('windowCount', count), readWindow, MIN_WINDOW);
  const texts = windows.map(({ text }) => text);
  const options = windows.flatMap((window) => window.options);
  return [id, name, windows.length, texts.join(' ¶ '), options.join(' | ')];
}

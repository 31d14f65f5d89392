import type { Cell } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import type { Field } from '../../../binary/struct/field';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext, Decoder } from '../../format';
import { readEngineText, splitLines, type TextLine } from '../text/lines';
import { cellType } from './cell-types';

export interface ListConfig {
  /** As in `001 - EQUIPMENT_ADDON`. */
  caption: string;
  /** The bytes before the list, where the config states them. */
  skip: number | 'auto';
  names: string[];
  /** Empty for the dialogue list, whose rows vary in length. */
  fields: Field<Cell>[];
  rowSize: number;
}

const LINES_PER_LIST = 4;
const DIALOGUE_TYPE = 'byte:AUTO';

function addLine(group: TreeGroup, name: string, { text, offset, length }: TextLine): void {
  group.add({ name, type: 'line', value: text, offset, length });
}

function fault({ number, offset }: TextLine, message: string): FormatError {
  return new FormatError(message, { line: number, offset });
}

function items({ text }: TextLine): string[] {
  return text.replace(/;$/, '').split(/ ?; ?/);
}

function readList(lines: TextLine[], known: Map<string, Field<Cell>>): ListConfig {
  const [caption, skip, names, types] = lines;
  if (!/^(\d+|AUTO)$/.test(skip.text)) throw fault(skip, 'expected a number of bytes or AUTO');
  const fields = (types.text === DIALOGUE_TYPE ? [] : items(types)).map((type) => {
    const field = known.get(type) ?? cellType(type);
    if (!field) throw fault(types, `"${type}" is not a field type`);
    known.set(type, field);
    return field;
  });
  return {
    caption: caption.text,
    skip: skip.text === 'AUTO' ? 'auto' : Number(skip.text),
    names: items(names),
    fields,
    rowSize: fields.reduce((sum, field) => sum + field.size, 0),
  };
}

/** Reads the community's description of one version of `elements.data`. */
export async function readConfig(context: DecodeContext): Promise<ListConfig[]> {
  const lines = splitLines(await readEngineText(context), await context.bytes());
  const count = Number(lines.at(0)?.text);
  if (!(count > 0 && 2 + count * LINES_PER_LIST <= lines.length)) {
    const message = `expected a count of lists, then ${LINES_PER_LIST} lines for each`;
    throw new FormatError(message, { line: 1 });
  }
  addLine(context.tree, 'listCount', lines[0]);
  addLine(context.tree, 'dialogueList', lines[1]);
  const rows = context.tree.list('lists', `List[${count}]`);
  const known = new Map<string, Field<Cell>>();
  return Array.from({ length: count }, (_, index) => {
    const first = 2 + index * LINES_PER_LIST;
    const own = lines.slice(first, first + LINES_PER_LIST);
    const row = rows.group('', 'List');
    row.node.meaning = own[0].text;
    ['caption', 'skip', 'names', 'types'].forEach((name, line) => addLine(row, name, own[line]));
    return readList(own, known);
  });
}

export const decodeConfig: Decoder = async (context) => {
  await readConfig(context);
  return { text: await readEngineText(context) };
};

// Format reference: https://github.com/Frodo45127/rpfm
import type { Cell } from '../../../asset/model/table';
import { shortestFloat32 } from '../../../binary/struct/scalars';
import type { SchemaField } from '../schemas/definition';
import {
  CHANNEL_NAMES,
  inDisplayOrder,
  interpretedColumns,
  rawColumns,
  type ShownColumn,
} from './columns';

const UNNAMED_COLOR = 'Unnamed Colour Group';
const INTEGER = /^[-+]?\d+$/;
const COLOR = /^#?[\da-f]{6}$/i;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** RPFM quotes nothing. It writes a line break and a tab with two backslashes. */
const unescaped = (text: string) => text.replaceAll('\\\\n', '\n').replaceAll('\\\\t', '\t');
const escaped = (text: string) => text.replaceAll('\n', '\\\\n').replaceAll('\t', '\\\\t');

/** RPFM's heading for a column, which differs from ours only for a merged colour. */
export function headingOf({ column, field }: ShownColumn): string {
  if (!column.isColor || field.type === 'ColourRGB') return column.name;
  const cut = field.name.lastIndexOf('_');
  return cut > 0
    ? `${field.name.slice(0, cut).toLowerCase()}_hex`
    : `${UNNAMED_COLOR}_${field.colorGroup}`;
}

/** A cell as the binary form would give it, or nothing if the text is not of that type. */
function parseCell({ type, enumNames }: SchemaField, text: string): Cell | undefined {
  if (/String|Sequence/.test(type))
    return text === '' && type.startsWith('Optional') ? null : unescaped(text);
  const word = ([...enumNames].find(([, name]) => name === text)?.[0] ?? text).trim();
  if (word === '') return type.startsWith('Optional') ? null : undefined;
  if (type === 'Boolean') return BOOLEANS.get(word.toLowerCase());
  if (type === 'ColourRGB')
    return COLOR.test(word) ? `#${word.slice(-6).toLowerCase()}` : undefined;
  const number = Number(word);
  if (/I\d\d$/.test(type)) {
    if (!INTEGER.test(word)) return undefined;
    return Number.isSafeInteger(number) ? number : word;
  }
  if (Number.isNaN(number)) return undefined;
  return type === 'F32' ? shortestFloat32(Math.fround(number)) : number;
}

/** How a stored field's value comes from a line's cells. */
export interface FieldReader {
  /** The columns of the file that it takes. */
  columns: number[];
  read(cells: string[]): Cell | undefined;
}

function readerOf(field: SchemaField, fields: SchemaField[], headings: string[]): FieldReader {
  const own = headings.indexOf(field.name);
  if (own >= 0) return { columns: [own], read: (cells) => parseCell(field, cells.at(own) ?? '') };

  const flags = Array.from({ length: Math.min(field.bits, 64) }, (_, bit) =>
    headings.indexOf(`${field.name}_${bit + 1}`),
  );
  if (flags.length > 1 && !flags.includes(-1)) {
    const read = (cells: string[]) => {
      const bits = flags.map((column) => BOOLEANS.get(cells.at(column)?.toLowerCase() ?? ''));
      return bits.includes(undefined)
        ? undefined
        : bits.reduce((sum, isSet, bit) => sum + Number(isSet) * 2 ** bit, 0);
    };
    return { columns: flags, read };
  }

  const channels = fields.filter(
    ({ colorGroup }) => colorGroup !== undefined && colorGroup === field.colorGroup,
  );
  const merged = interpretedColumns(rawColumns(channels)).find(({ column }) => column.isColor);
  const column = merged ? headings.indexOf(headingOf(merged)) : -1;
  if (column >= 0) {
    const named = CHANNEL_NAMES.findIndex((pattern) => pattern.test(field.name));
    const at = 2 * (named < 0 ? channels.indexOf(field) : named);
    const read = (cells: string[]) => {
      const text = cells.at(column) ?? '';
      return COLOR.test(text) ? parseInt(text.slice(-6).slice(at, at + 2), 16) : undefined;
    };
    return { columns: [column], read };
  }
  // RPFM gives a column that the file lacks its default.
  return { columns: [], read: () => parseCell(field, field.defaultValue) ?? null };
}

/** A reader for each field, unless the file has a column that they would leave out. */
export function fieldReaders(fields: SchemaField[], headings: string[]): FieldReader[] | undefined {
  const readers = fields.map((field) => readerOf(field, fields, headings));
  const taken = new Set(readers.flatMap(({ columns }) => columns));
  return taken.size === headings.length ? readers : undefined;
}

export interface TsvContent {
  name: string;
  version: number;
  /** Its path in a pack. */
  path: string;
  fields: SchemaField[];
  rowCount: number;
  values: (row: number) => Cell[];
}

/** The table as RPFM exports and imports it: headings, then a line that names the table, then rows. */
export function writeTsv({ name, version, path, fields, rowCount, values }: TsvContent): string {
  const columns = inDisplayOrder(interpretedColumns(rawColumns(fields)));
  const lines = [
    columns.map(headingOf),
    columns.map((_, index) => (index === 0 ? `#${name};${version};${path}` : '')),
  ];
  for (let row = 0; row < rowCount; row++) {
    const stored = values(row);
    lines.push(
      columns.map(({ column, cell }) => {
        const text = String(cell(stored) ?? '');
        return column.isColor ? text.replace('#', '').toUpperCase() : escaped(text);
      }),
    );
  }
  return lines.map((cells) => `${cells.join('\t')}\n`).join('');
}

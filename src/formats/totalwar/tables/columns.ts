import { pathInRow, type Cell, type Column } from '../../../asset/model/table';
import { parseBoolean } from '../../../binary/struct/parse-value';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { fieldPath } from '../../../binary/tree/tree-path';
import type { SchemaField } from '../schemas/definition';
import { hexColor, parseHexColor } from './field-types';

/** A column, and how its cells come from a row's stored values. */
export interface ShownColumn {
  column: Column;
  field: SchemaField;
  cell: (values: Cell[]) => Cell;
  /** Notes what the stored fields must become, by path, for the cell to show `text`. */
  assign?: (assigned: Map<string, Cell>, text: string, values: Cell[]) => void;
  follow?: (values: Cell[]) => Promise<NodeRef | undefined>;
}

const MAX_BITS = 64;
export const CHANNEL_NAMES = [/(^|_)r(ed)?$/i, /(^|_)g(reen)?$/i, /(^|_)b(lue)?$/i];

function describe({ description, reference, isUnused }: SchemaField): string | undefined {
  const lines = [
    description,
    reference && `Refers to ${reference.table}.${reference.column}`,
    isUnused && 'The game does not use it.',
  ];
  return lines.filter(Boolean).join('\n') || undefined;
}

/** A column for each field, as it is stored. */
export function rawColumns(fields: SchemaField[]): ShownColumn[] {
  const occurrences = new Map<string, number>();
  return fields.map((field, index) => {
    const { name, type } = field;
    occurrences.set(name, (occurrences.get(name) ?? 0) + 1);
    const column: Column = {
      name,
      type,
      key: field.isKey,
      description: describe(field),
      path: fieldPath('', name, occurrences.get(name)),
      isColor: type === 'ColourRGB',
    };
    return {
      column,
      field,
      cell: (values) => values[index],
      assign: (assigned, text) => assigned.set(pathInRow(column), text),
    };
  });
}

function flagColumns({ column, field, cell }: ShownColumn): ShownColumn[] {
  return Array.from({ length: Math.min(field.bits, MAX_BITS) }, (_, bit) => ({
    field,
    column: { ...column, name: `${column.name}_${bit + 1}`, type: `bit ${bit} of ${column.type}` },
    cell: (values) => ((BigInt(cell(values) ?? 0) >> BigInt(bit)) & 1n) === 1n,
    assign(assigned, text, values) {
      const path = pathInRow(column);
      const bits = BigInt(assigned.get(path) ?? cell(values) ?? 0);
      const mask = 1n << BigInt(bit);
      const width = Number(field.type.slice(-2));
      assigned.set(
        path,
        String(BigInt.asIntN(width, parseBoolean(text) ? bits | mask : bits & ~mask)),
      );
    },
  }));
}

function enumColumn(raw: ShownColumn): ShownColumn {
  const cell = (values: Cell[]) =>
    raw.field.enumNames.get(String(raw.cell(values))) ?? raw.cell(values);
  const storedFor = (text: string) =>
    [...raw.field.enumNames].find(([, name]) => name === text)?.[0] ?? text;
  return {
    ...raw,
    cell,
    assign: (assigned, text, values) => raw.assign?.(assigned, storedFor(text), values),
  };
}

function colorColumn(channels: ShownColumn[]): ShownColumn {
  const [red, green, blue] = CHANNEL_NAMES.map(
    (pattern, i) => channels.find(({ field }) => pattern.test(field.name)) ?? channels[i],
  );
  const level = ({ cell }: ShownColumn, values: Cell[]) =>
    Math.max(0, Math.min(255, Math.round(Number(cell(values)))));
  const name = red.field.name.replace(CHANNEL_NAMES[0], '') || 'colour';
  return {
    field: red.field,
    column: { ...red.column, name, type: `${red.column.type} × 3`, isColor: true },
    cell: (values) =>
      hexColor((level(red, values) << 16) | (level(green, values) << 8) | level(blue, values)),
    assign(assigned, text, values) {
      const rgb = parseHexColor(text);
      for (const [i, channel] of [blue, green, red].entries()) {
        const wanted = (rgb >> (8 * i)) & 255;
        if (wanted !== level(channel, values)) assigned.set(pathInRow(channel.column), wanted);
      }
    },
  };
}

/** Flags apart, enums by name, and merged colours last: the order that a schema's indices count. */
export function interpretedColumns(raw: ShownColumn[]): ShownColumn[] {
  const groups = new Map<number | undefined, ShownColumn[]>();
  for (const shown of raw) {
    const group = groups.get(shown.field.colorGroup) ?? [];
    groups.set(shown.field.colorGroup, group);
    group.push(shown);
  }
  groups.delete(undefined);
  const colors = [...groups.values()].filter((channels) => channels.length === 3);
  const merged = new Set(colors.flat());
  const plain = raw.flatMap((shown) => {
    const { bits, type, enumNames } = shown.field;
    if (merged.has(shown)) return [];
    if (bits > 1 && /I\d\d$/.test(type)) return flagColumns(shown);
    return enumNames.size > 0 ? enumColumn(shown) : shown;
  });
  return [...plain, ...colors.map(colorColumn)];
}

/** Keys first, then as the game's own tools order them. */
export function inDisplayOrder(columns: ShownColumn[]): ShownColumn[] {
  const place = ({ field }: ShownColumn) =>
    field.order < 0 ? Number.MAX_SAFE_INTEGER : field.order;
  return columns.toSorted(
    (a, b) => Number(b.field.isKey) - Number(a.field.isKey) || place(a) - place(b),
  );
}

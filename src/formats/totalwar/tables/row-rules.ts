// Reference for the rules: https://github.com/Frodo45127/rpfm
import type { Severity } from '../../../asset/model/asset';
import { cellRef } from '../../../asset/model/table';
import type { DecodeContext } from '../../format';
import type { SchemaField } from '../schemas/definition';
import type { Db } from './read-db';

export type RowReporter = ReturnType<typeof rowReporter>;

export function rowReporter(context: DecodeContext, { rows }: Db) {
  return (severity: Severity, code: string, message: string, row: number, field?: SchemaField) => {
    const { path } = cellRef(context.ref(rows.path), row, field);
    context.report(severity, code, message, { field: path, line: rows.lineOf?.(row) });
  };
}

export function keyColumnsOf({ definition }: Db): number[] {
  return definition.fields.flatMap(({ isKey }, index) => (isKey ? index : []));
}

export const describeKey = (key: string) => `"${key.replaceAll('\t', '", "')}"`;

/** The rules that one file can break by itself. */
export function checkRows(context: DecodeContext, db: Db): void {
  const { definition, rows } = db;
  const { fields } = definition;
  const report = rowReporter(context, db);
  const keys = keyColumnsOf(db);
  const required = fields.flatMap(({ isRequired }, index) => (isRequired ? index : []));
  const firstRows = new Map<string, number>();
  for (let row = 0; row < rows.count; row++) {
    const fault = rows.faultOf?.(row);
    if (fault) report('error', 'bad-cell', fault, row);
    const values = rows.values(row);
    for (const field of required
      .filter((index) => (values[index] ?? '') === '')
      .map((index) => fields[index])) {
      report('error', 'required-cell', `the column ${field.name} must not be empty`, row, field);
    }
    if (keys.length === 0) continue;

    const key = keys.map((index) => values[index] ?? '').join('\t');
    const first = firstRows.get(key);
    if (key.trim() === '') {
      // Authors part their rows with blank ones, which the game passes over.
      const isBlank = values.every((value) => !value || value === true);
      report(isBlank ? 'info' : 'warning', 'empty-key', 'the row has no key', row, fields[keys[0]]);
    } else if (first === undefined) {
      firstRows.set(key, row);
    } else {
      const place = rows.lineOf ? `on line ${rows.lineOf(first)}` : `in row ${first}`;
      report(
        'warning',
        'repeated-key',
        `the key ${describeKey(key)} is already ${place}`,
        row,
        fields[keys[0]],
      );
    }
  }
}

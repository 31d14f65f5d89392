import type { Table, TableChoice } from '../../asset/model/table';
import type { Json } from '../../binary/tree/tree-json';
import type { Change } from '../../files/change';
import { overlayOf } from '../../files/change-overlay';
import type { OpenAsset } from '../open-asset';
import { findTable } from '../service/table-server';
import { editBytes } from './edit-bytes';
import { editEntry } from './edit-entry';
import { editField } from './edit-field';
import { editCells, insertRows, removeRows, type CellEdit } from './edit-table';
import { editTarget, refusal, type Alteration, type EditTarget } from './edit-target';
import { editText, editTextField, textOf, type TextWindow } from './edit-text';

type TableEdit = { table?: TableChoice | string } & (
  | { kind: 'cells'; cells: readonly CellEdit[] }
  | { kind: 'insert-rows'; at?: number; count?: number; copyOf?: number }
  | { kind: 'remove-rows'; rows: readonly number[] }
);

/** What a user asks for. `file` is the opened file unless it is given. */
export type Edit =
  | TableEdit
  | { kind: 'field'; file?: string; field: string; value: Json }
  | { kind: 'bytes'; file?: string; offset: number; bytes: Uint8Array }
  | { kind: 'text'; file?: string; text: string; window?: TextWindow }
  | { kind: 'entry'; file?: string; entry: string; bytes: Uint8Array | Blob | null };

function tableOf(opened: OpenAsset, choice: TableChoice | string = 0): Table {
  if (typeof choice !== 'string') return findTable(opened, choice);
  const table = opened.content.tables?.find(({ name }) => name === choice);
  if (table) return table;
  throw refusal(`there is no table "${choice}"`);
}

function alterTable(target: EditTarget, table: Table, edit: TableEdit): Alteration {
  if (edit.kind === 'cells') return editCells(target, table, edit.cells);
  if (edit.kind === 'remove-rows') return removeRows(target, table, edit.rows);
  return insertRows(target, table, edit.at ?? table.rowCount, edit.count ?? 1, edit.copyOf);
}

function alterField(opened: OpenAsset, target: EditTarget, field: string, value: Json): Alteration {
  const text = typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value);
  const source = opened.session.texts.get(target.file.path);
  if (source) return editTextField(target, source, field, text);
  const { before, after, splice } = editField(target, field, text);
  return { subject: field, field, before, after, splices: splice ? [splice] : [] };
}

async function alter(
  opened: OpenAsset,
  edit: Exclude<Edit, { kind: 'entry' }>,
): Promise<[EditTarget, Alteration]> {
  const { path } = opened.asset;
  switch (edit.kind) {
    case 'field': {
      const target = await editTarget(opened, edit.file ?? path);
      return [target, alterField(opened, target, edit.field, edit.value)];
    }
    case 'bytes': {
      const target = await editTarget(opened, edit.file ?? path);
      return [target, editBytes(target, edit.offset, edit.bytes)];
    }
    case 'text': {
      const target = await editTarget(opened, edit.file ?? path);
      return [target, editText(textOf(opened, target.file.path), edit.text, edit.window)];
    }
    default: {
      const table = tableOf(opened, edit.table);
      const target = await editTarget(opened, table.source?.file ?? path);
      return [target, alterTable(target, table, edit)];
    }
  }
}

/** The change that an edit comes to, if any. It throws the reason for one that cannot be made. */
export async function planEdit(opened: OpenAsset, edit: Edit): Promise<Change | undefined> {
  const { files } = opened.session;
  if (edit.kind === 'entry') {
    const content = edit.bytes && new Blob([edit.bytes as BlobPart]);
    return editEntry(files, edit.file ?? opened.asset.path, edit.entry, content);
  }
  const [{ file }, alteration] = await alter(opened, edit);
  if (alteration.splices.length === 0) return undefined;
  return { ...alteration, file: file.path, base: (await overlayOf(files).baseOf(file.path)) ?? 0 };
}

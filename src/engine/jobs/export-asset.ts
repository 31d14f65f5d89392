import { describeDiagnostic, type OpenRequest } from '../../asset/model/asset';
import type { Image } from '../../asset/model/image';
import { lodCount, type LazyModel } from '../../asset/model/model';
import type { Table } from '../../asset/model/table';
import { FormatError, type FaultCode } from '../../binary/format-error';
import { tableToText } from '../../export/delimited';
import {
  formatsFor,
  isModelFormat,
  type ExportFormat,
  type ModelFormat,
} from '../../export/export-formats';
import { imageToPng } from '../../export/png';
import type { FileTree } from '../../files/file-tree';
import { folderOf, joinPath, stemOf, withoutExtension } from '../../files/paths';
import type { ProgressListener } from '../decode-session';
import { InvalidArgument } from '../faults';
import { isForeign, openAsset, type OpenAsset } from '../open-asset';
import { dumpDocument } from './dump-document';
import { exportModel, type ModelChoice } from './export-model';

export interface ExportChoice extends ModelChoice {
  /** Without one, it is the best for what the file holds. */
  format?: ExportFormat;
  /** Without one, each table becomes a file. */
  table?: string;
  /** Writes a Total War table's TSV as RPFM does, with the line that names the table. */
  rpfm?: boolean;
}

export interface ExportedFile {
  name: string;
  chunks: Uint8Array[];
  /** What it does not hold exactly. */
  notes?: string[];
  /** Set on a file that the first one names, and that must lie beside it under this name. */
  isCompanion?: boolean;
  /** The name by which games know a companion. It is used where no other file has that name. */
  usualName?: string;
}

/** One of the files that an asset becomes. `part` tells it from the others. */
interface Piece {
  part: string;
  bytes: Uint8Array;
  notes?: string[];
}

const utf8 = (text: string) => new TextEncoder().encode(text);

function requireNamed<T extends { name: string }>(items: T[], name: string, what: string): T {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name).join(', ') || 'none';
  throw new InvalidArgument(`there is no ${what} "${name}"; the file has: ${names}`);
}

async function modelFiles(
  model: LazyModel,
  format: ModelFormat,
  name: string,
  choice: ModelChoice,
  onProgress?: ProgressListener,
): Promise<ExportedFile[]> {
  if (choice.variant !== undefined) requireNamed(model.variants, choice.variant, 'variant');
  if ((choice.lod ?? 0) >= lodCount(model)) {
    throw new InvalidArgument(
      `the levels of detail are 0 to ${lodCount(model) - 1}, not ${choice.lod}`,
    );
  }
  const { bytes, notes, companions } = await exportModel(
    model,
    format,
    stemOf(name),
    choice,
    onProgress,
  );
  const beside = companions.map(({ name: own, usualName, bytes }) => ({
    name: joinPath(folderOf(name), own),
    usualName,
    chunks: [bytes],
    isCompanion: true,
  }));
  return [{ name: `${withoutExtension(name)}.${format}`, chunks: [bytes], notes }, ...beside];
}

async function imagePieces(image: Image): Promise<Piece[]> {
  const pieces: Piece[] = [];
  const isFloat = image.format === 'rgba32f' || image.format.startsWith('bc6h');
  const notes = isFloat ? ['values beyond 0 to 1 are clamped'] : [];
  for (const [layer, part] of image.layers.entries()) {
    pieces.push({ part, bytes: await imageToPng(image, layer), notes });
  }
  return pieces;
}

function tableText(table: Table, format: 'csv' | 'tsv', rpfm = false): string {
  if (!rpfm) return tableToText(table, format);
  if (format === 'tsv' && table.toRpfmTsv) return table.toRpfmTsv();
  const message = "RPFM's form is a TSV of a Total War table, and needs the table's schema";
  throw new FormatError(message, {}, 'unsupported');
}

function tablePieces(
  tables: Table[],
  format: 'csv' | 'tsv',
  { table: name, rpfm }: ExportChoice,
): Piece[] {
  const filled = tables.filter(({ rowCount }) => rowCount > 0);
  const all = filled.length > 0 ? filled : tables;
  const chosen = name === undefined ? all : [requireNamed(tables, name, 'table')];
  return chosen.map((table) => ({ part: table.name, bytes: utf8(tableText(table, format, rpfm)) }));
}

async function piecesOf(
  opened: OpenAsset,
  format: ExportFormat,
  choice: ExportChoice,
): Promise<Piece[]> {
  const { asset, content } = opened;
  const { image, tables } = content;
  if (format === 'json') {
    return [{ part: '', bytes: utf8(`${JSON.stringify(dumpDocument(opened, true))}\n`) }];
  }
  if (format === 'png' && image) return imagePieces(image);
  if ((format === 'csv' || format === 'tsv') && tables?.length) {
    return tablePieces(tables, format, choice);
  }
  const possible = formatsFor(content).join(', ');
  throw new FormatError(
    `this ${asset.formatName} cannot become ${format}, only ${possible}`,
    {},
    'unsupported',
  );
}

/** The files that an asset becomes, named after `name`: one, or one for each table or layer. */
export async function exportAsset(
  opened: OpenAsset,
  name: string,
  choice: ExportChoice,
  onProgress?: ProgressListener,
): Promise<ExportedFile[]> {
  const { failure } = opened.asset;
  if (failure)
    throw new FormatError(
      describeDiagnostic({ ...failure, file: undefined }),
      {},
      failure.code as FaultCode,
    );
  const format = choice.format ?? formatsFor(opened.content)[0];
  const { model } = opened.content;
  if (model && isModelFormat(format)) return modelFiles(model, format, name, choice, onProgress);
  const pieces = await piecesOf(opened, format, choice);
  return pieces.map(({ part, bytes, notes }) => {
    const suffix = pieces.length > 1 ? ` ${part.replace(/[\\/]/g, '_')}` : '';
    return { name: `${withoutExtension(name)}${suffix}.${format}`, chunks: [bytes], notes };
  });
}

/** The same for one of a folder's many files. One that does not suit the format gives nothing. */
export async function exportIfSuited(
  files: FileTree,
  request: OpenRequest,
  name: string,
  choice: ExportChoice,
): Promise<ExportedFile[]> {
  const opened = await openAsset(files, request);
  const formats = formatsFor(opened.content);
  const suits = choice.format ? formats.includes(choice.format) : formats[0] !== 'json';
  const isPassedOver = opened.asset.failure ? isForeign(opened.asset) : !suits;
  return isPassedOver ? [] : exportAsset(opened, name, choice);
}

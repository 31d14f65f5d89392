import {
  UNKNOWN_FORMAT,
  type Asset,
  type Diagnostic,
  type OpenRequest,
} from '../asset/model/asset';
import { idleClipName } from '../asset/model/clip';
import { FormatError } from '../binary/format-error';
import type { FileEntry } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import { extensionOf } from '../files/paths';
import type { Decoded, FormatKind } from '../formats/format';
import { unknownFormat } from '../formats/plain/family';
import { unreadFormats } from '../formats/unread/family';
import { applyRemainingFiles } from './apply-files';
import { attachFiles, finishReporting } from './attach-files';
import { inChosenCodePage, offerArchiveCodePage } from './code-pages';
import { DecodeSession, type ProgressListener } from './decode-session';
import { formatsSuggestedBy, strayNul } from './detect';
import { diagnose } from './faults';
import { FileContext } from './file-context';

/** These kinds have extensions such as `.cfg` and `.data`, which unrelated files share. */
const KINDS_WITH_COMMON_EXTENSIONS: FormatKind[] = ['table', 'text', 'other'];

/** An opened file, where it was decoded. */
export interface OpenAsset {
  /** Its parts still have their loaders; `packForTransfer` leaves plain data. */
  asset: Asset;
  /** The model is finished. */
  content: Decoded;
  session: DecodeSession;
}

async function unknownFailure(context: FileContext): Promise<Diagnostic> {
  const { path } = context.file;
  const nul = await strayNul(await context.source());
  if (nul !== undefined) {
    const message = 'this looks like text, but it has a NUL byte, which no text format allows';
    return { severity: 'error', code: UNKNOWN_FORMAT, message, file: path, offset: nul };
  }
  const expected = formatsSuggestedBy(path).map((format) => format.name);
  const message =
    expected.length > 0
      ? `the name ends in .${extensionOf(path)}, but the file does not begin as expected of: ${expected.join(', ')}`
      : 'this is not a format that Rigscope knows';
  return { severity: 'error', code: UNKNOWN_FORMAT, message, file: path, offset: 0 };
}

/** A file of no format that is read, whose name does not promise one either: a program, a licence. */
export function isForeign({ failure, format, path, size }: Asset): boolean {
  if (unreadFormats.formats.some(({ id }) => id === format)) return true;
  const isUnknown = failure?.code === UNKNOWN_FORMAT || size === 0;
  return (
    isUnknown &&
    formatsSuggestedBy(path).every(({ kind }) => KINDS_WITH_COMMON_EXTENSIONS.includes(kind))
  );
}

async function decodeAndAssemble(session: DecodeSession, context: FileContext): Promise<Decoded> {
  for (const path of session.request.applied ?? []) {
    const file = await session.files.get(path);
    if (!file)
      context.report('warning', 'missing-file', `the applied file "${path}" was not found`);
    else if (file !== context.file) session.pending.add(file);
  }
  const decoded = await context.decode();
  await applyRemainingFiles(session, context, decoded.model);
  offerArchiveCodePage(context);
  if (!decoded.model) return decoded;
  decoded.model.defaultClip ??= idleClipName(decoded.model.clips);
  const model = finishReporting(context, decoded.model);
  return { ...decoded, model: await attachFiles(context, model, session.request.attached ?? []) };
}

export async function requireFile(files: FileTree, path: string): Promise<FileEntry> {
  const file = await files.get(path);
  if (file) return file;
  throw new FormatError('there is no such file', { file: path }, 'unreadable');
}

/**
 * Detects, decodes and assembles a file. Only a missing file throws: any other fault becomes the
 * asset's `failure`, beside the part of the tree that was read.
 */
export async function openAsset(
  files: FileTree,
  request: OpenRequest,
  onProgress?: ProgressListener,
): Promise<OpenAsset> {
  const started = performance.now();
  const file = await inChosenCodePage(files, await requireFile(files, request.path), request);
  const session = new DecodeSession(files, request, onProgress);
  const context = new FileContext(session, file);
  let format = unknownFormat;
  let content: Decoded = {};
  let failure: Diagnostic | undefined;
  try {
    format = await session.formatOf(file);
    content = await decodeAndAssemble(session, context);
    if (format === unknownFormat) failure = await unknownFailure(context);
  } catch (error) {
    failure = diagnose(error, 'error', file.path, context.tree.node);
  }

  const { version, model, image, tables, archive, text, audio, item } = content;
  const asset: Asset = {
    path: file.path,
    size: file.size,
    format: format.id,
    formatName: format.name,
    version,
    model,
    image,
    tables,
    audio,
    item,
    archive: archive && { entries: archive.entries.length },
    text: text && { encoding: text.encoding },
    trees: [...session.trees.keys()],
    references: session.references,
    applied: [...session.used].map(({ path }) => path),
    options: session.options,
    diagnostics: failure ? [failure, ...session.diagnostics] : session.diagnostics,
    failure,
    milliseconds: performance.now() - started,
  };
  return { asset, content, session };
}

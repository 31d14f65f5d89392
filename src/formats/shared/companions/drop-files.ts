import type { FileEntry } from '../../../files/file-entry';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';

/** The id of a file's format, or nothing if the file cannot be read. */
export async function formatIdOf(context: DecodeContext, file: FileEntry) {
  return (await context.detect(file).catch(() => undefined))?.id;
}

/** Lists a file that nothing names, but that a search of the drop has found to fit. */
export function listFound(context: DecodeContext, { path }: FileEntry, role: string): void {
  context.listReference({ name: baseName(path), role, path, tried: [] });
}

/** Lists such a file as a guess, and tells whether the user lets it stand. */
export async function acceptGuess(
  context: DecodeContext,
  file: FileEntry,
  role: string,
  reason: string,
): Promise<boolean> {
  const request = { name: baseName(file.path), role, paths: [], optional: true };
  return (await context.find({ ...request, guess: { file, reason } })) === file;
}

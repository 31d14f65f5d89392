import { FormatError } from '../../binary/format-error';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { DecodeSession } from '../decode-session';
import { FileContext } from '../file-context';

/** An archive's entries as they are stored, and a writer of its like. */
export async function readSourceArchive(files: FileTree, file: FileEntry) {
  const session = new DecodeSession(files, { path: '' });
  const { id, name } = await session.formatOf(file);
  const { archive } = await new FileContext(session, file).decode();
  const site = { file: file.path };
  if (!archive?.writer) {
    throw new FormatError(
      `this format (${name}) is not written as an archive`,
      site,
      'unsupported',
    );
  }
  const write = await archive.writer();
  const damage = session.diagnostics.find(({ code }) => code === 'damaged');
  if (damage) throw new FormatError(`a copy would lose entries: ${damage.message}`, site);
  return { formatId: id, entries: archive.entries, write };
}

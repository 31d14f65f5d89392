import { FormatError } from '../../binary/format-error';
import type { Archive, StoredFile } from '../../files/file-entry';
import type { DecodeContext } from '../format';

/** `list` adds entries one by one. Damage after the first costs only the entries from there on. */
export async function listUpToFault(
  context: DecodeContext,
  list: (entries: StoredFile[]) => Promise<void> | void,
): Promise<Archive> {
  const entries: StoredFile[] = [];
  try {
    await list(entries);
    return { entries };
  } catch (error) {
    if (!(error instanceof FormatError) || entries.length === 0) throw error;
    const message = `the rest of the archive could not be read: ${error.message}`;
    context.report('warning', error.code, message, error.site);
    return { entries };
  }
}

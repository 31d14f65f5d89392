// Format reference: https://github.com/AdmiralCurtiss/SenPatcher
import type { StoredFile } from '../../../files/file-entry';
import type { Decoder } from '../../format';
import { readPkaIndex } from './pka-index';
import { blaming, isPacked, openStoredEntry } from './stored-entry';

export const decodePka: Decoder = async (context) => {
  const source = await context.source();
  const index = await readPkaIndex(source, context.tree);
  const file = context.file.path;
  const entries: StoredFile[] = [];
  for (const { path, hash } of index.files()) {
    const entry = index.find(hash);
    if (!entry) {
      context.report('warning', 'damaged', `no content has the hash of ${path}`);
      continue;
    }
    const open = () => blaming({ file, field: entry.field }, openStoredEntry(source, entry));
    entries.push({ path, size: entry.size, packed: isPacked(entry), open });
  }
  return { archive: { entries } };
};

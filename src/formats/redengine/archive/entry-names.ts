import { FormatError } from '../../../binary/format-error';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { ByteSource } from '../../../files/byte-source';
import type { DecodeContext } from '../../format';
import { listFound } from '../../shared/companions/drop-files';
import { ROOT_CLASSES } from '../classes';
import { readTables } from '../cr2w/tables';
import { hashPath, UNNAMED_FOLDER } from '../path-hash';
import { readHead, type Entry } from './archive-index';
import { findPathLists } from './path-list';

/** Entries are opened for names only in an archive of a mod's size. The game's cost their index. */
const MAX_SEARCHED_ENTRIES = 4096;
const MAX_SEARCHED_BYTES = 2 ** 26;
const MAX_SEARCHED_ENTRY_BYTES = 2 ** 22;

/** What an entry tells of names: an extension for itself, and the paths of other files. */
async function cluesIn(source: ByteSource, entry: Entry) {
  try {
    const head = await readHead(source, entry);
    if (!startsWith(head, 'CR2W')) {
      return { extension: startsWith(head, 'RIFF') ? 'wem' : 'bin', paths: [] };
    }
    const { objects, imports } = readTables(RecordReader.over(head, TreeGroup.root('')));
    const rootClass = objects.at(0)?.className ?? '';
    const extension = ROOT_CLASSES.get(rootClass)?.[0] ?? (rootClass.replace(/\W/g, '') || 'bin');
    return { extension, paths: imports.map(({ name }) => name) };
  } catch (error) {
    // The entry says what is wrong with it when it is opened.
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/** A path for each entry: from `listed`, the user's lists or other entries, or else its hash. */
export async function nameEntries(context: DecodeContext, entries: Entry[], listed: string[]) {
  const paths = new Map(listed.map((path) => [hashPath(path), path]));
  const unnamed = () => entries.filter(({ hash }) => !paths.has(hash));

  for (const list of unnamed().length > 0 ? await findPathLists(context) : []) {
    const known = paths.size;
    for (const { hash } of unnamed()) {
      const path = list.paths.get(hash);
      if (path !== undefined) paths.set(hash, path);
    }
    if (paths.size > known) listFound(context, list.file, 'path list');
  }

  const extensions = new Map<string, string | undefined>();
  if (unnamed().length > 0 && entries.length <= MAX_SEARCHED_ENTRIES) {
    const source = await context.source();
    let budget = MAX_SEARCHED_BYTES;
    for (const entry of new Set([...unnamed(), ...entries])) {
      const { size = 0, packedSize = 0 } = entry.segments.at(0) ?? {};
      const cost = Math.max(size, packedSize);
      if (cost > Math.min(budget, MAX_SEARCHED_ENTRY_BYTES)) continue;
      budget -= cost;
      const clues = await cluesIn(source, entry);
      extensions.set(entry.hash, clues?.extension);
      for (const path of clues?.paths ?? []) paths.set(hashPath(path), path);
    }
  }
  const { length } = unnamed();
  if (length > 0) {
    const message = `${length} entries have only a hash; drop a list of depot paths to name them`;
    context.report('info', 'unnamed-entries', message);
  }
  return entries.map(
    ({ hash }) => paths.get(hash) ?? `${UNNAMED_FOLDER}/${hash}.${extensions.get(hash) ?? 'bin'}`,
  );
}

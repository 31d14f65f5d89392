import { FormatError } from '../../binary/format-error';
import type { ArchiveWriter, PackedEntry } from '../../files/archive-writer';
import { sameBytes, type ByteSource } from '../../files/byte-source';
import type { StoredFile } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { extensionOf } from '../../files/paths';
import { createFileTree } from '../create-file-tree';
import type { ProgressListener } from '../decode-session';
import { FileContext } from '../file-context';
import type { WrittenFile } from './written-file';

export interface ArchivePlan {
  name: string;
  write: ArchiveWriter;
  entries: PackedEntry[];
  /** The entries of the archive that is rewritten. */
  originals: readonly StoredFile[];
  /** The files among which the result will be read, for the keys that they may hold. */
  surroundings: FileTree;
}

/** Lists the archive that was written, as a user who opens it would. */
async function listWritten({ name, surroundings }: ArchivePlan, written: ByteSource) {
  const files = createFileTree();
  files.add(surroundings.all().filter(({ path }) => extensionOf(path) === 'keys'));
  const [file] = files.add([
    { path: name, size: written.size, open: () => Promise.resolve(written) },
  ]);
  return (await FileContext.detached(files, file).decode()).archive?.entries ?? [];
}

function plainName(path: string): string {
  return path.replaceAll('\\', '/');
}

async function verify(plan: ArchivePlan, written: ByteSource, onProgress?: ProgressListener) {
  const { name, entries, originals } = plan;
  const fail = (what: string) => new FormatError(`the written ${name} ${what}`, {}, 'unreadable');
  const found = await listWritten(plan, written);
  if (found.length !== entries.length)
    throw fail(`has ${found.length} entries, not ${entries.length}`);
  // A name may be there twice, and a writer may sort.
  const byName = new Map<string, StoredFile[]>();
  for (const file of found)
    byName.set(plainName(file.path), [...(byName.get(plainName(file.path)) ?? []), file]);

  for (const [index, { path, original, content }] of entries.entries()) {
    onProgress?.({ label: `Comparing ${path}`, fraction: index / entries.length });
    const copy = byName
      .get(plainName(original === undefined ? path : originals[original].path))
      ?.shift();
    if (!copy) throw fail(`lacks ${path}`);
    // An entry that could not be unpacked before was copied as it is, and still cannot be.
    const expected = content
      ? await content()
      : await originals[original].open().catch(() => undefined);
    if (expected && !(await sameBytes(expected, await copy.open())))
      throw fail(`differs in ${path}`);
  }
}

export function newArchive(plan: ArchivePlan, onProgress?: ProgressListener): WrittenFile {
  const { name, entries, originals } = plan;
  const storedSize = entries.reduce(
    (sum, { original }) => sum + (original === undefined ? 0 : originals[original].size),
    0,
  );
  async function* chunks() {
    let written = 0;
    for await (const chunk of plan.write(entries)) {
      written += chunk.length;
      onProgress?.({
        label: `Writing ${name}: ${Math.floor(written / 1e6)} MB`,
        fraction: written < storedSize ? written / storedSize : undefined,
      });
      yield chunk;
    }
  }
  return { name, chunks, verify: (written) => verify(plan, written, onProgress) };
}

import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { u32 } from '../../../binary/struct/scalars';
import { TreeGroup } from '../../../binary/tree/tree-group';
import { memorySource, readAll } from '../../../files/byte-source';
import type { FileEntry } from '../../../files/file-entry';
import type { FileTree } from '../../../files/file-tree';
import { joinPath } from '../../../files/paths';
import { Entry, Header, isBorrowed, NAME_BYTES, readPkgTable } from './read-pkg';

/** Makes a record of the table name plain data. */
function pointAt(pkg: Uint8Array, index: number, offset: number, size: number): void {
  const start = Header.size + index * Entry.size + NAME_BYTES;
  const [storedSize, flags] = [size, 0];
  for (const [word, value] of [size, storedSize, offset, flags].entries()) {
    viewOf(pkg).setUint32(start + word * u32.size, value, true);
  }
}

/** An entry that is damaged here stays a stub. A failed read must not pass for one. */
function skipDamaged(error: unknown): undefined {
  if (!(error instanceof FormatError) || error.code === 'unreadable') throw error;
}

/** A package with the entries that it leaves in `assets.pka` or `common.pkg` added at its end. */
export async function fillPkg(file: FileEntry, files: FileTree) {
  const source = await file.open();
  const records = await readPkgTable(source, TreeGroup.root(file.path));
  const borrowed = [...records.entries()].filter(([, record]) => isBorrowed(record));
  const size = borrowed.reduce((sum, [, record]) => sum + record.size, source.size);

  async function readEntry(name: string) {
    const entry = await files.get(joinPath(file.path, name));
    return entry && readAll(await entry.open());
  }

  async function open() {
    checkBlockSize(size, 'the package');
    const pkg = new Uint8Array(size);
    pkg.set(await readAll(source));
    let end = source.size;
    for (const [index, record] of borrowed) {
      const data = await readEntry(record.name).catch(skipDamaged);
      if (data?.length !== record.size) continue;
      pkg.set(data, end);
      pointAt(pkg, index, end, data.length);
      end += data.length;
    }
    return memorySource(pkg.subarray(0, end));
  }

  return { size, open };
}

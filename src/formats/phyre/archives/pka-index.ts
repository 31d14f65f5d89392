import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { hexOf, offsetOf } from '../../../binary/struct/annotations';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { rawBytes, struct } from '../../../binary/struct/composites';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u32, u64 } from '../../../binary/struct/scalars';
import { decodeUpToNul, fixedString } from '../../../binary/struct/strings';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { ByteSource } from '../../../files/byte-source';
import { entryFlags, type StoredEntry } from './stored-entry';

export const HASH_BYTES = 32;
const PACKAGE_NAME_BYTES = 32;
const FILE_NAME_BYTES = 64;
const FIRST_READ_BYTES = 2 ** 16;

const Header = struct('Header', { magic: hexOf(u32), packageCount: u32 });
const File = struct('File', { name: fixedString(FILE_NAME_BYTES), hash: rawBytes(HASH_BYTES) });
const Content = struct('Content', {
  hash: rawBytes(HASH_BYTES),
  offset: offsetOf(u64),
  storedSize: u32,
  size: u32,
  flags: entryFlags,
});

export interface PkaIndex {
  /** Each package's files, as `package/file`. */
  files(): Iterable<{ path: string; hash: Uint8Array }>;
  find(hash: Uint8Array): (StoredEntry & { field: string }) | undefined;
}

/** The start of a file, read further as needed: the index does not state its length. */
class GrowingHead {
  bytes: Uint8Array = new Uint8Array(0);

  constructor(private readonly source: ByteSource) {}

  async reach(end: number, field: string): Promise<void> {
    if (end <= this.bytes.length) return;
    if (end > this.source.size) {
      throw new FormatError(`expected an index of ${end} bytes, but the file is cut short`, {
        field,
      });
    }
    checkBlockSize(end, 'the index');
    this.bytes = await this.source.read(0, Math.max(end, this.bytes.length * 2, FIRST_READ_BYTES));
  }

  async countAt(offset: number, field: string): Promise<number> {
    await this.reach(offset + u32.size, field);
    return viewOf(this.bytes).getUint32(offset, true);
  }
}

function hashKey(hash: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, hash) as string;
}

function* listFiles(bytes: Uint8Array, starts: number[]) {
  for (let i = 0; i + 1 < starts.length; i++) {
    const name = decodeUpToNul(bytes.subarray(starts[i], starts[i] + PACKAGE_NAME_BYTES));
    for (let at = starts[i] + PACKAGE_NAME_BYTES + u32.size; at < starts[i + 1]; at += File.size) {
      const path = `${name}/${decodeUpToNul(bytes.subarray(at, at + FILE_NAME_BYTES))}`;
      yield { path, hash: bytes.subarray(at + FILE_NAME_BYTES, at + File.size) };
    }
  }
}

export async function readPkaIndex(source: ByteSource, tree: TreeGroup): Promise<PkaIndex> {
  const head = new GrowingHead(source);
  await head.reach(Header.size, 'header');
  const { packageCount } = RecordReader.over(head.bytes, tree).read('header', Header);
  const starts = [Header.size];
  for (let i = 0; i < packageCount; i++) {
    const countOffset = starts[i] + PACKAGE_NAME_BYTES;
    const fileCount = await head.countAt(countOffset, 'header.packageCount');
    starts.push(countOffset + u32.size + fileCount * File.size);
  }
  const end = starts[packageCount];
  const contentCount = await head.countAt(end, 'contentCount');
  await head.reach(end + u32.size + contentCount * Content.size, 'contentCount');

  const reader = RecordReader.over(head.bytes, tree);
  reader.lazyList('packages', 'Package', starts, (row) => {
    row.tree.node.meaning = row.read('name', fixedString(PACKAGE_NAME_BYTES));
    row.stored('files', File, row.read('fileCount', u32));
  });
  const contents = reader.seek(end).stored('contents', Content, reader.read('contentCount', u32));
  const rows = new Map<string, number>();
  for (let row = 0; row < contents.count; row++) {
    const at = row * Content.size;
    rows.set(hashKey(contents.bytes.subarray(at, at + HASH_BYTES)), row);
  }
  return {
    files: () => listFiles(head.bytes, starts),
    find(hash) {
      const row = rows.get(hashKey(hash));
      if (row === undefined) return undefined;
      const { offset, storedSize, size, flags } = contents.at(row);
      return { offset, storedSize, size, flags, field: `contents[${row}]` };
    },
  };
}

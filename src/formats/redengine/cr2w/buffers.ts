import { FormatError, underField } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext } from '../../format';
import { unpackKark } from '../kraken';
import type { RedBuffer } from '../property';
import { isPackage, readPackage } from './package';
import type { Tables } from './tables';

/** Puts a buffer in the tree, with its objects if it is a package. */
export function describeBuffer(
  context: DecodeContext,
  parent: TreeGroup,
  bytes: Uint8Array,
  stored: { offset: number; length: number },
): RedBuffer {
  const tree = parent.unpacked('buffer', 'buffer', stored.offset, stored.length, bytes);
  tree.node.meaning = `${bytes.length} bytes`;
  if (!isPackage(bytes)) return { bytes, tree };
  const objects = context.attempt('a package', () => readPackage(context, bytes, tree));
  return { bytes, tree, objects: objects && (() => objects.all()) };
}

/** Unpacks a file's buffers. One that fails leaves its error, for whoever needs that buffer. */
export async function readBuffers(
  context: DecodeContext,
  reader: RecordReader,
  { buffers: records, origin }: Tables,
): Promise<(RedBuffer | FormatError)[]> {
  if (records.length === 0) return [];
  const list = reader.tree.list('buffers', `buffer[${records.length}]`);
  list.node.isChecksummed = records.some(({ crc }) => crc !== 0);
  const buffers: (RedBuffer | FormatError)[] = [];
  let total = 0;
  for (const { offset, diskSize, memorySize } of records) {
    const stored = { offset: origin + offset, length: diskSize };
    try {
      const packed = reader.cursor.fork(stored.offset).take(diskSize);
      checkBlockSize((total += Math.max(diskSize, memorySize)), 'the buffers');
      const bytes = diskSize === memorySize ? packed : await unpackKark(packed, memorySize);
      buffers.push(describeBuffer(context, list, bytes, stored));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      underField(
        error,
        list.add({ name: '', type: 'buffer', fault: true, meaning: error.message }),
      );
      error.site.file = context.file.path;
      error.site.offset ??= stored.offset;
      buffers.push(error);
    }
  }
  return buffers;
}

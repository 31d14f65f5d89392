// Format reference: https://github.com/Frodo45127/rpfm
import { concatBytes, viewOf } from '../../../binary/struct/byte-cursor';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeField } from '../../../binary/struct/encode';
import { u32 } from '../../../binary/struct/scalars';
import { cString } from '../../../binary/struct/strings';
import type { ArchiveWriter, PackedEntry } from '../../../files/archive-writer';
import { copyRange, memorySource, readChunks, type ByteSource } from '../../../files/byte-source';
import type { PackRecord } from './pack-entry';
import type { IndexLayout } from './pack-index';
import { PACK_TYPES, PackHeader, preambleLength } from './pack-layout';

export interface SourcePack {
  source: ByteSource;
  /** All that precedes the index: the header, its time and the dependencies. */
  head: Uint8Array;
  layout: Omit<IndexLayout, 'count'>;
  records: PackRecord[];
  /** The bytes of a row of the index. */
  rowAt?: (index: number) => Uint8Array;
}

const USUAL_HEADER = {
  magic: 'PFH5',
  flags: PACK_TYPES.indexOf('mod'),
  dependencyCount: 0,
  dependencyBytes: 0,
  fileCount: 0,
  indexBytes: 0,
};

/** An empty mod, as Warhammer II and the later games read them. */
const USUAL_PACK: SourcePack = {
  source: memorySource(new Uint8Array(0)),
  head: concatBytes([encodeField(PackHeader, USUAL_HEADER), encodeField(u32, 0)]),
  layout: { hasCompression: true },
  records: [],
};

/** New content is stored plain, which every game reads. */
async function writeRow(index: ByteSink, entry: PackedEntry, { layout, rowAt }: SourcePack) {
  const row = entry.original === undefined ? undefined : rowAt?.(entry.original);
  if (!entry.content) {
    if (row) index.append(row);
    return;
  }
  const timeEnd = u32.size + (layout.time?.size ?? 0);
  const pathStart = timeEnd + Number(layout.hasCompression);
  writeField(index, u32, (await entry.content()).size);
  const timeStart = index.claim(pathStart - u32.size);
  if (row) index.overwrite(timeStart, row.subarray(u32.size, timeEnd));
  index.append(
    row?.subarray(pathStart) ?? encodeField(cString(), entry.path.replaceAll('/', '\\')),
  );
}

/** A pack with new entries is sorted by path, as the games' own tools and RPFM sort theirs. */
function inPackOrder(entries: readonly PackedEntry[]): readonly PackedEntry[] {
  if (entries.every(({ original }) => original !== undefined)) return entries;
  const keyed = entries.map((entry) => ({
    entry,
    key: entry.path.replaceAll('/', '\\').toLowerCase(),
  }));
  return keyed
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ entry }) => entry);
}

export function packWriter(like = USUAL_PACK): ArchiveWriter {
  return async function* (unsorted) {
    const entries = inPackOrder(unsorted);
    const index = new ByteSink();
    for (const entry of entries) await writeRow(index, entry, like);
    const head = new Uint8Array(like.head);
    const header = viewOf(head.subarray(preambleLength(head)));
    header.setUint32(PackHeader.offsets.fileCount, entries.length, true);
    header.setUint32(PackHeader.offsets.indexBytes, index.length, true);
    yield head;
    yield index.finish();
    for (const { content, original } of entries) {
      if (content) yield* readChunks(await content());
      else
        yield* copyRange(like.source, like.records[original].offset, like.records[original].size);
    }
  };
}

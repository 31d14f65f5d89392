// Format reference: https://github.com/Frodo45127/rpfm
import { encodeField } from '../../../binary/struct/encode';
import { u32 } from '../../../binary/struct/scalars';
import type { ArchiveWriter } from '../../../files/archive-writer';
import { readChunks } from '../../../files/byte-source';
import type { StoredFile } from '../../../files/file-entry';
import { str8 } from '../fields';

export function animPackWriter(originals: readonly StoredFile[] = []): ArchiveWriter {
  return async function* (entries) {
    yield encodeField(u32, entries.length);
    for (const { path, original, content } of entries) {
      const source = await (content ? content() : originals[original].open());
      yield encodeField(str8, original === undefined ? path : originals[original].path);
      yield encodeField(u32, source.size);
      yield* readChunks(source);
    }
  };
}

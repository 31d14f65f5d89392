import { crc32 } from '../../binary/compression/crc32';
import { FormatError } from '../../binary/format-error';
import { MAX_BLOCK_BYTES } from '../../binary/limits';
import { RecordReader } from '../../binary/struct/record-reader';
import { memorySource, readAll, type ByteSource } from '../../files/byte-source';
import type { StoredFile } from '../../files/file-entry';
import type { Decoder } from '../format';
import { readArchiveHeader } from './archive-headers';
import { LibraryReader } from './library-reader';
import { listUpToFault } from './partial-listing';
import type { ByteEdit } from './rar-edits';
import type { RarFile } from './rar-headers';
import { passwordRefusal, solidRar4Refusal } from './refusals';
import { Unpacker } from './unpacker';

function storedFile(unpacker: Unpacker, index: number, header?: RarFile): StoredFile {
  const checksum = header?.checksum;
  const { path, size, isEncrypted } = unpacker.listed[index];
  return {
    path,
    size,
    packed: true,
    async open(onProgress) {
      if (isEncrypted) throw passwordRefusal();
      if (header?.isChained) throw solidRar4Refusal();
      const bytes = await unpacker.unpack(index, onProgress);
      if (checksum === undefined || size === 0 || crc32(bytes) === checksum)
        return memorySource(bytes);
      throw new FormatError('the entry is damaged: its checksum does not match its contents');
    },
  };
}

/** The archive is read again for each pass, so that its bytes are not held between them. */
const readerStarter = (source: ByteSource, edits: ByteEdit[]) => async () =>
  LibraryReader.open(await readAll(source), edits);

/** 7z, RAR, and tar inside xz or bzip2. */
export const decodeWithLibrary: Decoder = async (context) => {
  const source = await context.source();
  if (source.size > MAX_BLOCK_BYTES) {
    const message = 'such archives are read up to 1 GiB; unpack this one, and open the folder';
    throw new FormatError(message, {}, 'too-large');
  }
  const bytes = await readAll(source);
  const traits = readArchiveHeader(RecordReader.over(bytes, context.tree), context.file.path);
  const { files = [] } = traits;
  const edits = files.flatMap((file) => file.edits);
  const reader = await LibraryReader.open(bytes, edits);
  const unpacker = new Unpacker(readerStarter(source, edits), traits.isSolid);
  if (files.some(({ isChained }) => isChained)) {
    context.report('warning', 'unsupported', solidRar4Refusal().message);
  }
  const rows = context.tree.list('entries', 'Entry[]');
  let unpackedBytes = 0;
  // The unpacked size is not known until the end, so this only ever nears it.
  const onStep = (count: number) =>
    context.progress((unpackedBytes += count) / (unpackedBytes + source.size));

  const archive = await listUpToFault(context, (entries) => {
    for (let entry = reader.next(); entry; entry = reader.next()) {
      const { path, size, kind, isEncrypted } = entry;
      unpacker.listed.push(entry);
      rows.add({ name: '', type: kind, value: size, meaning: path });
      if (traits.listingUnpacks) unpacker.pass(reader, onStep);
      if (kind === 'file') entries.push(storedFile(unpacker, reader.index, files.at(reader.index)));
      if (isEncrypted) context.report('warning', 'protected', passwordRefusal().message);
      if (kind === 'special') {
        context.report(
          'info',
          'unsupported',
          `"${path}" is a link or a special file, and is left out`,
        );
      }
    }
  });
  return { version: traits.version, archive };
};

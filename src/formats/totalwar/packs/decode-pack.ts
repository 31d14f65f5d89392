// Format reference: https://github.com/Frodo45127/rpfm
import { FormatError } from '../../../binary/format-error';
import { checkBlockSize } from '../../../binary/limits';
import { fileName } from '../../../binary/struct/annotations';
import { RecordReader } from '../../../binary/struct/record-reader';
import { cString } from '../../../binary/struct/strings';
import type { Decoder } from '../../format';
import { checkDependencies, listDependencies } from './dependencies';
import { openPackEntry, type PackRecord } from './pack-entry';
import { readIndex } from './pack-index';
import {
  PACK_TYPES,
  PackFlag,
  PackHeader,
  preambleLength,
  Subheader,
  timeField,
  TYPE_MASK,
} from './pack-layout';

const MAX_HEADER_LENGTH = 336;

function readHeader(reader: RecordReader) {
  const preamble = preambleLength(reader.cursor.bytes);
  if (preamble > 0) reader.bytes('preamble', preamble);
  const header = reader.read('header', PackHeader);
  const version = Number(header.magic[3]);
  if (version > 6) {
    throw reader.fault(
      'header.magic',
      `expected PFH0 to PFH6, found ${header.magic}`,
      'unsupported',
    );
  }
  if (version >= 2) reader.read('time', timeField(version));
  if (version === 6) reader.read('subheader', Subheader);
  else if (header.flags & PackFlag.longerHeader) reader.bytes('extension', 20);
  return { ...header, version };
}

export const decodePack: Decoder = async (context) => {
  const source = await context.source();
  const start = RecordReader.over(await source.read(0, MAX_HEADER_LENGTH), context.tree);
  const { flags, version, ...header } = readHeader(start);
  const encrypted = (what: string) =>
    new FormatError(`the pack's ${what} is encrypted`, { field: 'header.flags' }, 'protected');
  if (flags & PackFlag.encryptedIndex) throw encrypted('index');

  const length = header.dependencyBytes + header.indexBytes;
  if (start.offset + length > source.size) {
    const message = `expected an index of ${length} bytes, but the file is cut short`;
    throw start.fault('header.indexBytes', message);
  }
  checkBlockSize(length, 'the index');
  const index = RecordReader.over(
    await source.read(start.offset, length),
    context.tree,
    start.offset,
  );
  listDependencies(
    context,
    index.array('dependencies', fileName(cString()), header.dependencyCount),
  );
  const indexStart = start.offset + header.dependencyBytes;
  const layout = {
    count: header.fileCount,
    time: flags & PackFlag.timesInIndex ? timeField(version) : undefined,
    hasCompression: version >= 5,
  };
  const { records, starts } = readIndex(index.seek(indexStart), layout);

  const isEncrypted = (flags & PackFlag.encryptedData) !== 0;
  if (isEncrypted) {
    const message = "the pack's data is encrypted: its files are listed, but cannot be opened";
    context.report('warning', 'protected', message, { field: 'header.flags' });
  }
  const firstCut = records.findIndex(({ offset, size }) => offset + size > source.size);
  if (firstCut >= 0) {
    const message = `the pack is cut short: its last ${records.length - firstCut} files are lost`;
    context.report('warning', 'damaged', message, { field: `entries[${firstCut}]` });
  }

  const packPath = context.file.path;
  async function open(record: PackRecord, i: number) {
    try {
      if (isEncrypted) throw encrypted('data');
      return await openPackEntry(source, record);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      const site = { file: packPath, field: `entries[${i}]`, offset: record.offset };
      throw new FormatError(error.message, site, error.code);
    }
  }
  const entries = records.map((record, i) => {
    const { path, size, packed } = record;
    return { path, size, packed, open: () => open(record, i) };
  });
  const level = flags & TYPE_MASK;
  const rank = { level, earlierNameWins: level >= PACK_TYPES.indexOf('mod') };
  const writer = async () => {
    if (isEncrypted) throw encrypted('data');
    const rowAt = (i: number) => index.cursor.fork(starts[i]).take(starts[i + 1] - starts[i]);
    const head = await source.read(0, indexStart);
    return (await import('./write-pack')).packWriter({ source, head, layout, records, rowAt });
  };
  return {
    version: header.magic,
    archive: { entries, rank, writer },
    check: () => checkDependencies(context),
  };
};

// Format reference: https://github.com/donkeyProgramming/TheAssetEditor
import type { Table } from '../../../asset/model/table';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import type { DecodeContext, Decoder } from '../../format';
import { decimalF32 } from '../../shared/exact-numbers';
import { isMetaTagAt, nameAt } from '../detect';
import { str8 } from '../fields';

/** From this version on, every tag begins with its times, a filter and an id. */
const FIRST_TIMED_VERSION = 10;
const TIMED_BYTES = 14;
const MIN_TAG_BYTES = 9;

export interface MetaTag {
  name: string;
  version: number;
  start?: number;
  end?: number;
  filter?: string;
  /** The text that its own data begins with, such as the name of an effect or a sound. */
  subject?: string;
}

function readTag(tag: RecordReader): MetaTag {
  const { bytes } = tag.cursor;
  const result: MetaTag = { name: tag.read('name', str8), version: tag.read('version', u32) };
  // A tag has no length: it runs up to the next counted name in capitals.
  let next = tag.offset;
  while (next < bytes.length && !isMetaTagAt(bytes, next)) next++;

  const filterLength = nameAt(bytes, tag.offset + 8)?.length ?? Infinity;
  if (result.version >= FIRST_TIMED_VERSION && tag.offset + TIMED_BYTES + filterLength <= next) {
    result.start = tag.read('start', decimalF32);
    result.end = tag.read('end', decimalF32);
    result.filter = tag.read('filter', str8);
    tag.read('id', u32);
    const subject = nameAt(bytes, tag.offset) ?? '';
    const isText = /^[\w/\\. -]{3,}$/.test(subject) && tag.offset + 2 + subject.length <= next;
    if (isText) result.subject = tag.read('subject', str8);
  }
  if (next > tag.offset) tag.bytes('data', next - tag.offset);
  tag.tree.node.meaning = result.name;
  return result;
}

export async function readMeta(context: DecodeContext) {
  const reader = await context.reader();
  const version = reader.read('version', u32);
  const count = reader.remaining > 0 ? reader.read('tagCount', u32) : 0;
  const list = reader.rows('tags');
  const tags: MetaTag[] = [];
  while (reader.remaining >= MIN_TAG_BYTES) tags.push(readTag(list.group('', 'Tag')));
  if (tags.length !== count) {
    const message = `the header counts ${count} tags, but ${tags.length} were found`;
    context.report('warning', 'count-mismatch', message, { field: 'tagCount' });
  }
  return { version, tags };
}

const FIELDS = ['name', 'version', 'start', 'end', 'filter', 'subject'] as const;

export const decodeMeta: Decoder = async (context) => {
  const { version, tags } = await readMeta(context);
  const table: Table = {
    name: 'Events',
    columns: FIELDS.map((name) => ({
      name,
      type: /start|end|version/.test(name) ? 'number' : 'text',
    })),
    rowCount: tags.length,
    source: context.ref('tags'),
    row: (index) => FIELDS.map((name) => tags[index][name] ?? null),
  };
  return { version: String(version), tables: [table] };
};

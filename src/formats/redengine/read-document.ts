import { FormatError } from '../../binary/format-error';
import { startsWith } from '../../binary/struct/byte-cursor';
import type { DecodeContext } from '../format';
import { readCr2w } from './cr2w/read-cr2w';
import { readDump } from './exports/dump';
import type { RedDocument } from './property';

/** Reads a resource in either of its forms. */
export async function readDocument(context: DecodeContext): Promise<RedDocument> {
  if (startsWith(await context.bytes(), 'CR2W')) return readCr2w(context, await context.reader());
  if ((await context.detect(context.file)).id === 'cr2w-json') return readDump(context);
  throw new FormatError('expected a CR2W file, or a JSON dump of one', { offset: 0 });
}

import { FormatError } from '../../binary/format-error';
import { decodeText, looksLikeText } from '../../binary/text/text-decoding';
import type { Decoder } from '../format';

const SNIFF_BYTES = 4096;
/** Longer text of unknown meaning is shown as bytes, which are read by range. */
const MAX_UNKNOWN_TEXT_LENGTH = 64 * 2 ** 20;

export const decodePlainText: Decoder = async (context) => ({ text: await context.text() });

export const decodeUnknown: Decoder = async (context) => {
  const source = await context.source();
  if (source.size === 0) throw new FormatError('the file is empty', { offset: 0 }, 'unreadable');
  const start = decodeText(await source.read(0, SNIFF_BYTES), { partial: true });
  const isText = source.size <= MAX_UNKNOWN_TEXT_LENGTH && looksLikeText(start.text);
  return isText ? decodePlainText(context) : {};
};

import { decodeText, type DecodedText } from '../../../binary/text/text-decoding';
import type { DecodeContext } from '../../format';
import { GBK } from '../conventions';

/** A line's trimmed text, and its bytes with their ending. */
export interface TextLine {
  text: string;
  number: number;
  offset: number;
  length: number;
}

/** What GBK looks like on the rare occasion that it is also valid UTF-8. */
const TWO_BYTE_CHARACTER = /[\u0080-\u07ff]/;
const CHINESE_CHARACTER = /[\u4e00-\u9fff]/;

/** The game writes GBK; editors may have saved the file again as Unicode. */
export async function readEngineText(context: DecodeContext): Promise<DecodedText> {
  const decoded = await context.text({ legacy: GBK });
  const { text, encoding } = decoded;
  const isMisread =
    encoding === 'utf-8' &&
    decoded.byteOffset(0) === 0 &&
    TWO_BYTE_CHARACTER.test(text) &&
    !CHINESE_CHARACTER.test(text);
  return isMisread ? decodeText(await context.bytes(), { encoding: GBK }) : decoded;
}

/** The lines that are not blank. Endings are sought in the bytes, so bad characters shift none. */
export function splitLines(decoded: DecodedText, bytes: Uint8Array): TextLine[] {
  const { text } = decoded;
  const isWide = decoded.encoding.startsWith('utf-16');
  const lines: TextLine[] = [];
  const ending = /\r\n?|\n|$/g;
  let offset = decoded.byteOffset(0);
  for (let start = 0, number = 1; start < text.length; number++) {
    ending.lastIndex = start;
    const { index: end, 0: separator } = ending.exec(text) ?? { index: text.length, 0: '' };
    let byteEnd = bytes.length;
    if (isWide) byteEnd = decoded.byteOffset(end);
    else if (separator !== '') byteEnd = bytes.indexOf(separator.charCodeAt(0), offset);

    const content = text.slice(start, end).trim();
    const next = byteEnd + separator.length * (isWide ? 2 : 1);
    if (content !== '') lines.push({ text: content, number, offset, length: next - offset });
    start = end + separator.length;
    offset = next;
  }
  return lines;
}

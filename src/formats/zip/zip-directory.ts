import { ByteCursor } from '../../binary/struct/byte-cursor';
import type { ValueOf } from '../../binary/struct/field';
import { u64 } from '../../binary/struct/scalars';
import { decodeName, tryUtf8 } from '../../binary/text/text-decoding';
import { CentralHeader, ExtraHeader } from './zip-layout';

export type ZipRecord = ValueOf<typeof CentralHeader> & { name: string };

const EXTRA_ZIP64 = 1;
const EXTRA_UNICODE_PATH = 0x7075;
/** A 32-bit field with this value has its real one in the ZIP64 extra field. */
const OVERFLOW = 0xffffffff;

/** The upper half of code page 437, ZIP's default, which `TextDecoder` does not have. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** Many writers store UTF-8 without setting the flag for it, so validity decides. */
export function decodeZipName(bytes: Uint8Array): string {
  const toCharacter = (byte: number) =>
    byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128];
  return tryUtf8(bytes) ?? Array.from(bytes, toCharacter).join('');
}

function applyExtraFields(record: ZipRecord, extra: ByteCursor): void {
  while (extra.has(ExtraHeader.size)) {
    const { id, size } = ExtraHeader.read(extra);
    // Some writers pad this area with bytes that are no field.
    if (!extra.has(size)) return;
    const body = new ByteCursor(extra.take(size), extra.offset - size);
    if (id === EXTRA_UNICODE_PATH && size > 5) record.name = decodeName(body.bytes.subarray(5));
    if (id !== EXTRA_ZIP64) continue;
    for (const key of ['size', 'packedSize', 'localOffset'] as const) {
      if (record[key] === OVERFLOW) record[key] = u64.read(body);
    }
  }
}

export function readZipRecord(cursor: ByteCursor): ZipRecord {
  const header = CentralHeader.read(cursor);
  const record = Object.assign(header, { name: decodeZipName(cursor.take(header.nameLength)) });
  if (header.extraLength > 0) {
    const start = cursor.offset;
    applyExtraFields(record, new ByteCursor(cursor.take(header.extraLength), start));
  }
  cursor.claim(header.commentLength);
  return record;
}

import { ByteCursor } from '../../binary/struct/byte-cursor';
import type { ValueOf } from '../../binary/struct/field';
import { u64 } from '../../binary/struct/scalars';
import { decodeInCodePage, likeliestCodePage } from '../../binary/text/code-pages';
import { decodeName, tryUtf8 } from '../../binary/text/text-decoding';
import { CentralHeader, ExtraHeader } from './zip-layout';

export type ZipRecord = ValueOf<typeof CentralHeader> & {
  name: string;
  /** Set when the name is in a code page, which a ZIP never states. */
  storedName?: Uint8Array;
};

export const EXTRA_ZIP64 = 1;
const EXTRA_UNICODE_PATH = 0x7075;
/** A 32-bit field with this value has its real one in the ZIP64 extra field. */
export const OVERFLOW = 0xffffffff;

export function isFolder({ name }: ZipRecord): boolean {
  return /[\\/]$/.test(name);
}

/** Many writers store UTF-8 without setting the flag for it, so validity decides. */
export function decodeZipName(bytes: Uint8Array): string {
  return tryUtf8(bytes) ?? decodeInCodePage(bytes, likeliestCodePage([bytes]));
}

function applyExtraFields(record: ZipRecord, extra: ByteCursor): void {
  while (extra.has(ExtraHeader.size)) {
    const { id, size } = ExtraHeader.read(extra);
    // Some writers pad this area with bytes that are no field.
    if (!extra.has(size)) return;
    const body = new ByteCursor(extra.take(size), extra.offset - size);
    if (id === EXTRA_UNICODE_PATH && size > 5) {
      record.name = decodeName(body.bytes.subarray(5));
      record.storedName = undefined;
    }
    if (id !== EXTRA_ZIP64) continue;
    for (const key of ['size', 'packedSize', 'localOffset'] as const) {
      if (record[key] === OVERFLOW) record[key] = u64.read(body);
    }
  }
}

export function readZipRecord(cursor: ByteCursor): ZipRecord {
  const header = CentralHeader.read(cursor);
  const bytes = cursor.take(header.nameLength);
  const unicode = tryUtf8(bytes);
  const record: ZipRecord = Object.assign(header, {
    name: unicode ?? decodeZipName(bytes),
    storedName: unicode === undefined ? bytes : undefined,
  });
  if (header.extraLength > 0) {
    const start = cursor.offset;
    applyExtraFields(record, new ByteCursor(cursor.take(header.extraLength), start));
  }
  cursor.claim(header.commentLength);
  return record;
}

import { FormatError } from '../../../binary/format-error';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { struct } from '../../../binary/struct/composites';
import type { Field, ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';

const PLATFORM_AT = 12;
const CONSOLES = {
  GCM: 'PlayStation 3',
  GXM: 'PlayStation Vita',
  GNM: 'PlayStation 4',
  NVN: 'Nintendo Switch',
};

function lettersOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes).replace(/\W/g, '');
}

/** Four letters stored as a number, and so backwards. */
const platformId: Field<string> = {
  type: 'fourcc',
  size: 4,
  read: (cursor) => lettersOf(cursor.take(4).toReversed()),
  present: (value) => ({ value }),
};

const Header = struct('Header', {
  magic: fixedString(4),
  size: u32,
  schemaSize: u32,
  platform: platformId,
  listCount: u32,
  arrayFixupSize: u32,
  arrayFixupCount: u32,
  pointerFixupSize: u32,
  pointerFixupCount: u32,
  pointerArrayFixupSize: u32,
  pointerArrayFixupCount: u32,
  pointersInArrays: u32,
  userFixupCount: u32,
  userFixupDataSize: u32,
  objectDataSize: u32,
  headerClassInstanceCount: u32,
  headerClassChildCount: u32,
});
export type Header = ValueOf<typeof Header>;

function refusal(platform: string, kind: string): FormatError {
  const name = Object.entries(CONSOLES).find(([id]) => platform.startsWith(id))?.[1] ?? kind;
  const message = `this cluster is for ${name} (${platform}); only those for the PC are read`;
  return new FormatError(message, { field: 'header.platform', offset: PLATFORM_AT }, 'unsupported');
}

/** The words that every platform shares. Consoles, which tile their textures, are refused. */
export function readHeader(reader: RecordReader): Header {
  const { bytes } = reader.cursor;
  if (startsWith(bytes, 'PHYR')) {
    throw refusal(lettersOf(bytes.subarray(PLATFORM_AT, PLATFORM_AT + 4)), 'a big-endian console');
  }
  const header = reader.read('header', Header);
  if (Object.keys(CONSOLES).some((id) => header.platform.startsWith(id))) {
    throw refusal(header.platform, 'a console');
  }
  return header;
}

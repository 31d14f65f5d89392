import type { Cell } from '../../../asset/model/table';
import { previewBytes, rawBytes } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { f64, i32 } from '../../../binary/struct/scalars';
import { fixedString, writePadded } from '../../../binary/struct/strings';
import { decodeName } from '../../../binary/text/text-decoding';
import { decimalF32, exactI64 } from '../../shared/exact-numbers';
import { GBK } from '../conventions';

/** UTF-16 in a field of `size` bytes, up to its first NUL. */
export function wideString(size: number): Field<string> {
  return {
    type: `wchar[${size >> 1}]`,
    size,
    read(cursor) {
      const bytes = cursor.take(size);
      let end = 0;
      while (end + 1 < size && (bytes[end] !== 0 || bytes[end + 1] !== 0)) end += 2;
      return decodeName(bytes.subarray(0, end), 'utf-16le');
    },
    write: (sink, text) => writePadded(sink, text, size, 'utf-16le'),
    present: (value) => ({ value }),
  };
}

function byteCell(size: number): Field<string> {
  const { type } = rawBytes(size);
  return {
    type,
    size,
    read: (cursor) => previewBytes(cursor.take(size)),
    present: (meaning) => ({ meaning }),
  };
}

const NUMBERS = new Map<string, Field<Cell>>([
  ['int32', i32],
  ['int64', exactI64],
  ['float', decimalF32],
  ['double', f64],
]);

/** The field for a config's type name. In `string:N` and `wstring:N` alike, N counts bytes. */
export function cellType(name: string): Field<Cell> | undefined {
  const [, kind, digits] = /^(string|wstring|byte):(\d{1,7})$/.exec(name) ?? ['', '', ''];
  const size = Number(digits);
  if (size === 0) return NUMBERS.get(name);
  if (kind === 'string') return fixedString(size, GBK);
  return kind === 'wstring' ? wideString(size) : byteCell(size);
}

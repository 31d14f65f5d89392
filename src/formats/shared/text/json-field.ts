import { FormatError, misfit } from '../../../binary/format-error';
import type { Field } from '../../../binary/struct/field';
import { decodeName } from '../../../binary/text/text-decoding';
import { encodeText } from '../../../binary/text/text-encoding';

const SPACE = 0x20;

/** A JSON value that must keep its `size` bytes, as in a GLB. A shorter one is padded with spaces. */
export function jsonField(size: number): Field<unknown> {
  return {
    type: 'JSON value',
    size,
    read(cursor) {
      const text = decodeName(cursor.take(size));
      try {
        return JSON.parse(text) as unknown;
      } catch {
        throw new FormatError('expected plain JSON');
      }
    },
    write(sink, value) {
      const bytes = encodeText(JSON.stringify(value));
      if (bytes.length > size) throw misfit(`JSON of at most ${size} bytes`, bytes.length);
      sink.append(bytes);
      sink.append(new Uint8Array(size - bytes.length).fill(SPACE));
    },
  };
}

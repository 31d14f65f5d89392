import { FormatError } from '../format-error';
import { annotate, type Field } from './field';

type Names = Readonly<Record<number, string | undefined>>;

export function toHex(value: number, digits = 0): string {
  const unsigned = value < 0 ? value >>> 0 : value;
  return `0x${unsigned.toString(16).toUpperCase().padStart(digits, '0')}`;
}

export function enumOf(field: Field<number>, names: Names): Field<number> {
  const named: Field<number> = { ...field, names: { kind: 'enum', byValue: names } };
  return annotate(named, (value) => ({ meaning: names[value] ?? 'unknown' }));
}

/** `names` is keyed by mask. Bits without a name show in hexadecimal. */
export function flagsOf(field: Field<number>, names: Names): Field<number> {
  const named: Field<number> = { ...field, names: { kind: 'flags', byValue: names } };
  return annotate(named, (value) => {
    const set: string[] = [];
    let rest = value;
    for (const [key, name] of Object.entries(names)) {
      const mask = Number(key);
      if (name === undefined || (value & mask) >>> 0 !== mask) continue;
      set.push(name);
      rest &= ~mask;
    }
    if (rest !== 0) set.push(toHex(rest));
    return { meaning: set.join(' | ') || 'none' };
  });
}

export function hexOf(field: Field<number>): Field<number> {
  return annotate(field, (value) => ({ meaning: toHex(value, field.size * 2) }));
}

/** An offset from `base`, or from the start of the struct that holds it. Zero leads nowhere. */
export function offsetOf(field: Field<number>, base: number | 'record' = 0): Field<number> {
  return annotate(field, (value, recordOffset) =>
    value === 0 ? {} : { link: { offset: value + (base === 'record' ? recordOffset : base) } },
  );
}

/** An index into the array at `path` of the same tree. A negative one leads nowhere. */
export function indexInto(field: Field<number>, path: string): Field<number> {
  return annotate(field, (value) =>
    value < 0 ? { meaning: 'none' } : { link: { path: `${path}[${value}]` } },
  );
}

/** The name of another file. It links to whatever the decoder found under that name. */
export function fileName(field: Field<string>): Field<string> {
  return annotate(field, (file) => (file === '' ? {} : { link: { file } }));
}

/** Red, green, blue and perhaps alpha, where `full` is the value of full intensity. */
export function colorOf(field: Field<number[]>, full = 1): Field<number[]> {
  return annotate(field, (value) => ({ color: value.map((channel) => channel / full) }));
}

/** A field that a checksum covers, which Rigscope does not renew. */
export function checksummed<T>(field: Field<T>): Field<T> {
  return annotate(field, () => ({ isChecksummed: true }));
}

/** Refuses any value that `accept` does not. `expected` completes "expected …". */
export function checked<T>(
  field: Field<T>,
  expected: string,
  accept: (value: T) => boolean,
): Field<T> {
  return {
    ...field,
    read(cursor) {
      const offset = cursor.offset;
      const value = field.read(cursor);
      if (accept(value)) return value;
      throw new FormatError(`expected ${expected}, found ${JSON.stringify(value)}`, { offset });
    },
  };
}

export function countOf(field: Field<number>): Field<number> {
  return checked(field, 'a count of 0 or more', (value) => value >= 0);
}

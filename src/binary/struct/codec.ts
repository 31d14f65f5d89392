import type { ByteCursor } from './byte-cursor';
import type { ByteSink } from './byte-sink';

/** How a value is read, written and typed in. `Field` adds how it shows in the property tree. */
export interface Codec<T> {
  type: string;
  /** Its bytes; the least that it can take when it is `variable`. */
  size: number;
  variable?: boolean;
  read(cursor: ByteCursor): T;
  /** The mirror of `read`. It throws for a value that does not fit. */
  write?(sink: ByteSink, value: T): void;
  /** For a field that only leads to its value, such as a name in a string table: where that lies. */
  storage?(cursor: ByteCursor): StoredValue | undefined;
  /** Makes a value of what a user typed, where the kind of the present value does not tell how. */
  parse?(text: string): unknown;
  /** The names of an enum's values, or of flags by their mask, for an editor to offer. */
  names?: ValueNames;
  present?(value: T, recordOffset: number): { value?: unknown };
}

export interface ValueNames {
  kind: 'enum' | 'flags';
  byValue: Readonly<Record<number, string | undefined>>;
}

export interface StoredValue {
  field: Codec<unknown>;
  offset: number;
}

/** For a node that spans more than its value, or other bytes: the codec that edits that value. */
export function storedAt(field: Codec<unknown>, offset: number): Codec<unknown> {
  return { ...field, storage: () => ({ field, offset }) };
}

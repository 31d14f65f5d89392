import { flagsOf, hexOf } from '../../../binary/struct/annotations';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { u32, u64 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import { GBK } from '../conventions';

export const HEAD_TAG = 0x4dca23ef;
export const SECOND_HEAD_TAG = 0x56a089b7;
export const FLAG_SCRAMBLED = 0x80000000;
export const NAME_BYTES = 260;

const word = hexOf(u32);
const flags = flagsOf(u32, { [FLAG_SCRAMBLED]: 'scrambled' });
const description = fixedString(252, GBK);
const name = fixedString(NAME_BYTES, GBK);

export const Head = struct('Head', { tag: word, length: u32, secondTag: word });
export const WideHead = struct('Head', { tag: word, length: u64 });

const NarrowTail = struct('Tail', {
  guard0: word,
  version: word,
  maskedOffset: word,
  flags,
  description,
  guard1: word,
  entryCount: u32,
  closingVersion: word,
});

const WideTail = struct('Tail', {
  guard0: word,
  version: word,
  maskedOffset: word,
  maskedOffsetHigh: word,
  flags,
  description,
  guard1: word,
  padding: rawBytes(4),
  entryCount: u32,
  closingVersion: word,
});

export interface Tail {
  guard0: number;
  guard1: number;
  maskedOffset: number;
  maskedOffsetHigh?: number;
  flags: number;
  entryCount: number;
}

export interface EntryRecord {
  name: string;
  offset: number;
  size: number;
  storedSize: number;
  padding?: number;
}

export interface PackageLayout {
  tail: Field<Tail>;
  record: Field<EntryRecord>;
  /** The lengths at which a record is stored as it is, not deflated. */
  plainSizes: number[];
}

export const NARROW: PackageLayout = {
  tail: NarrowTail,
  record: struct('Record', { name, offset: u32, size: u32, storedSize: u32 }),
  plainSizes: [272, 276],
};

const WIDE: PackageLayout = {
  tail: WideTail,
  record: struct('Record', { name, padding: u32, offset: u64, size: u32, storedSize: u32 }),
  plainSizes: [288],
};

export const LAYOUTS = new Map([
  [0x20001, NARROW],
  [0x20002, NARROW],
  [0x20003, WIDE],
]);

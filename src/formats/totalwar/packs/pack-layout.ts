import { flagsOf, hexOf } from '../../../binary/struct/annotations';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { rawBytes, struct } from '../../../binary/struct/composites';
import { annotate, type Field } from '../../../binary/struct/field';
import { u32, u64 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';

/** In the order in which the game loads them. */
export const PACK_TYPES = ['boot', 'release', 'patch', 'mod', 'movie'];
export const TYPE_MASK = 0xf;

export const PackFlag = {
  encryptedData: 0x10,
  timesInIndex: 0x40,
  encryptedIndex: 0x80,
  longerHeader: 0x100,
};

const flagNames = flagsOf(
  u32,
  Object.fromEntries(Object.entries(PackFlag).map(([name, mask]) => [mask, name])),
);

const typeAndFlags = annotate(u32, (value) => {
  const type = PACK_TYPES.at(value & TYPE_MASK) ?? 'unknown type';
  const flags = value & ~TYPE_MASK;
  return { meaning: flags ? `${type}, ${flagNames.present?.(flags, 0).meaning}` : type };
});

export function preambleLength(start: Uint8Array): number {
  return startsWith(start, 'MFH') ? 8 : 0;
}

export const PackHeader = struct('PackHeader', {
  magic: fixedString(4),
  flags: typeAndFlags,
  dependencyCount: u32,
  dependencyBytes: u32,
  fileCount: u32,
  indexBytes: u32,
});

export const Subheader = struct('Subheader', {
  marker: hexOf(u32),
  version: u32,
  gameVersion: u32,
  buildNumber: u32,
  tool: fixedString(8),
  reserved: rawBytes(256),
});

const SECONDS_FROM_1601_TO_1970 = 11_644_473_600;

function timeOf(field: Field<number>, toSeconds: (value: number) => number): Field<number> {
  return annotate(field, (value) =>
    value === 0 ? {} : { meaning: new Date(toSeconds(value) * 1000).toISOString() },
  );
}

/** How a pack of this version stores a time. */
export function timeField(version: number): Field<number> {
  return version === 2 || version === 3
    ? timeOf(u64, (ticks) => Math.floor(ticks / 1e7) - SECONDS_FROM_1601_TO_1970)
    : timeOf(u32, (seconds) => seconds);
}

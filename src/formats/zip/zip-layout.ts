import { checked, enumOf, flagsOf, hexOf, offsetOf, toHex } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import { annotate } from '../../binary/struct/field';
import { u16, u32, u64 } from '../../binary/struct/scalars';

export const SIGNATURES = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};

export const METHODS: Record<number, string | undefined> = {
  0: 'stored',
  8: 'deflate',
  9: 'deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'xz',
  98: 'PPMd',
  99: 'AES',
};

export const FLAG_ENCRYPTED = 1;
export const FLAG_SIZES_FOLLOW = 8;
export const FLAG_UTF8 = 0x800;

function signature(value: number) {
  return checked(hexOf(u32), `the signature ${toHex(value, 8)}`, (found) => found === value);
}

const twoDigits = (value: number) => String(value).padStart(2, '0');

const dosTime = annotate(u32, (packed) => {
  const date = [1980 + (packed >>> 25), (packed >> 21) & 15, (packed >> 16) & 31];
  const time = [(packed >> 11) & 31, (packed >> 5) & 63, (packed & 31) * 2];
  return { meaning: `${date.map(twoDigits).join('-')} ${time.map(twoDigits).join(':')}` };
});

const entryFields = {
  versionNeeded: u16,
  flags: flagsOf(u16, {
    [FLAG_ENCRYPTED]: 'encrypted',
    [FLAG_SIZES_FOLLOW]: 'sizes follow data',
    [FLAG_UTF8]: 'UTF-8',
  }),
  method: enumOf(u16, METHODS),
  modified: dosTime,
  crc32: hexOf(u32),
  packedSize: u32,
  size: u32,
  nameLength: u16,
  extraLength: u16,
};

export const LocalHeader = struct('LocalHeader', {
  signature: signature(SIGNATURES.local),
  ...entryFields,
});

export const CentralHeader = struct('CentralHeader', {
  signature: signature(SIGNATURES.central),
  versionMadeBy: u16,
  ...entryFields,
  commentLength: u16,
  disk: u16,
  internalAttributes: hexOf(u16),
  externalAttributes: hexOf(u32),
  localOffset: offsetOf(u32),
});

export const ExtraHeader = struct('ExtraHeader', {
  id: enumOf(u16, { 1: 'ZIP64', 0xa: 'NTFS times', 0x5455: 'Unix times', 0x7075: 'Unicode path' }),
  size: u16,
});

export const EndRecord = struct('EndRecord', {
  signature: signature(SIGNATURES.end),
  disk: u16,
  directoryDisk: u16,
  entriesOnDisk: u16,
  entryCount: u16,
  directorySize: u32,
  directoryOffset: offsetOf(u32),
  commentLength: u16,
});

export const Locator64 = struct('Zip64Locator', {
  signature: signature(SIGNATURES.locator64),
  disk: u32,
  endOffset: offsetOf(u64),
  diskCount: u32,
});

export const EndRecord64 = struct('Zip64EndRecord', {
  signature: signature(SIGNATURES.end64),
  recordSize: u64,
  versionMadeBy: u16,
  versionNeeded: u16,
  disk: u32,
  directoryDisk: u32,
  entriesOnDisk: u64,
  entryCount: u64,
  directorySize: u64,
  directoryOffset: offsetOf(u64),
});

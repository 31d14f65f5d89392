// Format reference: https://github.com/Smertig/autoangel-rs
import { zlibSync } from 'fflate';
import { FormatError } from '../../../binary/format-error';
import { viewOf, type ByteCursor } from '../../../binary/struct/byte-cursor';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeFields } from '../../../binary/struct/encode';
import { u32 } from '../../../binary/struct/scalars';
import { encodeText } from '../../../binary/text/text-encoding';
import type { ArchiveWriter, PackedEntry } from '../../../files/archive-writer';
import { copyRange, memorySource, readAll, type ByteSource } from '../../../files/byte-source';
import { GBK } from '../conventions';
import { readPlainRecord } from './directory';
import { scramble } from './entry';
import { FIRST_GUARDS, keysOfGame, type PackageKeys } from './keys';
import {
  FLAG_SCRAMBLED,
  Head,
  HEAD_TAG,
  NAME_BYTES,
  NARROW,
  SECOND_HEAD_TAG,
  type EntryRecord,
  type PackageLayout,
  type Tail,
} from './layout';
import { FULL_PART } from './parts';

export interface SourcePackage {
  source: ByteSource;
  /** Where its tail ends. */
  end: number;
  layout: PackageLayout;
  tail: Tail;
  keys: PackageKeys;
  records: EntryRecord[];
  /** A cursor at a record of the directory. */
  recordAt?: (index: number) => ByteCursor;
}

/**
 * The head states the whole length, so every entry is packed before any is written. This much is
 * kept, and the rest is packed again.
 */
const HELD_BYTES = 64 * 2 ** 20;
const USUAL_VERSION = 0x20002;

const USUAL_TAIL = {
  ...FIRST_GUARDS,
  version: USUAL_VERSION,
  maskedOffset: 0,
  flags: 0,
  description: 'Angelica File Package, Perfect World.',
  entryCount: 0,
  closingVersion: USUAL_VERSION,
};

/** An empty package as Perfect World has them. */
const USUAL_PACKAGE: SourcePackage = {
  source: memorySource(encodeField(Head, { tag: HEAD_TAG, length: 0, secondTag: SECOND_HEAD_TAG })),
  end: 0,
  layout: NARROW,
  tail: USUAL_TAIL,
  keys: keysOfGame(0),
  records: [],
};

function packContent(plain: Uint8Array, { flags }: Tail): Uint8Array {
  const deflated = zlibSync(plain);
  const stored = deflated.length < plain.length ? deflated : plain;
  return flags & FLAG_SCRAMBLED ? scramble(stored) : stored;
}

/** An entry that exists keeps the bytes of its name, which need not be valid GBK. */
function nameOf({ path, original }: PackedEntry, { recordAt, keys, layout }: SourcePackage) {
  if (recordAt && original !== undefined) {
    return readPlainRecord(recordAt(original), keys, layout).subarray(0, NAME_BYTES);
  }
  const name = encodeText(path.replaceAll('/', '\\'), GBK);
  if (name.length < NAME_BYTES) return name;
  throw new FormatError(`"${path}" is longer than ${NAME_BYTES - 1} bytes`, {}, 'invalid-argument');
}

function writeRecord(
  directory: ByteSink,
  name: Uint8Array,
  place: Omit<EntryRecord, 'name'>,
  { keys, layout }: SourcePackage,
): void {
  const plain = new Uint8Array(Math.max(...layout.plainSizes));
  plain.set(encodeField(layout.record, { ...place, name: '', padding: 0 }));
  plain.set(name);
  const deflated = zlibSync(plain);
  const stored = deflated.length < Math.min(...layout.plainSizes) ? deflated : plain;
  const masked = stored.length ^ keys.mask;
  writeFields(directory, u32, [masked >>> 0, (masked ^ keys.check) >>> 0]);
  directory.append(stored);
}

/** Some packers put other things in the head. Only a length that was right is renewed. */
async function headOf({ source, end }: SourcePackage, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(await source.read(0, Head.size));
  const view = viewOf(head);
  if (view.getUint32(Head.offsets.length, true) === end)
    view.setUint32(Head.offsets.length, length, true);
  return head;
}

export function pckWriter(like = USUAL_PACKAGE): ArchiveWriter {
  return async function* (entries) {
    const { tail, keys, layout } = like;
    const directory = new ByteSink();
    const bodies: (() => AsyncIterable<Uint8Array>)[] = [];
    let offset = Head.size;
    for (const entry of entries) {
      let sizes: Pick<EntryRecord, 'size' | 'storedSize'>;
      if (entry.content) {
        const read = async () => readAll(await entry.content());
        const plain = await read();
        const stored = packContent(plain, tail);
        const held = offset + stored.length <= HELD_BYTES ? stored : undefined;
        sizes = { size: plain.length, storedSize: stored.length };
        bodies.push(async function* () {
          yield held ?? packContent(await read(), tail);
        });
      } else {
        const record = like.records[entry.original];
        const storedSize = Math.min(record.size, record.storedSize);
        sizes = { size: record.size, storedSize };
        if (storedSize > 0) bodies.push(() => copyRange(like.source, record.offset, storedSize));
      }
      writeRecord(directory, nameOf(entry, like), { ...sizes, offset }, like);
      offset += sizes.storedSize;
      if (offset + directory.length + layout.tail.size > FULL_PART) {
        const message = 'a package of more than 2 GiB needs .pkx parts, which are not written';
        throw new FormatError(message, {}, 'too-large');
      }
    }
    yield await headOf(like, offset + directory.length + layout.tail.size);
    for (const body of bodies) yield* body();
    yield directory.finish();
    yield encodeField(layout.tail, {
      ...tail,
      maskedOffset: (offset ^ keys.mask) >>> 0,
      // The high half of the offset is 0, masked with the sign of the mask.
      maskedOffsetHigh: (keys.mask >> 31) >>> 0,
      entryCount: entries.length,
    });
  };
}

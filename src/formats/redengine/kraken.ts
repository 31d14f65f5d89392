import type { Ooz } from 'codec:kraken';
import { FormatError } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';
import { startsWith, viewOf } from '../../binary/struct/byte-cursor';

const KARK_HEADER_BYTES = 8;
/** The decoder reads and writes a little past its buffers. */
const SLACK_BYTES = 64;
/** A block gives at most this much, and takes at least its header. */
const BLOCK_BYTES = 2 ** 18;
const BLOCK_HEADER_BYTES = 2;
/** WebAssembly memory never shrinks, so an instance that has grown this large is let go. */
const MAX_KEPT_HEAP_BYTES = 2 ** 27;

let instance: Promise<Ooz> | undefined;

async function createInstance(): Promise<Ooz> {
  if (__HAS_KRAKEN__) return (await import('codec:kraken')).default();
  const message = 'the data is packed with Kraken, and this build of Rigscope leaves Kraken out';
  throw new FormatError(message, {}, 'unsupported');
}

function decompress(ooz: Ooz, packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const from = ooz._malloc(packed.length + SLACK_BYTES) >>> 0;
    const to = ooz._malloc(size + SLACK_BYTES) >>> 0;
    if (from === 0 || to === 0) return undefined;
    ooz.HEAPU8.set(packed, from);
    if (ooz._Kraken_Decompress(from, packed.length, to, size) !== size) return undefined;
    const bytes = ooz.HEAPU8.slice(to, to + size);
    ooz._free(to);
    ooz._free(from);
    return bytes;
  } catch {
    // The decoder does not validate its input, and traps on some damage.
    return undefined;
  }
}

/** Unpacks a bare Oodle stream to exactly `size` bytes. */
export async function unpackKraken(packed: Uint8Array, size: number): Promise<Uint8Array> {
  if (size === 0) return new Uint8Array(0);
  checkBlockSize(size, 'the Kraken data');
  if (size > Math.floor(packed.length / BLOCK_HEADER_BYTES) * BLOCK_BYTES) {
    throw new FormatError(`${packed.length} bytes of Kraken data cannot unpack to ${size} bytes`);
  }
  const awaited = (instance ??= createInstance());
  const ooz = await awaited.catch((error: unknown) => {
    instance = undefined;
    throw error;
  });
  // Another caller may have broken this instance while this one waited.
  if (awaited !== instance) return unpackKraken(packed, size);

  const bytes = decompress(ooz, packed, size);
  if (!bytes || ooz.HEAPU8.length > MAX_KEPT_HEAP_BYTES) instance = undefined;
  if (bytes) return bytes;
  throw new FormatError(`the Kraken data is damaged: it does not unpack to ${size} bytes`);
}

/** Unpacks a `KARK` block. Other bytes are plain, and come back as they are. */
export async function unpackKark(bytes: Uint8Array, expectedSize?: number): Promise<Uint8Array> {
  if (!startsWith(bytes, 'KARK') || bytes.length < KARK_HEADER_BYTES) return bytes;
  const size = viewOf(bytes).getUint32(4, true);
  if (expectedSize !== undefined && size !== expectedSize) {
    throw new FormatError(`expected a Kraken block of ${expectedSize} bytes, not of ${size}`);
  }
  return unpackKraken(bytes.subarray(KARK_HEADER_BYTES), size);
}

import type { Zstd } from 'codec:zstd';
import { FormatError } from '../format-error';
import { checkStatedSize, checkUnpackedSize } from './unpacked-size';

/** A block of 4 bytes can stand for 128 KB of one value. */
const MAX_RATIO = 2 ** 15;
/** WebAssembly memory never shrinks, so an instance that has grown beyond this is dropped. */
const KEPT_MEMORY_BYTES = 64 * 2 ** 20;
const CHECKSUM_WRONG = -22;
const OUTPUT_FULL = -70;

let compiled: Promise<WebAssembly.Module> | undefined;
let kept: Zstd | undefined;

function instantiate(module: WebAssembly.Module): Zstd {
  const env = { emscripten_notify_memory_growth: () => undefined };
  return new WebAssembly.Instance(module, { env }).exports as unknown as Zstd;
}

/** The output is its own window, so the window that a frame asks for costs nothing. */
function unpackWith(zstd: Zstd, packed: Uint8Array, size: number): Uint8Array {
  const input = zstd.malloc(packed.length + size + 1);
  if (input === 0) throw new FormatError('the zstd data does not fit in memory', {}, 'too-large');
  const output = input + packed.length;
  new Uint8Array(zstd.memory.buffer).set(packed, input);
  const result = zstd.ZSTD_decompress(output, size, input, packed.length);
  if (result === CHECKSUM_WRONG) {
    throw new FormatError('the zstd data is damaged: its checksum does not match its contents');
  }
  if (result < 0 && result !== OUTPUT_FULL) {
    throw new FormatError(`expected zstd data, but it is damaged (error ${-result})`);
  }
  checkUnpackedSize(result === OUTPUT_FULL ? Infinity : result, size);
  const bytes = new Uint8Array(zstd.memory.buffer, output, size).slice();
  zstd.free(input);
  return bytes;
}

/** Gives a function that unpacks Zstandard frames, which must come to exactly `size` bytes. */
export async function loadZstd(): Promise<(packed: Uint8Array, size: number) => Uint8Array> {
  const module = await (compiled ??= import('codec:zstd').then(({ compile }) => compile()));
  return (packed, size) => {
    checkStatedSize(packed.length, size, MAX_RATIO);
    const zstd = kept ?? instantiate(module);
    kept = undefined;
    try {
      const bytes = unpackWith(zstd, packed, size);
      if (zstd.memory.buffer.byteLength <= KEPT_MEMORY_BYTES) kept = zstd;
      return bytes;
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      throw new FormatError('expected zstd data, but it is damaged');
    }
  };
}

export async function unpackZstd(packed: Uint8Array, size: number): Promise<Uint8Array> {
  return (await loadZstd())(packed, size);
}

/** The unpacked size in a frame's header. A tool that packs a stream leaves it out. */
export function statedZstdSize(frame: Uint8Array): number {
  const flags = frame[4];
  const isOneSegment = (flags & 0x20) !== 0;
  const width = [Number(isOneSegment), 2, 4, 8][flags >> 6];
  if (!width) {
    const message = 'the zstd data does not state its size; unpack it with zstd first';
    throw new FormatError(message, { offset: 4 }, 'unsupported');
  }
  const start = 5 + Number(!isOneSegment) + [0, 1, 2, 4][flags & 3];
  const size = frame.subarray(start, start + width).reduceRight((sum, byte) => sum * 256 + byte, 0);
  return width === 2 ? size + 256 : size;
}

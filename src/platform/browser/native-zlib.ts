import type { Deflate } from 'codec:deflate';

export const nativeCrc32 = undefined;

/** Browsers inflate only through asynchronous streams, which most decoders cannot wait for. */
export function nativeInflate(): undefined {
  return undefined;
}

/** WebAssembly memory never shrinks, so an instance that has grown beyond this is dropped. */
const KEPT_MEMORY_BYTES = 64 * 2 ** 20;
const RESULT_BYTES = 16;

let compiled: Promise<WebAssembly.Module> | undefined;
let kept: Deflate | undefined;

/** Its one import makes the error for damaged data. */
function instantiate(module: WebAssembly.Module): Deflate {
  const [{ module: from, name }] = WebAssembly.Module.imports(module);
  const refuse = () => {
    throw new Error('the deflate data is damaged');
  };
  const { exports } = new WebAssembly.Instance(module, { [from]: { [name]: refuse } });
  return exports as unknown as Deflate;
}

function inflateWith(codec: Deflate, packed: Uint8Array, size: number): Uint8Array {
  const { __wbindgen_export: allocate, __wbindgen_export2: free, memory } = codec;
  const result = allocate(RESULT_BYTES, 4);
  const input = allocate(packed.length, 1);
  new Uint8Array(memory.buffer).set(packed, input);
  codec.inflate_raw(result, input, packed.length, size);
  const [output, length] = new Uint32Array(memory.buffer, result, 2);
  const bytes = new Uint8Array(memory.buffer, output, length).slice();
  free(output, length, 1);
  free(result, RESULT_BYTES, 4);
  return bytes;
}

/**
 * Unpacks raw deflate data of a known size, three times as fast as `DecompressionStream` does. It
 * gives nothing on any fault, which the caller's own inflater then names. Data that ends early is
 * padded with zeros, so the caller must test its checksum.
 */
export async function fastInflate(packed: Uint8Array, size: number) {
  try {
    const module = await (compiled ??= import('codec:deflate').then(({ compile }) => compile()));
    const codec = kept ?? instantiate(module);
    kept = undefined;
    const bytes = inflateWith(codec, packed, size);
    if (codec.memory.buffer.byteLength <= KEPT_MEMORY_BYTES) kept = codec;
    return bytes;
  } catch {
    return undefined;
  }
}

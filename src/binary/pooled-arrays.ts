// A buffer of its own costs a small array more than filling it does, and as much again to collect.
// These arrays start as zeros like any other, but they may share their `buffer`.

const SLAB_BYTES = 2 ** 15;
const LARGEST_POOLED_BYTES = SLAB_BYTES / 4;

let slab = new ArrayBuffer(0);
let used = 0;

function canPool(bytes: number): boolean {
  return bytes >= 0 && bytes <= LARGEST_POOLED_BYTES;
}

/** Where in `slab` so many bytes are free. It may begin a new slab. */
function claim(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 3) & ~3;
  return offset;
}

export function pooledFloats(length: number): Float32Array {
  if (!canPool(length * 4)) return new Float32Array(length);
  const offset = claim(length * 4);
  return new Float32Array(slab, offset, length);
}

export function pooledUint32s(length: number): Uint32Array {
  if (!canPool(length * 4)) return new Uint32Array(length);
  const offset = claim(length * 4);
  return new Uint32Array(slab, offset, length);
}

export function pooledUint16s(length: number): Uint16Array {
  if (!canPool(length * 2)) return new Uint16Array(length);
  const offset = claim(length * 2);
  return new Uint16Array(slab, offset, length);
}

export function pooledCopy(values: ArrayLike<number>): Float32Array {
  const copy = pooledFloats(values.length);
  copy.set(values);
  return copy;
}

/**
 * A copy of `value` as plain data, and the buffers to transfer with it. Functions are dropped.
 * Typed arrays are copied here, in the worker, since they may be views of a file that is still in
 * use; the page then receives them without copying.
 */
export function packForTransfer<T>(value: T): { packed: T; buffers: ArrayBuffer[] } {
  const buffers: ArrayBuffer[] = [];
  const copies = new Map<unknown, unknown>();

  function copy(item: object): unknown {
    if (ArrayBuffer.isView(item)) {
      const array = (item as Uint8Array).slice();
      buffers.push(array.buffer);
      return array;
    }
    if (Array.isArray(item)) return item.map(pack);
    if (Object.getPrototypeOf(item) !== Object.prototype) return item;
    const entries = Object.entries(item).filter(([, member]) => typeof member !== 'function');
    return Object.fromEntries(entries.map(([key, member]) => [key, pack(member)]));
  }

  function pack(item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return item;
    if (!copies.has(item)) copies.set(item, copy(item));
    return copies.get(item);
  }

  return { packed: pack(value) as T, buffers };
}

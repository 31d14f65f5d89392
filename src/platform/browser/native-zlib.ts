// Browsers inflate only through asynchronous streams, which decoders cannot wait for.

export const nativeCrc32 = undefined;

export function nativeInflate(): undefined {
  return undefined;
}

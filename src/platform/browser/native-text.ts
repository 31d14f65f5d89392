/** A browser's text decoder is already quick on ASCII. */
export function nativeAscii(): undefined {
  return undefined;
}

const singleBytes = new TextDecoder('latin1');

/** Gives each byte a character of its own, so that an index is an offset. */
export function bytesAsText(bytes: Uint8Array): string {
  return singleBytes.decode(bytes);
}

/** A browser's text decoder is already quick on ASCII. */
export function nativeAscii(): undefined {
  return undefined;
}

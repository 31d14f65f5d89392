/** `0x1F0` or `1F0h` is hexadecimal, as is anything with a letter; `+16` and `-16` are relative. */
export function parseOffset(text: string, from: number): number | undefined {
  const [, sign, prefix, digits, suffix] =
    /^([+-]?)(0x|\$)?([\da-f]+)(h?)$/i.exec(text.replace(/[\s,_]/g, '')) ?? [];
  if (!digits) return undefined;
  const value = parseInt(digits, prefix || suffix || /[a-f]/i.test(digits) ? 16 : 10);
  return sign === '' ? value : from + Number(`${sign}1`) * value;
}

/** What a search may mean: hexadecimal bytes if it reads so, and text in UTF-8 and UTF-16. */
export function searchPatterns(query: string): Uint8Array[] {
  const text = /^"(.+)"$/.exec(query)?.[1] ?? query;
  const units = Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
  const patterns = [new TextEncoder().encode(text), new Uint8Array(units.buffer)];
  if (!/^\s*([\da-f]{2}\s*)+$/i.test(query)) return patterns;
  return [Uint8Array.from(query.match(/\S\S/g) ?? [], (pair) => parseInt(pair, 16)), ...patterns];
}

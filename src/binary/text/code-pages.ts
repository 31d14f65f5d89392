import { decodeName } from './text-decoding';

export const WESTERN_CODE_PAGE = 'windows-1252';
const DOS_CODE_PAGE = 'cp437';

/** What the names inside a file may be written in. */
export const FILE_CODE_PAGES = [
  WESTERN_CODE_PAGE,
  'windows-1250',
  'windows-1251',
  'gbk',
  'shift_jis',
  'big5',
  'euc-kr',
];

/** What the names of an archive's entries may be written in. */
export const ARCHIVE_CODE_PAGES = [DOS_CODE_PAGE, 'ibm866', ...FILE_CODE_PAGES];

/** The upper half of code page 437, which `TextDecoder` does not have. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** The bytes of ordinary words in each code page. Where two fit as well, the earlier wins. */
const TYPICAL_BYTES: [string, RegExp][] = [
  // Kana and the common kanji.
  ['shift_jis', /(?:\x81[\x41-\x5b]|\x82[\x9f-\xf1]|\x83[\x40-\x96]|[\x88-\x98][\x40-\xfc]){2,}/g],
  // The common hanzi.
  ['gbk', /[\xb0-\xd7][\xa1-\xfe]/g],
  // Runs of Cyrillic letters.
  ['ibm866', /[\x80-\xaf\xe0-\xf1]{3,}/g],
  // An accented letter or two in a Latin word.
  [DOS_CODE_PAGE, /(?<=[a-z])[\x80-\xa5\xe1]{1,2}|[\x80-\xa5]{1,2}(?=[a-z])/gi],
];

export function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

export function decodeInCodePage(bytes: Uint8Array, codePage: string): string {
  if (codePage !== DOS_CODE_PAGE) return decodeName(bytes, codePage);
  const toCharacter = (byte: number) =>
    byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128];
  return Array.from(bytes, toCharacter).join('');
}

/** The code page in which these names look most like words. */
export function likeliestCodePage(names: Uint8Array[]): string {
  const text = names.map((name) => Array.from(name, (byte) => String.fromCharCode(byte)).join(''));
  const joined = text.join('\n');
  let best = { codePage: DOS_CODE_PAGE, score: 0 };
  for (const [codePage, pattern] of TYPICAL_BYTES) {
    const words = joined.match(pattern)?.join('') ?? '';
    const score = words.replace(/[^\x80-\xff]/g, '').length;
    if (score > best.score) best = { codePage, score };
  }
  return best.codePage;
}

const WESTERN_CHARACTERS = decodeName(
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  WESTERN_CODE_PAGE,
);

/** Text that was read as Windows-1252, read again in another code page. Other text stays. */
export function reread(text: string, codePage: string): string {
  const bytes = Array.from(text, (character) => WESTERN_CHARACTERS.indexOf(character));
  return bytes.includes(-1) ? text : decodeInCodePage(Uint8Array.from(bytes), codePage);
}

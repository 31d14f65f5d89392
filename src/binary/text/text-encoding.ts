import { FormatError } from '../format-error';
import { decodeName } from './text-decoding';

const REPLACEMENT = '\ufffd';
const codePages = new Map<string, Map<string, number[]>>();

/** Platforms only decode legacy code pages, so this table is made by decoding every sequence. */
function bytesByCharacter(encoding: string): Map<string, number[]> {
  const known = codePages.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const add = (bytes: number[]) => {
    const character = decodeName(Uint8Array.from(bytes), encoding);
    const isWhole = character.length === 1 && character !== REPLACEMENT;
    if (isWhole && !table.has(character)) table.set(character, bytes);
    return isWhole;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (add([lead])) continue;
    for (let trail = 0x40; trail < 0xff; trail++) add([lead, trail]);
  }
  codePages.set(encoding, table);
  return table;
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** The mirror of `decodeName`. It throws for a character that the encoding lacks. */
export function encodeText(text: string, encoding = 'utf-8'): Uint8Array {
  if (typeof text !== 'string') throw new FormatError('expected text', {}, 'invalid-argument');
  if (encoding.startsWith('utf-16')) return encodeUtf16(text, encoding !== 'utf-16be');
  const utf8 = new TextEncoder().encode(text);
  if (encoding === 'utf-8' || utf8.length === text.length) return utf8;
  const table = bytesByCharacter(encoding);
  const bytes = [...text].flatMap((character) => {
    const found = character < '\x80' ? character.charCodeAt(0) : table.get(character);
    if (found !== undefined) return found;
    throw new FormatError(`${encoding} has no "${character}"`, {}, 'invalid-argument');
  });
  return Uint8Array.from(bytes);
}

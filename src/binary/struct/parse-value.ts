import { misfit } from '../format-error';
import type { Codec, ValueNames } from './codec';

const TRUTHS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

function parseNumber(text: string): number {
  const trimmed = text.trim();
  const value = trimmed.startsWith('-') ? -Number(trimmed.slice(1) || NaN) : Number(trimmed || NaN);
  if (Number.isNaN(value) && trimmed !== 'NaN') throw misfit('a number', text);
  return value;
}

export function parseBoolean(text: string): boolean {
  const value = TRUTHS.get(text.trim().toLowerCase());
  if (value === undefined) throw misfit('true or false', text);
  return value;
}

/** A number, an enum's name, or flags joined by `|`. */
function parseNamed(text: string, names: ValueNames): number {
  const known = Object.entries(names.byValue);
  const valueOf = (word: string) => {
    const wanted = word.trim().toLowerCase();
    const named = known.find(([, name]) => name?.toLowerCase() === wanted);
    if (named) return Number(named[0]);
    if (/^-?\d/.test(wanted)) return parseNumber(wanted);
    if (names.kind === 'flags' && wanted === 'none') return 0;
    throw misfit(`a number or one of ${known.map(([, name]) => name).join(', ')}`, word.trim());
  };
  const [first, ...others] = (names.kind === 'flags' ? text.split('|') : [text]).map(valueOf);
  return others.reduce((mask, flag) => (mask | flag) >>> 0, first);
}

export function parseHexBytes(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '');
  if (!/^([\da-f]{2})*$/i.test(digits)) throw misfit('pairs of hexadecimal digits', text);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** What a user typed, as a value of the same kind as `current`. */
export function parseValue(field: Codec<unknown>, current: unknown, text: string): unknown {
  if (field.parse) return field.parse(text);
  if (typeof current === 'number')
    return field.names ? parseNamed(text, field.names) : parseNumber(text);
  if (typeof current === 'boolean') return parseBoolean(text);
  if (current instanceof Uint8Array) return parseHexBytes(text);
  if (Array.isArray(current)) return (text.match(/[^\s,;[\]()]+/g) ?? []).map(parseNumber);
  return text;
}

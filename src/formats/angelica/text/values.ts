import type { Rgba } from '../../../asset/model/effect';
import type { FieldDisplay } from '../../../binary/tree/tree-node';

const HEX_COLOR_KEYS = new Set(['OrgColor', 'EmissiveCol', 'dwColor']);
const DECIMAL_COLOR_KEY = /^(Color(Min|Max)?|BaseColor|Diffuse|Specular|Ambient)$/;
const FILE_KEY = /(Path|File|ShaderTex)$/;
const NAME_KEY = /(Name|Ele)$/;
/** Larger values are damage, and would overflow once they are multiplied. */
const MAX_NUMBER = 2 ** 33;

/** Direct3D's blend factors, from 1. */
const BLEND_FACTORS = [
  'zero',
  'one',
  'source colour',
  'inverse source colour',
  'source alpha',
  'inverse source alpha',
  'destination alpha',
  'inverse destination alpha',
  'destination colour',
  'inverse destination colour',
  'saturated source alpha',
] as const;

const MEANINGS = new Map<string, readonly (string | undefined)[]>([
  ['SrcBlend', [undefined, ...BLEND_FACTORS]],
  ['DestBlend', [undefined, ...BLEND_FACTORS]],
  ['InterpolateMode', ['none', 'linear', 'spline']],
  ['LightType', [undefined, 'point', 'spot', 'directional']],
]);

/** Numbers apart by commas or spaces, or nothing if the text holds anything else. */
export function parseNumbers(text: string): number[] | undefined {
  if (text === '') return undefined;
  const numbers = text.split(/[, ]+/).map(Number);
  return numbers.every((number) => Math.abs(number) <= MAX_NUMBER) ? numbers : undefined;
}

export function unpackArgb(argb: number): Rgba {
  const channel = (shift: number) => ((argb >>> shift) & 0xff) / 255;
  return [channel(16), channel(8), channel(0), channel(24)];
}

export function parseHexColor(text: string): Rgba {
  return unpackArgb(/^[\da-f]{1,8}$/i.test(text) ? parseInt(text, 16) : -1);
}

/** The type and display of a line's value in the property tree. */
export function describeValue(key: string, text: string): FieldDisplay & { type: string } {
  if (HEX_COLOR_KEYS.has(key)) return { type: 'argb', value: text, color: parseHexColor(text) };
  const numbers = NAME_KEY.test(key) ? undefined : parseNumbers(text);
  if (!numbers) {
    const link = FILE_KEY.test(key) && text !== '' ? { file: text } : undefined;
    return { type: 'string', value: text, link };
  }
  const type = text.includes('.') ? 'float' : 'int';
  if (numbers.length > 1) return { type: `${type}[${numbers.length}]`, value: numbers };
  const [value] = numbers;
  if (DECIMAL_COLOR_KEY.test(key)) return { type: 'argb', value, color: unpackArgb(value) };
  return { type, value, meaning: MEANINGS.get(key)?.[value] };
}

/** The nearest of the viewer's blend modes to a pair of Direct3D factors. */
export function blendMode(source: number, destination: number): 'blend' | 'add' | 'multiply' {
  const [from, onto] = [BLEND_FACTORS[source - 1], BLEND_FACTORS[destination - 1]];
  if (onto === 'one' || onto === 'inverse source colour') return 'add';
  return from === 'destination colour' || onto === 'source colour' ? 'multiply' : 'blend';
}

import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Sample } from '../format';

export const GUID_MARKER = '\xFD\xFE\xFC\xFF';
export const VERSION_MARKER = '\xFC\xFD\xFE\xFF';
export const BUILDING_VERSIONS = [0, 8, 9, 10, 11, 12, 13, 18, 20, 21];

/** The text with a 16-bit length at `offset`, if it is there and printable. */
function nameAt(head: Uint8Array, offset: number): string | undefined {
  const end = offset + 2 + head[offset] + head[offset + 1] * 256;
  if (!(end <= head.length)) return undefined;
  const name = head.subarray(offset + 2, end);
  const isPrintable = name.every((code) => code >= 0x20 && code !== 0x7f);
  return isPrintable ? String.fromCharCode(...name) : undefined;
}

export function pack({ head }: Sample): Match {
  const start = startsWith(head, 'MFH') ? 8 : 0;
  const magic = String.fromCharCode(...head.subarray(start, start + 4));
  return /^PFH\d$/.test(magic) ? Match.certain : Match.no;
}

export function animPack({ head, size, extension }: Sample): Match {
  if (size < 4) return Match.no;
  const count = viewOf(head).getUint32(0, true);
  const firstPath = nameAt(head, 4);
  if (extension === 'animpack') return count === 0 || firstPath ? Match.likely : Match.no;
  const fits = count > 0 && count * 8 < size && /^animations[\\/].+\.\w+$/i.test(firstPath ?? '');
  return fits ? Match.plausible : Match.no;
}

export function db({ head, size, path, extension }: Sample): Match {
  if (startsWith(head, GUID_MARKER) || startsWith(head, VERSION_MARKER)) return Match.certain;
  if (size < 5 || head[0] > 1) return Match.no;
  if (/(_tables|(^|\/)db\/[^/]+)\/[^/]+$/i.test(path)) return Match.likely;
  const rows = viewOf(head).getUint32(1, true);
  const fits = extension === '' && head[0] === 1 && rows > 0 && rows * 3 < size;
  const opensWithUtf16 = head[5] > 0 && head[6] === 0 && head[7] > 32 && head[8] === 0;
  return fits && (nameAt(head, 5) || opensWithUtf16) ? Match.lastResort : Match.no;
}

/** How each shape of schema opens its list of tables. */
const SCHEMA_OPENINGS = [
  /\b(versioned_files|tables_definitions)"?\s*:\s*\[/,
  /\bdefinitions"?\s*:\s*\{\s*"\w+"\s*:\s*\[[^]*\bfields"?\s*:/,
  /^\s*\(\s*\[\s*(DB|Loc|DepManager)\(/,
];

export function schema({ text }: Sample): Match {
  const isData = /^\s*([({/#]|Schema\s*\()/.test(text);
  return isData && SCHEMA_OPENINGS.some((opening) => opening.test(text)) ? Match.certain : Match.no;
}

/** A detector for XML that, without its declaration and comments, matches `root`. */
export function xmlWith(root: RegExp): (sample: Sample) => Match {
  return ({ text }) =>
    root.test(text.replace(/<\?[^>]*>|<!--[^]*?-->/g, '').trimStart()) ? Match.certain : Match.no;
}

export function anim({ head, extension }: Sample): Match {
  if (head.length < 14) return Match.no;
  const view = viewOf(head);
  const version = view.getUint32(0, true);
  const rate = view.getFloat32(8, true);
  const skeleton = nameAt(head, 12);
  if (version < 4 || version > 15 || skeleton === undefined) return Match.no;
  if (extension === 'anim') return Match.likely;
  const fits = view.getUint32(4, true) <= 1 && rate >= 1 && rate <= 240 && skeleton !== '';
  return fits ? Match.plausible : Match.no;
}

/** There is no magic number, but a name and a matrix come early. */
export function buildingLogic({ head, extension, text }: Sample): Match {
  if (head.length < 96 || text !== '') return Match.no;
  const view = viewOf(head);
  const version = view.getUint32(0, true);
  if (extension === 'parsed') return version < 64 ? Match.likely : Match.no;
  if (version === 0 || !BUILDING_VERSIONS.includes(version)) return Match.no;
  const name = version < 20 ? 28 : 4;
  const matrix = name + 2 + view.getUint16(name, true) * (version < 18 ? 2 : 1);
  if (matrix + 64 > head.length) return Match.no;
  const lastRow = [3, 7, 11, 15].map((element) => view.getFloat32(matrix + element * 4, true));
  return lastRow.join() === '0,0,0,1' ? Match.plausible : Match.no;
}

import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Sample } from '../format';

export const GUID_MARKER = '\xFD\xFE\xFC\xFF';
export const VERSION_MARKER = '\xFC\xFD\xFE\xFF';
export const BUILDING_VERSIONS = [0, 8, 9, 10, 11, 12, 13, 18, 20, 21];

/** The text with a 16-bit length at `offset`, if it is there and printable. */
export function nameAt(head: Uint8Array, offset: number): string | undefined {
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

export const ZSTD_MAGIC = '\x28\xB5\x2F\xFD';

export function schema({ text, head, path }: Sample): Match {
  if (startsWith(head, ZSTD_MAGIC)) {
    return /schema[^/]*\.zstd?$/i.test(path) ? Match.likely : Match.no;
  }
  const isData = /^\s*([({/#]|Schema\s*\()/.test(text);
  return isData && SCHEMA_OPENINGS.some((opening) => opening.test(text)) ? Match.certain : Match.no;
}

export function schemaPatches({ text }: Sample): Match {
  return /^\s*\(\s*patches\s*:\s*\{\s*"\w+"\s*:\s*\(\s*tables\s*:/.test(text)
    ? Match.certain
    : Match.no;
}

/** The line that names the table and its version. It is the first or the second. */
export const TSV_HEADER = /^#(\w+(?: PackedFile)?);(-?\d+)(?:;|$)/;

export function rpfmTsv({ text }: Sample): Match {
  const lines = text.trimStart().split(/[\r\n]+/, 2);
  const hasHeader = lines.some((line) => TSV_HEADER.test(line.replace(/^"/, '').split('\t', 1)[0]));
  // Saved with another delimiter, it is a plain table, which RPFM would not import either.
  const hasHeadings = lines.some((line) => !/[,;]/.test(line));
  return hasHeader && hasHeadings ? Match.certain : Match.no;
}

/** Whether a tag of a `.meta` file begins here: a counted name in capitals, then a small version. */
export function isMetaTagAt(bytes: Uint8Array, at: number): boolean {
  const length = bytes[at];
  const end = at + 2 + length;
  if (bytes[at + 1] !== 0 || !(length >= 3 && length <= 64) || end + 4 > bytes.length) return false;
  const isVersion = bytes[end] < 64 && bytes[end + 1] + bytes[end + 2] + bytes[end + 3] === 0;
  return isVersion && /^[A-Z][A-Z\d_]+$/.test(nameAt(bytes, at) ?? '');
}

/** The animation files have no magic number, only a small version. */
function versionOf({ head, text }: Sample): number {
  return head.length >= 4 && text === '' ? viewOf(head).getUint32(0, true) : 0;
}

/** Where `count` counted names that follow one another end, if they are there and printable. */
function skipNames(head: Uint8Array, offset: number, count: number): number | undefined {
  const name = nameAt(head, offset);
  if (name === undefined) return undefined;
  const next = offset + 2 + name.length;
  return count > 1 ? skipNames(head, next, count - 1) : next;
}

const isIdentifierAt = (head: Uint8Array, at: number) =>
  /^[\w!][\w !.-]+$/.test(nameAt(head, at) ?? '');
const byEnding = ({ extension }: Sample) =>
  /^(bin|frg)$/.test(extension) ? Match.likely : Match.plausible;

export function animationMeta(sample: Sample): Match {
  const { head, size, extension } = sample;
  if (versionOf(sample) !== 2) return Match.no;
  const isEmpty = extension === 'meta' && size <= 8;
  return isEmpty || isMetaTagAt(head, 8) ? Match.likely : Match.no;
}

export function animationFragment(sample: Sample): Match {
  const version = versionOf(sample);
  if (version !== 2 && version !== 4) return Match.no;
  const [start, names] = version === 4 ? [8, 5] : [4, 2];
  const fits = isIdentifierAt(sample.head, start) && skipNames(sample.head, start, names);
  return fits ? byEnding(sample) : Match.no;
}

export function animationTable(sample: Sample): Match {
  const { head } = sample;
  if (versionOf(sample) !== 2 || !isIdentifierAt(head, 8)) return Match.no;
  const end = skipNames(head, 8, 3) ?? Infinity;
  const fits = end + 4 <= head.length && viewOf(head).getUint32(end, true) < 256;
  return fits && !isMetaTagAt(head, 8) ? byEnding(sample) : Match.no;
}

export function matchedCombat(sample: Sample): Match {
  const { head } = sample;
  const version = versionOf(sample);
  if (version !== 1 && version !== 3) return Match.no;
  const opensWithClip = version === 1 && /\.anim$/i.test(nameAt(head, 32) ?? '');
  const hasClip = () => head.some((code, at) => code === 0x2e && startsWith(head, '.anim', at));
  return opensWithClip || (isIdentifierAt(head, 8) && hasClip()) ? byEnding(sample) : Match.no;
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

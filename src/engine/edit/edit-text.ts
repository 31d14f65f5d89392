import { parseValue } from '../../binary/struct/parse-value';
import { decodeName, type DecodedText } from '../../binary/text/text-decoding';
import { encodeText } from '../../binary/text/text-encoding';
import { nodeAt } from '../../binary/tree/tree-path';
import type { OpenAsset } from '../open-asset';
import { refusal, type Alteration, type EditTarget } from './edit-target';

const MAX_QUOTED_LENGTH = 400;

const isLowSurrogate = (code: number) => code >= 0xdc00 && code <= 0xdfff;

/** Text boxes know only `\n`. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The index in `stored` of what lies `count` characters after `from` once line ends are plain. */
function storedIndex(stored: string, from: number, count: number): number {
  let index = from;
  for (let left = count; left > 0; left--) index += stored.startsWith('\r\n', index) ? 2 : 1;
  return index;
}

/** How many characters two texts share at their start, and then at their end. */
function sharedEnds(a: string, b: string): [number, number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  while (head < most && a[head] === b[head]) head++;
  if (isLowSurrogate(a.charCodeAt(head))) head--;
  let tail = 0;
  while (tail < most - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  if (tail > 0 && isLowSurrogate(a.charCodeAt(a.length - tail))) tail--;
  return [head, tail];
}

/** The whole lines round a range. */
function linesAround(text: string, start: number, end: number): string {
  const lineEnd = text.indexOf('\n', end);
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const from = Math.max(lineStart, start - MAX_QUOTED_LENGTH / 2);
  return text.slice(from, lineEnd < 0 ? undefined : lineEnd).slice(0, MAX_QUOTED_LENGTH);
}

/** The part of a long text that is edited, by how many characters lie before and after it. */
export interface TextWindow {
  before: number;
  after: number;
}

export function textOf({ asset, content, session }: OpenAsset, file: string): DecodedText {
  const text = (file === asset.path ? content.text : undefined) ?? session.texts.get(file);
  if (text) return text;
  throw refusal('the file is not text', { file });
}

/** Writes only the part that differs, in the file's own encoding and with its own line ends. */
export function editText(
  source: DecodedText,
  typed: string,
  { before: from, after }: TextWindow = { before: 0, after: 0 },
): Alteration {
  const old = withPlainLineEnds(source.text.slice(from, source.text.length - after));
  const text = withPlainLineEnds(typed);
  const [head, tail] = sharedEnds(old, text);
  const start = storedIndex(source.text, from, head);
  const end = storedIndex(source.text, start, old.length - head - tail);
  const lineEnd = /\r\n?|\n/.exec(source.text)?.[0] ?? '\n';
  const inserted = text.slice(head, text.length - tail).replaceAll('\n', lineEnd);
  const offset = source.byteOffset(start);
  const splice = {
    offset,
    length: source.byteOffset(end) - offset,
    bytes: encodeText(inserted, source.encoding),
  };
  return {
    subject: `line ${withPlainLineEnds(source.text.slice(0, start)).split('\n').length}`,
    before: linesAround(old, head, old.length - tail),
    after: linesAround(text, head, text.length - tail),
    splices: old === text ? [] : [splice],
  };
}

/** In a text format, a field is edited where its value stands exactly once in its own text. */
export function editTextField(
  { file, root, cursor }: EditTarget,
  source: DecodedText,
  path: string,
  text: string,
): Alteration {
  const site = { file: file.path, field: path };
  const node = nodeAt(root, path);
  if (!node) throw refusal('there is no such field', site);
  const { value, offset = 0, length = 0 } = node;
  const own = decodeName(cursor.bytes.subarray(offset, offset + length), source.encoding);
  const stored = node.field?.storage?.(cursor);
  if (stored) {
    // Only JSON says where its values lie, and they need its quoting.
    const before = decodeName(cursor.fork(stored.offset).take(stored.field.size), source.encoding);
    const after = JSON.stringify(parseValue(stored.field, value, text));
    const splice = {
      offset: stored.offset,
      length: stored.field.size,
      bytes: encodeText(after, source.encoding),
    };
    return { subject: path, field: path, before, after, splices: after === before ? [] : [splice] };
  }
  const before = Array.isArray(value) ? value.join(' ') : String(value ?? '');
  const at = own.indexOf(before);
  const isWhole = !/[\w.]/.test(own.charAt(at - 1) + own.charAt(at + before.length));
  if (before === '' || at < 0 || at !== own.lastIndexOf(before) || !isWhole) {
    throw refusal('this cannot be edited as a field: edit the text instead', site);
  }
  const after = Array.isArray(value) ? text.replace(/[\s,[\]]+/g, ' ').trim() : text;
  const sizeOf = (part: string) => encodeText(part, source.encoding).length;
  const splice = {
    offset: offset + sizeOf(own.slice(0, at)),
    length: sizeOf(before),
    bytes: encodeText(after, source.encoding),
  };
  return { subject: path, field: path, before, after, splices: after === before ? [] : [splice] };
}

import { diffArrays } from 'diff';
import type { DecodedText } from '../../binary/text/text-decoding';
import { formatCount } from '../../display/wording';
import type { ByteSource } from '../../files/byte-source';
import { bulkSummary, type DiffLog } from './difference';

const CHUNK_BYTES = 2 ** 20;
/** Diffing is quadratic in the number of edited lines, so beyond this it only summarises. */
const MAX_EDITED_LINES = 2000;

/** How many of the bytes that both have differ, and where the first is. */
export function countUnequal(a: Uint8Array, b: Uint8Array) {
  let [count, first] = [0, -1];
  for (let at = Math.min(a.length, b.length) - 1; at >= 0; at--) {
    if (a[at] === b[at]) continue;
    count++;
    first = at;
  }
  return { count, first };
}

/** Compares two whole files. The result is undefined if they are equal. */
export async function compareSources(a: ByteSource, b: ByteSource) {
  const shared = Math.min(a.size, b.size);
  let [count, offset] = [0, shared];
  for (let start = 0; start < shared; start += CHUNK_BYTES) {
    const found = countUnequal(await a.read(start, CHUNK_BYTES), await b.read(start, CHUNK_BYTES));
    count += found.count;
    if (found.count > 0) offset = Math.min(offset, start + found.first);
    if (count > 0 && a.size !== b.size) break;
  }
  if (a.size !== b.size) {
    return { offset, summary: `${formatCount(a.size)} → ${formatCount(b.size)} bytes` };
  }
  return count > 0 ? { offset, summary: bulkSummary(count, shared, 'byte', 'changed') } : undefined;
}

interface TextFile extends DecodedText {
  file: string;
}

/** Each line with the index of its first character. */
function linesOf({ text }: TextFile) {
  const lines = Array.from(text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g));
  return lines.map(({ 1: content, index }) => ({ content, index }));
}

export function diffText(a: TextFile, b: TextFile, log: DiffLog): void {
  const lines = [linesOf(a), linesOf(b)];
  const [before, after] = lines.map((side) => side.map(({ content }) => content));
  const changes = diffArrays(before, after, { maxEditLength: MAX_EDITED_LINES });
  if (!changes) {
    const summary = `more than ${formatCount(MAX_EDITED_LINES)} lines differ`;
    return log.add({ kind: 'changed', section: 'text', subject: 'text', summary });
  }
  const passed = [0, 0];
  for (const { added, removed, value } of changes) {
    for (const content of value) {
      if (!added) passed[0]++;
      if (!removed) passed[1]++;
      if (!added && !removed) continue;
      const [source, side] = removed ? [a, 0] : [b, 1];
      const line = passed[side];
      const site = {
        file: source.file,
        line,
        offset: source.byteOffset(lines[side][line - 1].index),
      };
      log.addSingle(removed, 'text', `line ${line}`, content, site);
    }
  }
}

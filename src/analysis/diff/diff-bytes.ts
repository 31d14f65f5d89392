import { diffArrays } from 'diff';
import { formatCount } from '../../asset/wording';
import type { ByteSource } from '../../files/byte-source';
import { bulkSummary, type DiffLog } from './difference';

const CHUNK_BYTES = 2 ** 20;
/** Matching lines takes the square of this, so texts that differ more are only summarised. */
const MOST_EDITED_LINES = 2000;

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

/** The same for whole files. Nothing if they are equal. */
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

interface TextFile {
  file: string;
  text: string;
}

export function diffText(a: TextFile, b: TextFile, log: DiffLog): void {
  const [before, after] = [a, b].map(({ text }) => text.split(/\r\n?|\n/));
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITED_LINES });
  if (!changes) {
    const summary = `more than ${formatCount(MOST_EDITED_LINES)} lines differ`;
    return log.add({ kind: 'changed', section: 'text', subject: 'text', summary });
  }
  let [lineA, lineB] = [0, 0];
  for (const { added, removed, value } of changes) {
    for (const text of value) {
      if (!added) lineA++;
      if (!removed) lineB++;
      const line = added ? lineB : lineA;
      const common = { section: 'text', subject: `line ${line}` } as const;
      if (added) log.add({ ...common, kind: 'added', after: text, b: { file: b.file, line } });
      if (removed) log.add({ ...common, kind: 'removed', before: text, a: { file: a.file, line } });
    }
  }
}

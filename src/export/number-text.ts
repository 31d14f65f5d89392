import { ByteSink } from '../binary/struct/byte-sink';

const LINES_PER_CHUNK = 4096;

/** Numbers between blanks, to the seven digits that single precision has. */
export function numberList(values: Iterable<number>): string {
  return Array.from(values, (value) => Number(value.toPrecision(7))).join(' ');
}

/** Lines as UTF-8. They are encoded in batches, since one string could not hold a large model. */
export function encodeLines(lines: Iterable<string>): Uint8Array {
  const sink = new ByteSink();
  const encoder = new TextEncoder();
  let batch = '';
  let count = 0;
  for (const line of lines) {
    batch += `${line}\n`;
    if (++count % LINES_PER_CHUNK > 0) continue;
    sink.append(encoder.encode(batch));
    batch = '';
  }
  sink.append(encoder.encode(batch));
  return sink.finish();
}

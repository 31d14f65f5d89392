import { firstIndex } from '../../binary/bisect';
import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodedText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import type { RowWindow } from '../../display/outline';

/** A longer line goes on in further rows, so that a file without line breaks stays scrollable. */
const MAX_ROW_LENGTH = 400;

export interface TextRow {
  /** From 1. Absent on a row that continues a line. */
  line?: number;
  text: string;
  offset: number;
  length: number;
}

/** A text as rows for a virtual list. */
export class TextLines {
  private readonly starts = new NumberList(Uint32Array);
  private readonly lines = new NumberList(Uint32Array);
  private readonly scanner: TextScanner;

  constructor(private readonly source: DecodedText) {
    const scanner = (this.scanner = new TextScanner(source));
    for (let line = 1; !scanner.done; scanner.nextLine(), line++) {
      const end = Math.max(scanner.lineEnd(), scanner.position + 1);
      for (let start = scanner.position; start < end; start += MAX_ROW_LENGTH) {
        this.starts.push(start);
        this.lines.push(start === scanner.position ? line : 0);
      }
    }
  }

  window(start: number, count: number): RowWindow<TextRow> {
    const total = this.starts.length;
    const { text } = this.source;
    const length = Math.max(0, Math.min(count, total - start));
    const rows = Array.from({ length }, (_, i) => {
      const row = start + i;
      const from = this.starts.at(row);
      const to = row + 1 < total ? this.starts.at(row + 1) : text.length;
      const shown = text.slice(from, to).replace(/[\r\n]+$/, '');
      return { line: this.lines.at(row) || undefined, text: shown, ...this.scanner.span(from, to) };
    });
    return { total, start, rows };
  }

  /** The row that holds a byte. */
  rowAt(offset: number): number {
    const { starts, source } = this;
    const next = firstIndex(starts.length, (row) => source.byteOffset(starts.at(row)) > offset);
    return Math.max(0, next - 1);
  }
}

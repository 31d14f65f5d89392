import type { DecodedText } from '../../../binary/text/text-decoding';

/** Turns positions in a text into lines and bytes. */
export class TextPlaces {
  private readonly lineStarts = [0];

  constructor(private readonly source: DecodedText) {
    for (const { index, 0: mark } of source.text.matchAll(/\r\n?|\n/g)) {
      this.lineStarts.push(index + mark.length);
    }
  }

  /** Lines count from 1. */
  lineAt(position: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= position) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  span(start: number, end: number): { offset: number; length: number } {
    const { source } = this;
    const offset = source.byteOffset(Math.min(start, source.text.length));
    const length = source.byteOffset(Math.min(end, source.text.length)) - offset;
    return { offset, length: Math.max(0, length) };
  }
}

import { FormatError } from '../../../binary/format-error';
import type { OpenAsset } from '../../open-asset';
import { TextLines } from '../text-lines';

export function textAnswers(opened: OpenAsset) {
  let lines: TextLines | undefined;

  function textLines(): TextLines {
    const { text } = opened.content;
    if (!text) throw new FormatError('the file is not text');
    return (lines ??= new TextLines(text));
  }

  return {
    textRows(start: number, count: number) {
      return textLines().window(start, count);
    },

    textRowAt(offset: number) {
      return textLines().rowAt(offset);
    },
  };
}

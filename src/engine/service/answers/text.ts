import { FormatError } from '../../../binary/format-error';
import { decodeText, looksLikeText, type DecodedText } from '../../../binary/text/text-decoding';
import { readAll } from '../../../files/byte-source';
import type { OpenAsset } from '../../open-asset';
import { openSpace } from '../byte-spaces';
import { TextLines } from '../text-lines';

const SNIFFED_BYTES = 4096;

export function textAnswers(opened: OpenAsset) {
  const { asset, content, session } = opened;
  const encoding = session.request.options?.encoding;
  const openSource = async () => (await openSpace(opened, { file: asset.path, path: '' })).source;
  let lines: Promise<TextLines> | undefined;

  /** Nothing for a file that is not text. Most decoders keep no text once they have parsed it. */
  async function textEncoding(): Promise<string | undefined> {
    if (content.text) return content.text.encoding;
    if (asset.archive) return undefined;
    const head = await (await openSource()).read(0, SNIFFED_BYTES);
    const start = decodeText(head, { partial: true, encoding });
    return head.length > 0 && looksLikeText(start.text) ? start.encoding : undefined;
  }

  async function wholeText(): Promise<DecodedText> {
    if (content.text) return content.text;
    if (!(await textEncoding())) throw new FormatError('the file is not text');
    return decodeText(await readAll(await openSource()), { encoding });
  }

  const textLines = () => (lines ??= wholeText().then((text) => new TextLines(text)));

  return {
    textEncoding,

    async textRows(start: number, count: number) {
      return (await textLines()).window(start, count);
    },

    async textRowAt(offset: number) {
      return (await textLines()).rowAt(offset);
    },
  };
}

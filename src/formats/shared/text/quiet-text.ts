import { FormatError } from '../../../binary/format-error';
import { decodeText, type DecodedText } from '../../../binary/text/text-decoding';
import { readAll } from '../../../files/byte-source';
import type { FileEntry } from '../../../files/file-entry';
import { cachedByFile } from '../../../files/tree-cache';

/**
 * Parses files that many openings consult, each once. A damaged one gives nothing, and is reported
 * when it is opened or checked itself.
 */
export function quietTextReader<T>(parse: (source: DecodedText, file: FileEntry) => T) {
  return cachedByFile(async (file): Promise<T | undefined> => {
    try {
      return parse(decodeText(await readAll(await file.open())), file);
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  });
}

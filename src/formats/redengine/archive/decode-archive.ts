// Format reference: https://github.com/WolvenKit/WolvenKit
import { FormatError } from '../../../binary/format-error';
import { memorySource } from '../../../files/byte-source';
import { baseName } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { readEntry, readIndex, readNameList, sizeOf } from './archive-index';
import { nameEntries } from './entry-names';

/** As many characters as a number's precision can order. Beyond them, case is ignored. */
const RANKED_CHARACTERS = 7;

/** The game takes a file from the first archive that has it, in the ASCII order of their names. */
function levelOf(name: string): number {
  let level = 0;
  for (let i = 0; i < RANKED_CHARACTERS; i++) {
    level = level * 128 - Math.min(127, name.charCodeAt(i) || 0);
  }
  return level;
}

async function listedPaths(context: DecodeContext, length: number): Promise<string[]> {
  try {
    return length > 0 ? await readNameList(context, length) : [];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const message = `the list of names could not be read: ${error.message}`;
    context.report('warning', error.code, message, error.site);
    return [];
  }
}

export const decodeArchive: Decoder = async (context) => {
  const source = await context.source();
  const { header, entries } = await readIndex(context);
  const paths = await nameEntries(
    context,
    entries,
    await listedPaths(context, header.nameListSize),
  );
  const stored = entries.map((entry, index) => ({
    path: paths[index],
    size: sizeOf(entry),
    packed: true,
    open: async () => memorySource(await readEntry(source, entry)),
  }));
  const rank = { level: levelOf(baseName(context.file.path)), earlierNameWins: true };
  return { version: String(header.version), archive: { entries: stored, rank } };
};

import { decodeText } from '../../../binary/text/text-decoding';
import type { FileEntry } from '../../../files/file-entry';
import { extensionOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { formatIdOf } from '../../shared/companions/drop-files';
import { unpackKark } from '../kraken';
import { hashPath } from '../path-hash';

const LIST_EXTENSIONS = ['txt', 'csv', 'kark', 'lst', 'list'];

/** One depot path a line, perhaps with a comma and its hash behind it. */
async function readPaths(context: DecodeContext): Promise<string[]> {
  const { text } = decodeText(await unpackKark(await context.bytes()));
  return text
    .split(/[\r\n]+/)
    .map((line) => line.split(',', 1)[0].trim())
    .filter((path) => path.includes('\\'));
}

export const decodePathList: Decoder = async (context) => {
  const paths = await readPaths(context);
  const columns = [
    { name: 'path', type: 'string', key: true },
    { name: 'hash', type: 'string' },
  ];
  const row = (index: number) => [paths[index], hashPath(paths[index])];
  return { tables: [{ name: 'Paths', columns, rowCount: paths.length, row }] };
};

/** A list has a million paths and a game has dozens of archives, so each list is hashed once. */
const hashedLists = new WeakMap<FileEntry, Map<string, string>>();

/** The path lists in the drop and the library, each from hash to path. */
export async function findPathLists(context: DecodeContext) {
  const lists: { file: FileEntry; paths: Map<string, string> }[] = [];
  for (const file of context.files.all()) {
    if (file.container || !LIST_EXTENSIONS.includes(extensionOf(file.path))) continue;
    let paths = hashedLists.get(file);
    if (!paths) {
      const format = await formatIdOf(context, file);
      const listed = format === 'depot-paths' ? await context.read(file, readPaths) : [];
      paths = new Map(listed?.map((path) => [hashPath(path), path]));
      hashedLists.set(file, paths);
    }
    if (paths.size > 0) lists.push({ file, paths });
  }
  return lists;
}

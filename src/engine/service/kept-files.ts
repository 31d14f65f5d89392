import type { FileEntry } from '../../files/file-entry';
import { detectFormat, formatsSuggestedBy } from '../detect';

/** A folder of every schema ever published need not be copied whole. */
const MOST_KEPT_FROM_A_DROP = 40;

/** The paths of the dropped files that serve many assets, such as schemas. */
export async function filesWorthKeeping(dropped: FileEntry[]): Promise<string[]> {
  const candidates = dropped.filter(({ path }) =>
    formatsSuggestedBy(path).some(({ kept }) => kept),
  );
  const paths: string[] = [];
  for (const file of candidates) {
    const format = await file
      .open()
      .then((source) => detectFormat(file.path, source))
      .catch(() => undefined);
    if (format?.kept && paths.push(file.path) === MOST_KEPT_FROM_A_DROP) break;
  }
  return paths;
}

import type { DropOptions } from '../../platform/node/locate';
import { entriesAt } from '../archive-entries';
import { EXIT } from '../errors';
import { writeJson, writeLines } from '../output';

export async function ls(path: string, options: DropOptions & { json?: boolean; long?: boolean }) {
  const entries = await entriesAt(path, options);
  if (options.json) {
    await writeJson(entries.map(({ name, file }) => ({ path: name, size: file.size })));
  } else {
    const sizeColumn = (size: number) => (options.long ? `${String(size).padStart(12)}  ` : '');
    await writeLines(entries.map(({ name, file }) => sizeColumn(file.size) + name));
  }
  return EXIT.done;
}

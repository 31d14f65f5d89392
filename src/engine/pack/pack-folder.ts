import type { ArchiveFormat } from '../../export/export-formats';
import { foldPath, isWithin, KEPT_FOLDER } from '../../files/paths';
import { ARCHIVE_WRITERS } from '../../formats/writers';
import type { ProgressListener } from '../decode-session';
import { InvalidArgument } from '../faults';
import { entriesUnder } from '../jobs/entries-under';
import { requireFile } from '../open-asset';
import type { Scope } from '../scope';
import { newArchive } from './new-archive';
import { contentOf } from './save-file';
import { readSourceArchive } from './source-archive';

export interface PackChoice {
  name: string;
  format: ArchiveFormat;
  /** The archive whose version, keys and flags are taken. */
  like?: Scope;
  /** Leaves out a file of the folder, such as an earlier result. */
  excludes?: (path: string) => boolean;
}

async function writerFor({ format, like }: PackChoice) {
  if (!like) return ARCHIVE_WRITERS[format].load();
  const { formatId, write } = await readSourceArchive(
    like.files,
    await requireFile(like.files, like.request.path),
  );
  if (formatId === ARCHIVE_WRITERS[format].id) return write;
  throw new InvalidArgument(
    `${like.request.path} is no .${format}, so it cannot be the pattern for one`,
  );
}

/** A new archive of the files in a folder, or in another archive. */
export async function packFolder(
  { files, request }: Scope,
  choice: PackChoice,
  onProgress?: ProgressListener,
) {
  const found = await entriesUnder(files, request.path);
  if (!found)
    throw new InvalidArgument(`${request.path} is not a folder or an archive that can be read`);
  const entries = found
    .filter(({ file }) => !isWithin(file.path, KEPT_FOLDER) && !choice.excludes?.(file.path))
    .map(({ name, file }) => ({ path: name, content: () => contentOf(files, file) }))
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  if (entries.length === 0) throw new InvalidArgument('there are no files to pack');

  const seen = new Map<string, string>();
  for (const { path } of choice.format === 'zip' ? [] : entries) {
    const twin = seen.get(foldPath(path));
    if (twin)
      throw new InvalidArgument(`${twin} and ${path} differ only in case, which games ignore`);
    seen.set(foldPath(path), path);
  }
  const write = await writerFor(choice);
  const surroundings = choice.like?.files ?? files;
  return newArchive({ name: choice.name, write, entries, originals: [], surroundings }, onProgress);
}

import type { OpenRequest } from '../asset/model/asset';
import {
  ARCHIVE_CODE_PAGES,
  FILE_CODE_PAGES,
  isAscii,
  reread,
  WESTERN_CODE_PAGE,
} from '../binary/text/code-pages';
import type { FileEntry } from '../files/file-entry';
import type { FileTree } from '../files/file-tree';
import type { LookupResult } from '../files/lookup';
import { baseName } from '../files/paths';
import type { DecodeContext, FileRequest } from '../formats/format';

const IN_FILES = { id: 'code-page', label: 'Names in files', choices: FILE_CODE_PAGES };
const IN_ARCHIVE = {
  id: 'archive-code-page',
  label: 'Names in the archive',
  choices: ARCHIVE_CODE_PAGES,
};

/** The request as it reads in `codePage`, with its paths spelt as the archives list them. */
function readingOf(files: FileTree, request: FileRequest, codePage: string) {
  const respell = (path: string) => files.respell(reread(path, codePage));
  const paths = request.paths.map(respell);
  return {
    request: {
      ...request,
      name: reread(request.name, codePage),
      paths: paths.map(({ path }) => path),
      fallbacks: request.fallbacks?.map((path) => respell(path).path),
    },
    archiveCodePage: paths.find((path) => path.codePage)?.codePage,
  };
}

/** Looks a reference up under the reading of its name that finds a file, and says which that is. */
export async function lookUpInAnyCodePage(
  context: DecodeContext,
  request: FileRequest,
  { options }: OpenRequest,
): Promise<{ name: string; result: LookupResult }> {
  const asWritten = { name: request.name, result: await context.peek(request) };
  if (asWritten.result.file || isAscii(request.name)) return asWritten;

  const chosen = FILE_CODE_PAGES.find((codePage) => codePage === options?.[IN_FILES.id]);
  if (chosen) context.option({ ...IN_FILES, value: chosen });
  // A reading that fits the archive's listing as it stands is better than one that does not.
  const readings = (chosen ? [chosen] : FILE_CODE_PAGES)
    .map((codePage) => ({ codePage, ...readingOf(context.files, request, codePage) }))
    .sort((a, b) => Number(!!a.archiveCodePage) - Number(!!b.archiveCodePage));
  for (const { codePage, archiveCodePage, request: reading } of readings) {
    const result = await context.peek(reading);
    if (!result.file) continue;
    if (codePage !== WESTERN_CODE_PAGE) {
      context.option({ ...IN_FILES, value: codePage });
      context.report(
        'info',
        'code-page',
        `its names are read as ${codePage}, which finds their files`,
      );
    }
    if (archiveCodePage) {
      const message = `its files were found by reading the archive's names as ${archiveCodePage}`;
      context.report('info', 'code-page', message);
    }
    return { name: reading.name, result };
  }
  return asWritten;
}

/** The archive with names in a legacy code page that is, or holds, this file. */
function legacyArchiveOf(files: FileTree, file: FileEntry | undefined): FileEntry | undefined {
  return !file || files.codePageOf(file) ? file : legacyArchiveOf(files, file.container);
}

/** Lists the file's archive in the code page that the user chose, and gives the file as listed. */
export async function inChosenCodePage(files: FileTree, file: FileEntry, { options }: OpenRequest) {
  const chosen = ARCHIVE_CODE_PAGES.find((codePage) => codePage === options?.[IN_ARCHIVE.id]);
  if (!chosen) return file;
  await files.indexArchives();
  const archive = legacyArchiveOf(files, file);
  if (!archive || files.codePageOf(archive) === chosen) return file;
  await files.relist(archive, chosen);
  return (await files.get(file.path)) ?? file;
}

/** Says how the names of the opened file's archive are read, and offers the other readings. */
export function offerArchiveCodePage(context: DecodeContext): void {
  const archive = legacyArchiveOf(context.files, context.file);
  const value = archive && context.files.codePageOf(archive);
  if (!archive || !value) return;
  context.option({ ...IN_ARCHIVE, value });
  const message = `the names in ${baseName(archive.path)} are not Unicode, and are read as ${value}`;
  context.report('info', 'code-page', message, { file: archive.path });
}

import { compareOverlay, type FileEntry } from '../files/file-entry';
import { FORMAT_KINDS, type Format } from '../formats/format';
import { detectFormat, formatsSuggestedBy } from './detect';

/** Up to this many loose files are judged by content. In a larger drop the names must do. */
const MAX_SNIFFED = 32;

async function likelyFormat(file: FileEntry, sniff: boolean): Promise<Format | undefined> {
  const suggested = formatsSuggestedBy(file.path);
  if (!sniff || suggested.length === 1) return suggested.at(0);
  try {
    return await detectFormat(file.path, await file.open());
  } catch {
    return suggested.at(0);
  }
}

/** The file itself, or the archive that shows it together with its other entries. */
function presenterOf(file: FileEntry): FileEntry {
  const { container, path } = file;
  if (!container) return file;
  const formats = formatsSuggestedBy(container.path);
  return formats.some((format) => format.presents?.(path)) ? container : file;
}

/** The file that a user who dropped `files` most likely wants to see. */
export async function chooseMainFile(files: FileEntry[]): Promise<FileEntry | undefined> {
  const isSmallDrop = files.filter((file) => !file.container).length <= MAX_SNIFFED;
  let best: { file: FileEntry; score: number[] } | undefined;
  for (const file of files) {
    const format = await likelyFormat(file, isSmallDrop && !file.container);
    const score = [
      -FORMAT_KINDS.indexOf(format?.kind ?? 'other'),
      format?.prominence?.(file.path) ?? 0,
      file.size,
    ];
    const lead = score.map((value, i) => value - (best?.score[i] ?? 0)).find((gap) => gap !== 0);
    if (!best || (lead ?? compareOverlay(best.file, file)) > 0) best = { file, score };
  }
  return best && presenterOf(best.file);
}

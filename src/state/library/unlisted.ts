// Chromium's folder handles leave out some names, such as `~a`, and on Windows every `.cfg`.
import type { DroppedFile } from '../../engine/service/mounts';
import { normalizePath } from '../../files/paths';
import type { DropRecord } from './database';

/** The files of a drop that its handles do not list. */
export function unlistedFiles(files: DroppedFile[], listed: DroppedFile[]): DroppedFile[] {
  const paths = new Set(listed.map(({ path }) => normalizePath(path)));
  return files.filter(({ path }) => !paths.has(normalizePath(path)));
}

/** What the handles list now, and the kept copies of what they hide. */
export function withUnlisted(
  { unlisted, files }: DropRecord,
  listed: DroppedFile[],
): DroppedFile[] {
  return [...listed, ...unlistedFiles(unlisted ?? files ?? [], listed)];
}

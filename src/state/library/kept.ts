import type { DroppedFile } from '../../engine/service/mounts';
import { baseName, normalizePath } from '../../files/paths';
import { notify } from '../notices';
import { writeLibrary } from './access';
import { copyOf } from './drops';

/** Stores those of the files that have one of the paths. They join every later drop. */
export async function keepFiles(files: DroppedFile[], paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const chosen = files.filter(({ path }) => paths.includes(normalizePath(path)));
  const records = await Promise.all(
    chosen.map(async ({ path, blob }) => ({ name: baseName(path), blob: await copyOf(blob) })),
  );
  if (records.length > 0 && (await writeLibrary((library) => library.kept.bulkPut(records)))) {
    notify(
      `The library keeps ${records.length === 1 ? records[0].name : `${records.length} definition files`} for later drops.`,
    );
  }
}

import type { DecodeContext } from '../../format';
import { listFound } from '../../shared/companions/drop-files';
import { quietTextReader } from '../../shared/text/quiet-text';

const loadSlotNames = quietTextReader(({ text }) => {
  const lines = [...text.matchAll(/^(\d+)\t+(\w+)/gm)];
  return new Map(lines.map(([, slot, name]) => [Number(slot), name]));
});

/** Fragments store only numbers. RPFM publishes their names beside its schemas, a file for each game. */
export async function findSlotNames(context: DecodeContext, games: string[]) {
  await context.files.indexArchives();
  const file = games.flatMap((game) => context.files.named(`anim_ids_${game}.csv`)).at(0);
  if (!file) return undefined;
  listFound(context, file, 'slot names');
  return loadSlotNames(file);
}

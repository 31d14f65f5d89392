import { useApp } from '../store';
import { readLibrary, writeLibrary } from './access';
import { useSettings } from './settings';

const MAX_STORED = 8;
/** A smaller one is made again in no time, and would push out that of a game. */
const MIN_STORED_BYTES = 16_000;

/** Any key would do, since each entry is tested against its file before it is used. */
function currentKey(): string {
  const { drops, sources } = useApp.getState();
  return drops.at(0)?.name ?? sources.urls.at(0) ?? 'served';
}

export async function loadCatalogue(): Promise<Blob | undefined> {
  return (await readLibrary((library) => library.catalogues.get(currentKey())))?.snapshot;
}

export async function storeCatalogue(snapshot: Blob): Promise<void> {
  const isWanted = useSettings.getState().remembers && !useApp.getState().isEmbedded;
  if (!isWanted || snapshot.size < MIN_STORED_BYTES) return;
  const record = { id: currentKey(), savedAt: Date.now(), snapshot };
  await writeLibrary(async ({ catalogues }) => {
    await catalogues.put(record);
    await catalogues.orderBy('savedAt').reverse().offset(MAX_STORED).delete();
  });
}

import type { Pixels } from '../../asset/model/image';
import type { FileStamp } from '../../files/fingerprint';
import { baseName } from '../../files/paths';
import type { Link } from '../links/link';
import { useApp, type Opened } from '../store';
import { enqueueInBackground } from '../worker/background-queue';
import { engine } from '../worker/engine-client';
import { readLibrary, writeLibrary } from './access';
import type { SavedView } from './database';
import { useSettings } from './settings';

const thumbnails = new WeakMap<Opened, Promise<Pixels | undefined>>();

const stampKey = ({ size, fingerprint }: FileStamp) => `${size}:${fingerprint}`;

function thumbnailOf(opened: Opened): Promise<Pixels | undefined> {
  const draw = async () =>
    useApp.getState().opened === opened ? engine.ask(opened.request, 'thumbnail') : undefined;
  const thumbnail =
    thumbnails.get(opened) ?? enqueueInBackground(new AbortController().signal, draw);
  thumbnails.set(opened, thumbnail);
  return thumbnail;
}

export async function savedViewOf(opened: Opened, link: string): Promise<Omit<SavedView, 'id'>> {
  const { drops: all } = useApp.getState();
  const inUse = await engine.ask(opened.request, 'loosePaths');
  const holders = new Set(inUse.map((path) => all.findLast(({ paths }) => paths.has(path))));
  const drops = all.filter((drop) => drop.isStored && holders.has(drop)).map(({ id }) => id);
  return {
    name: baseName(opened.asset.path),
    link,
    drops,
    savedAt: Date.now(),
    thumbnail: await thumbnailOf(opened),
  };
}

/** Served files are left out: the next `rigscope serve` has another root. */
export async function rememberAsset(
  opened: Opened,
  { files, served }: Link,
  link: string,
): Promise<void> {
  if (!useSettings.getState().remembers || served) return;
  const stamp = files.length > 0 ? stampKey(files[0]) : '';
  const record = {
    ...(await savedViewOf(opened, link)),
    id: `${stamp}:${opened.asset.path}`,
    stamp,
  };
  await writeLibrary((library) => library.recents.put(record));
}

/**
 * The stored drops that may hold a file. `isExact` tells that the file has been opened from them,
 * so that other contents are a newer version and not another file.
 */
export async function dropsFor(
  file: FileStamp,
  known?: string[],
): Promise<{ drops: string[]; isExact: boolean }> {
  if (known?.length) return { drops: known, isExact: true };
  const found = await readLibrary(async ({ recents, drops }) => {
    const opened = await recents.where('stamp').equals(stampKey(file)).sortBy('savedAt');
    const exact = opened.findLast((recent) => recent.drops.length > 0);
    if (exact) return { drops: exact.drops, isExact: true };
    const named = await drops
      .where('names')
      .anyOf(file.path.toLowerCase().split('/'))
      .sortBy('storedAt');
    return { drops: named.slice(-1).map(({ id }) => id), isExact: false };
  });
  return found ?? { drops: [], isExact: false };
}

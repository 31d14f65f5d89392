import { readLibrary, writeLibrary } from './access';
import type { Library, SavedView } from './database';

export type Shelf = 'recents' | 'bookmarks';

const MAX_LISTED_RECENTS = 60;

export async function listLibrary(library: Library) {
  const [recents, bookmarks, kept, drops] = await Promise.all([
    library.recents.orderBy('savedAt').reverse().limit(MAX_LISTED_RECENTS).toArray(),
    library.bookmarks.orderBy('savedAt').reverse().toArray(),
    library.kept.toArray(),
    library.drops.toArray(),
  ]);
  const sizes = [...drops, ...kept.map(({ blob }) => blob)].map(({ size }) => size);
  return { recents, bookmarks, kept, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}

export type LibraryContents = Awaited<ReturnType<typeof listLibrary>>;

/** Calls back with the contents now, and whenever this tab or another changes them. */
export async function watchLibrary(
  signal: AbortSignal,
  listener: (contents: LibraryContents) => void,
) {
  await readLibrary(async (library) => {
    const { liveQuery } = await import('dexie');
    if (signal.aborted) return;
    const watch = liveQuery(() => listLibrary(library)).subscribe({
      next: listener,
      error: () => undefined,
    });
    signal.addEventListener('abort', () => watch.unsubscribe());
  });
}

export function addBookmark(view: Omit<SavedView, 'id'>): Promise<boolean> {
  return writeLibrary((library) =>
    library.bookmarks.add({ ...view, id: `${view.savedAt}:${view.name}` }),
  );
}

/** Its files go with it, unless another recent asset or bookmark needs them. */
export function removeSavedView(shelf: Shelf, { id, drops }: SavedView): Promise<boolean> {
  return writeLibrary(async (library) => {
    await library[shelf].delete(id);
    for (const drop of drops) {
      const users = await Promise.all(
        [library.recents, library.bookmarks].map((table) =>
          table.where('drops').equals(drop).count(),
        ),
      );
      if (users.every((count) => count === 0)) await library.drops.delete(drop);
    }
  });
}

export function removeKeptFile(name: string): Promise<boolean> {
  return writeLibrary((library) => library.kept.delete(name));
}

/** The settings and unsaved changes are not cleared. */
export function clearLibrary(): Promise<boolean> {
  return writeLibrary(({ drops, recents, bookmarks, kept, catalogues }) =>
    Promise.all([drops, recents, bookmarks, kept, catalogues].map((table) => table.clear())),
  );
}

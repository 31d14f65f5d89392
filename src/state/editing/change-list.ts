import { create } from 'zustand';
import type { ChangeStatus } from '../../files/change';
import { isWithin } from '../../files/paths';
import { readLibrary, writeLibrary } from '../library/access';
import type { ChangeRecord } from '../library/database';
import { useSettings } from '../library/settings';
import { useApp } from '../store';
import { engine } from '../worker/engine-client';

interface ChangeList {
  /** Every unsaved change, oldest first. Those of files that are not dropped wait for them. */
  all: ChangeRecord[];
  /** Those that lie over the dropped files. */
  applied: ChangeRecord[];
  /** Those whose file is dropped, but is no longer the one that was changed. */
  stale: ChangeRecord[];
  /** What redo brings back, the next last. */
  undone: ChangeRecord[];
  /** The file in the text editor, and the byte at which the caret starts. */
  editedText?: { file: string; offset: number };
}

/** Apart from the app's store, since closing all files must not lose any work. */
export const useChanges = create<ChangeList>(() => ({
  all: [],
  applied: [],
  stale: [],
  undone: [],
}));

let loading: Promise<void> | undefined;

async function loadStored(): Promise<void> {
  const stored = useApp.getState().isEmbedded
    ? []
    : await readLibrary((library) => library.changes.toArray());
  useChanges.setState({ all: stored ?? [] });
}

/** Asks which of the changes found their file. New files can alter that. */
export async function refreshStatuses(): Promise<void> {
  const { all } = useChanges.getState();
  const statuses = all.length > 0 ? await engine.call((remote) => remote.statusesOfChanges()) : [];
  const having = (status: ChangeStatus) => all.filter((_, index) => statuses[index] === status);
  useChanges.setState({ applied: having('applied'), stale: having('stale') });
}

/** Gives the worker the unsaved changes, those from earlier visits too. */
export async function mountChanges(): Promise<void> {
  await (loading ??= loadStored());
  const { all: changes } = useChanges.getState();
  await engine.mount({ kind: 'changes', changes }, false);
}

/** Adds and removes changes here, in the worker and in the library. */
export async function updateChanges(added: ChangeRecord[], removed: ChangeRecord[]): Promise<void> {
  const kept = useChanges.getState().all.filter((change) => !removed.includes(change));
  useChanges.setState({ all: [...kept, ...added].sort((a, b) => a.id - b.id) });
  // Each is stored by itself, so that two browser tabs do not overwrite each other's work.
  await writeLibrary(async ({ changes }) => {
    await changes.bulkDelete(removed.map(({ id }) => id));
    if (useSettings.getState().remembers) await changes.bulkPut(added);
  });
  await mountChanges();
  await refreshStatuses();
  useApp.setState(({ fileRevision }) => ({ fileRevision: fileRevision + 1 }));
}

/** Whether a file has unsaved changes or, for a folder or archive, holds one that has. */
export function useIsChanged(path: string): boolean {
  return useChanges(({ applied }) => applied.some(({ file }) => isWithin(file, path)));
}

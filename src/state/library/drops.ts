import type { DroppedFile } from '../../engine/service/mounts';
import { baseName, normalizePath } from '../../files/paths';
import { describeDrop, inFolder, noteDrop } from '../files/drop-list';
import { canRead, listHandles } from '../files/file-handles';
import { mountWithin } from '../files/mounting';
import type { Task } from '../files/opening';
import { useApp, type Drop } from '../store';
import { readLibrary, writeLibrary } from './access';
import type { DropRecord } from './database';
import { useSettings } from './settings';
import { unlistedFiles, withUnlisted } from './unlisted';

/** A drop within both of these is copied. */
export const MAX_COPIED_BYTES = 64_000_000;
const MAX_COPIED_FILES = 1000;

/** A stored `File` may be only a pointer to the disk, which fails once the original changes. */
export async function copyOf(blob: Blob): Promise<Blob> {
  const parts = [await blob.arrayBuffer()];
  if (!(blob instanceof File)) return new Blob(parts);
  return new File(parts, blob.name, { lastModified: blob.lastModified });
}

async function copiesOf(files: DroppedFile[]): Promise<DroppedFile[]> {
  const copies: DroppedFile[] = [];
  for (const { path, blob } of files)
    copies.push({ path: normalizePath(path), blob: await copyOf(blob) });
  return copies;
}

async function recordOf({ id, folder, handles }: Drop, files: DroppedFile[]) {
  const size = files.reduce((sum, { blob }) => sum + blob.size, 0);
  const isSmall = size <= MAX_COPIED_BYTES && files.length <= MAX_COPIED_FILES;
  if (!isSmall && handles.length === 0) return undefined;
  const names = [
    ...handles.map(({ name }) => name),
    ...files.slice(0, MAX_COPIED_FILES).map(({ path }) => baseName(path)),
  ];
  const record: DropRecord = {
    id,
    folder,
    names: [...new Set(names.map((name) => name.toLowerCase()))],
    storedAt: Date.now(),
    size: isSmall ? size : 0,
    handles: handles.length > 0 ? handles : undefined,
  };
  if (isSmall) record.files = await copiesOf(files);
  if (handles.some(({ kind }) => kind === 'directory')) {
    const listed = await listHandles(undefined, handles).catch(() => files);
    record.unlisted = await copiesOf(unlistedFiles(files, inFolder(folder, listed)));
  }
  return record;
}

/** Keeps a drop for later: as copies if it is small, and else as handles if there are any. */
export async function storeDrop(drop: Drop, files: DroppedFile[]): Promise<void> {
  if (!useSettings.getState().remembers || useApp.getState().isEmbedded) return;
  const record = await recordOf(drop, files).catch(() => undefined);
  if (!record || !(await writeLibrary((library) => library.drops.put(record)))) return;
  // Otherwise a browser that runs short of space may clear the library.
  if (isSecureContext) navigator.storage.persist().catch(() => undefined);
  useApp.setState(({ drops }) => ({
    drops: drops.map((other) => (other.id === drop.id ? { ...other, isStored: true } : other)),
  }));
}

/** Mounts a stored drop: the originals if they may be read, and else the copies. */
export async function mountDrop(task: Task, record: DropRecord): Promise<boolean> {
  const { id, files, handles, folder = '' } = record;
  const originals =
    handles && (await canRead(handles))
      ? await listHandles(task, handles).catch(() => undefined)
      : undefined;
  const listed = originals && inFolder(folder, originals);
  const mounted = listed ? withUnlisted(record, listed) : files;
  task.check();
  if (!mounted) return false;
  await mountWithin(task, { kind: 'blobs', files: mounted }, false);
  noteDrop({ ...describeDrop(mounted, originals && handles, folder), id, isStored: true });
  return true;
}

/** Those of the drops that need the user's permission first become the `lockedDrops`. */
export async function mountDrops(task: Task, ids: string[]): Promise<void> {
  const wanted = ids.filter((id) => !useApp.getState().drops.some((drop) => drop.id === id));
  const lockedDrops: DropRecord[] = [];
  for (const drop of (await readLibrary((library) => library.drops.bulkGet(wanted))) ?? []) {
    if (drop && !(await mountDrop(task, drop))) lockedDrops.push(drop);
  }
  useApp.setState({ lockedDrops });
}

/**
 * Turns a drop into the library's copy of it, if there is one. A new version is often written over
 * the old, and the browser cannot read a file that has changed since it was dropped.
 */
export async function freezeDrop(task: Task, { id }: Drop): Promise<boolean> {
  const record = await readLibrary((library) => library.drops.get(id));
  if (!record?.files) return false;
  const frozen = { ...record, handles: undefined };
  await writeLibrary((library) => library.drops.put(frozen));
  return mountDrop(task, frozen);
}

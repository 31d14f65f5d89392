import { crc32 } from '../../binary/compression/crc32';
import type { DroppedFile } from '../../engine/service/mounts';
import { baseName, normalizePath } from '../../files/paths';
import { canRead, listHandles } from '../files/file-handles';
import { mountWithin } from '../files/mounting';
import type { Task } from '../files/opening';
import { useApp } from '../store';
import { readLibrary, writeLibrary } from './access';
import type { DropRecord } from './database';
import { useSettings } from './settings';

/** A drop within both of these is copied. */
export const MAX_COPIED_BYTES = 64_000_000;
const MAX_COPIED_FILES = 1000;

/** A stored `File` may be only a pointer to the disk, which fails once the original changes. */
export async function copyOf(blob: Blob): Promise<Blob> {
  return new Blob([await blob.arrayBuffer()]);
}

function idOf(files: DroppedFile[]): string {
  const lines = files
    .slice(0, MAX_COPIED_FILES)
    .map(({ path, blob }) => [path, blob.size, blob instanceof File && blob.lastModified]);
  return `${files.length}-${crc32(new TextEncoder().encode(lines.join()))}`;
}

async function recordOf(files: DroppedFile[], handles: FileSystemHandle[]) {
  const size = files.reduce((sum, { blob }) => sum + blob.size, 0);
  const isSmall = size <= MAX_COPIED_BYTES && files.length <= MAX_COPIED_FILES;
  if (!isSmall && handles.length === 0) return undefined;
  const names = [
    ...handles.map(({ name }) => name),
    ...files.slice(0, MAX_COPIED_FILES).map(({ path }) => baseName(path)),
  ];
  const record: DropRecord = {
    id: idOf(files),
    names: [...new Set(names.map((name) => name.toLowerCase()))],
    storedAt: Date.now(),
    size: isSmall ? size : 0,
    handles: handles.length > 0 ? handles : undefined,
  };
  for (const { path, blob } of isSmall ? files : []) {
    (record.files ??= []).push({ path: normalizePath(path), blob: await copyOf(blob) });
  }
  return record;
}

function noteDrop(id: string, files: DroppedFile[]): void {
  const drop = { id, paths: new Set(files.map(({ path }) => normalizePath(path))) };
  useApp.setState(({ drops }) => ({ drops: [...drops.filter((other) => other.id !== id), drop] }));
}

/** Keeps a drop for later: as copies if it is small, and else as handles if there are any. */
export async function storeDrop(files: DroppedFile[], handles: FileSystemHandle[]): Promise<void> {
  if (!useSettings.getState().remembers || useApp.getState().isEmbedded) return;
  const record = await recordOf(files, handles).catch(() => undefined);
  if (record && (await writeLibrary((library) => library.drops.put(record))))
    noteDrop(record.id, files);
}

/** Mounts a stored drop: the originals if they may be read, and else the copies. */
export async function mountDrop(task: Task, { id, files, handles }: DropRecord): Promise<boolean> {
  const originals =
    handles && (await canRead(handles))
      ? await listHandles(task, handles).catch(() => undefined)
      : undefined;
  const mounted = originals ?? files;
  task.check();
  if (!mounted) return false;
  await mountWithin(task, { kind: 'blobs', files: mounted }, false);
  if (originals && handles)
    useApp.setState((state) => ({ handles: [...state.handles, ...handles] }));
  noteDrop(id, mounted);
  return true;
}

/** Gives those of the drops that need the user's permission first. */
export async function mountDrops(task: Task, ids: string[]): Promise<DropRecord[]> {
  const wanted = ids.filter((id) => !useApp.getState().drops.some((drop) => drop.id === id));
  const locked: DropRecord[] = [];
  for (const drop of (await readLibrary((library) => library.drops.bulkGet(wanted))) ?? []) {
    if (drop && !(await mountDrop(task, drop))) locked.push(drop);
  }
  return locked;
}

import type { DroppedFile } from '../../engine/service/mounts';
import { baseName, normalizePath } from '../../files/paths';
import { compare } from '../jobs/comparing';
import { writeLibrary } from '../library/access';
import type { DropRecord } from '../library/database';
import { copyOf, freezeDrop, mountDrops, storeDrop } from '../library/drops';
import { restoreNamedFiles } from '../links/restore-view';
import { notify, notifyFailure } from '../notices';
import { useApp, type Awaited } from '../store';
import { engine } from '../worker/engine-client';
import { enterHome } from '../workspace/home';
import { describeDrop, findNewVersion, inFolder, noteDrop, type NewVersion } from './drop-list';
import { canRead, listHandles, SKIPPED_FOLDERS, unlessWithheld } from './file-handles';
import { mountWithin } from './mounting';
import { openDropWithin } from './open-drop';
import { forgetFiles, runTask, type Task } from './opening';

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

function readEntries(reader: FileSystemDirectoryReader): Promise<FileSystemEntry[]> {
  return new Promise((resolve, reject) => reader.readEntries(resolve, reject));
}

/** A file that cannot be read, such as a broken link, is left out of the drop. */
function readFile(entry: FileSystemFileEntry): Promise<DroppedFile[]> {
  return new Promise((resolve) =>
    entry.file(
      (blob) => resolve([{ path: entry.fullPath, blob }]),
      () => resolve([]),
    ),
  );
}

async function walkEntries(task: Task, entries: FileSystemEntry[], found: DroppedFile[]) {
  const files = entries.filter((entry): entry is FileSystemFileEntry => entry.isFile);
  for (const file of (await Promise.all(files.map(readFile))).flat()) found.push(file);
  task.check();
  task.report({ label: `Listing files: ${found.length.toLocaleString()}` });

  for (const entry of entries) {
    if (!entry.isDirectory || SKIPPED_FOLDERS.has(entry.name)) continue;
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A reader gives a hundred entries at a time, and then an empty list.
    for (
      let batch = await readEntries(reader);
      batch.length > 0;
      batch = await readEntries(reader)
    ) {
      await walkEntries(task, batch, found);
    }
  }
}

async function openAwaited(task: Task, { link }: Awaited): Promise<void> {
  if (await restoreNamedFiles(task, link, true)) return;
  throw new Error(`${baseName(link.files[0].path)} is not among these files.`);
}

/** Keeps the earlier version apart, unless it was overwritten on disk and no copy is left of it. */
async function keepEarlierVersion(task: Task, files: DroppedFile[]) {
  const version = findNewVersion(useApp.getState().drops, files);
  if (!version) return undefined;
  const isFrozen = await freezeDrop(task, version.earlier);
  const isKept = isFrozen || (await engine.call((remote) => remote.isReadable(version.clash)));
  return isKept ? version : undefined;
}

function offerComparison({ a, b, folder }: NewVersion): void {
  notify(`Both versions of ${baseName(a)} are kept: the new one is in “${folder}”.`, 'info', {
    label: 'Compare',
    run: () => compare(a, b),
  });
}

function receive(
  collect: (task: Task) => Promise<DroppedFile[]> | DroppedFile[],
  foundHandles: Promise<FileSystemHandle[]> | FileSystemHandle[] = [],
): Promise<void> {
  // What lies behind the first screen is out of sight, and must not join a drop on it.
  if (useApp.getState().isAtStart) forgetFiles();
  return runTask('Listing files', async (task) => {
    const collected = await collect(task);
    if (collected.length === 0) throw new Error('There are no files in what was dropped.');
    const version = await keepEarlierVersion(task, collected);
    const files = version ? inFolder(version.folder, collected) : collected;
    await mountWithin(task, { kind: 'blobs', files });
    const drop = describeDrop(files, await foundHandles, version?.folder);
    noteDrop(drop);
    engine
      .call((remote) => remote.filesWorthKeeping())
      .then((paths) => keepFiles(files, paths))
      .catch(notifyFailure);
    const { awaited } = useApp.getState();
    try {
      await (awaited ? openAwaited(task, awaited) : openDropWithin(task));
      if (version) offerComparison(version);
    } finally {
      void storeDrop(drop, files);
    }
  });
}

/** Takes files and folders that can be watched, and opened again later. */
export function receiveHandles(handles: FileSystemHandle[]): Promise<void> {
  return receive((task) => listHandles(task, handles), handles);
}

/** Requests permission to read stored handles again. Browsers allow that only after a click. */
export function unlockDrops(): Promise<void> {
  return runTask('Listing files', async (task) => {
    const { awaited, lockedDrops } = useApp.getState();
    for (const drop of lockedDrops) await canRead(drop.handles ?? [], true);
    await mountDrops(
      task,
      lockedDrops.map(({ id }) => id),
    );
    const { opened, fileRevision } = useApp.getState();
    if (awaited) await openAwaited(task, awaited);
    else if (!opened && fileRevision > 0) enterHome();
  });
}

export function offerToUnlock(locked: DropRecord[]): void {
  const names = locked.flatMap(({ handles = [] }) => handles.map(({ name }) => name));
  notify(`The browser asks before it reads ${names.join(', ')} again.`, 'info', {
    label: 'Allow',
    run: unlockDrops,
  });
}

export function asDropped(file: File): DroppedFile {
  return { path: file.webkitRelativePath || file.name, blob: file };
}

/** Takes the files of a file or folder picker. */
export function receiveFiles(files: Iterable<File>): Promise<void> {
  const dropped = Array.from(files, asDropped);
  return receive(() => dropped);
}

/** Takes a drop. Its items are valid only during the event, so they are taken before any waiting. */
export function receiveDrop(transfer: DataTransfer): Promise<void> {
  const entries: FileSystemEntry[] = [];
  const found: DroppedFile[] = [];
  const handles: Promise<FileSystemHandle | null>[] = [];
  for (const item of transfer.items) {
    const handle = isSecureContext ? item.getAsFileSystemHandle?.() : undefined;
    if (handle) handles.push(unlessWithheld(handle));
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) entries.push(entry);
    else if (file) found.push(asDropped(file));
  }
  return receive(
    async (task) => {
      await walkEntries(task, entries, found);
      return found;
    },
    Promise.all(handles).then((all) => all.filter((handle) => !!handle)),
  );
}

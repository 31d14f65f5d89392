import type { DroppedFile } from '../engine/service/mounts';
import { mountWithin, openDropWithin, runTask, type Task } from './opening';

const SKIPPED_FOLDERS = new Set(['.git', '.svn', '__MACOSX']);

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

function receive(collect: (task: Task) => Promise<DroppedFile[]> | DroppedFile[]): Promise<void> {
  return runTask('Listing files', async (task) => {
    const files = await collect(task);
    if (files.length === 0) throw new Error('There are no files in what was dropped.');
    await mountWithin(task, { kind: 'blobs', files });
    await openDropWithin(task);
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
  for (const item of transfer.items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) entries.push(entry);
    else if (file) found.push(asDropped(file));
  }
  return receive(async (task) => {
    await walkEntries(task, entries, found);
    return found;
  });
}

const SAMPLE_FILES = ['robot.iqm', 'robot.png'];

export function openSample(): Promise<void> {
  const download = async (name: string): Promise<DroppedFile> => {
    const response = await fetch(`samples/${name}`);
    if (!response.ok) throw new Error(`The sample could not be loaded (${response.status}).`);
    return { path: `sample/${name}`, blob: await response.blob() };
  };
  return receive(() => Promise.all(SAMPLE_FILES.map(download)));
}

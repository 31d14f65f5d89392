import type { DroppedFile } from '../../engine/service/mounts';
import { notifyUntil } from '../notices';
import type { Task } from './opening';

export const SKIPPED_FOLDERS = new Set(['.git', '.svn', '__MACOSX']);

const HANDLE_TIMEOUT_MS = 3000;
const GUARDED =
  'If the browser says that it cannot open this folder, choose Cancel. The files open all the same, but are not watched for changes.';

/**
 * For a folder that it guards, such as Program Files, Chromium answers only when its own refusal
 * has been dismissed. The files of a drop can be read all the same.
 */
export async function unlessWithheld(asked: Promise<FileSystemHandle | null>) {
  const answer = asked.catch(() => null);
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, HANDLE_TIMEOUT_MS));
  const handle = await Promise.race([answer, timeout]);
  if (handle === undefined) notifyUntil(GUARDED, answer);
  return handle ?? null;
}

export async function canRead(handles: FileSystemHandle[], asks = false): Promise<boolean> {
  for (const handle of handles) {
    const state = await (asks ? handle.requestPermission?.() : handle.queryPermission?.());
    if (state !== undefined && state !== 'granted') return false;
  }
  return true;
}

export async function listHandles(
  task: Task | undefined,
  handles: FileSystemHandle[],
): Promise<DroppedFile[]> {
  const found: DroppedFile[] = [];
  async function visit(inside: FileSystemHandle[], folder: string): Promise<void> {
    const files = inside.filter((handle) => handle instanceof FileSystemFileHandle);
    for (const blob of await Promise.all(files.map((file) => file.getFile()))) {
      found.push({ path: folder + blob.name, blob });
    }
    task?.check();
    task?.report({ label: `Listing files: ${found.length.toLocaleString()}` });
    for (const handle of inside) {
      if (!(handle instanceof FileSystemDirectoryHandle) || SKIPPED_FOLDERS.has(handle.name))
        continue;
      const children: FileSystemHandle[] = [];
      for await (const child of handle.values()) children.push(child);
      await visit(children, `${folder}${handle.name}/`);
    }
  }
  await visit(handles, '');
  return found;
}

/** The file at a path of the drop, if it is on disk now. */
export async function handleAt(
  roots: FileSystemHandle[],
  path: string,
): Promise<FileSystemFileHandle | undefined> {
  const [first, ...rest] = path.split('/');
  let handle = roots.findLast(({ name }) => name === first);
  try {
    for (const [index, name] of rest.entries()) {
      if (!(handle instanceof FileSystemDirectoryHandle)) return undefined;
      handle = await (index < rest.length - 1
        ? handle.getDirectoryHandle(name)
        : handle.getFileHandle(name));
    }
    return handle instanceof FileSystemFileHandle ? handle : undefined;
  } catch {
    // Exporters often delete a file before they write it, so a missing file is waited for.
    return undefined;
  }
}

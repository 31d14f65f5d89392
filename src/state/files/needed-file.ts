import type { DroppedFile } from '../../engine/service/mounts';
import { baseName } from '../../files/paths';
import { useApp } from '../store';
import { describeDrop, noteDrop } from './drop-list';
import { asDropped, keepFiles } from './dropping';
import { mountWithin } from './mounting';
import { openWithin, runTask, type Task } from './opening';

/** Adds a file that the open one cannot be read without, such as a schema, and reads that again. */
async function supply(task: Task, file: DroppedFile): Promise<void> {
  const { request } = useApp.getState().view;
  await mountWithin(task, { kind: 'blobs', files: [file] }, false);
  noteDrop(describeDrop([file]));
  await openWithin(task, request, (view) => view);
  // The wrong game's file must not join every later drop.
  if (!useApp.getState().opened?.asset.failure) await keepFiles([file], [file.path]);
}

export function supplyNeededFile(file: File): Promise<void> {
  return runTask('Opening', (task) => supply(task, asDropped(file)));
}

export function fetchNeededFile(url: string): Promise<void> {
  const { host, pathname } = new URL(url);
  const path = baseName(pathname);
  return runTask(`Fetching ${path} from ${host}`, async (task) => {
    const response = await fetch(url, { credentials: 'omit' }).catch(() => undefined);
    if (!response?.ok) {
      const reason = response ? `answered with status ${response.status}` : 'cannot be reached';
      throw new Error(`${path} was not fetched: ${host} ${reason}.`);
    }
    const blob = await response.blob();
    task.check();
    await supply(task, { path, blob });
  });
}

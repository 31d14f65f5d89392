import type { Mount } from '../../engine/service/mounts';
import { KEPT_FOLDER } from '../../files/paths';
import { mountChanges, refreshStatuses } from '../editing/change-list';
import { readLibrary } from '../library/access';
import { useApp } from '../store';
import { engine } from '../worker/engine-client';
import type { Task } from './opening';

async function mountKeptFiles(): Promise<void> {
  const kept = (await readLibrary((library) => library.kept.toArray())) ?? [];
  const files = kept.map(({ name, blob }) => ({ path: `${KEPT_FOLDER}/${name}`, blob }));
  await engine.mount({ kind: 'blobs', files }, false);
}

/** `isNew` marks the files as the drop whose main file is to open. */
export async function mountWithin(task: Task, mount: Mount, isNew = true): Promise<void> {
  // The worker starts, and a link's file is fetched, while the library opens.
  await Promise.all([
    engine.mount(mount, isNew, engine.progressProxy(task.report)),
    useApp.getState().fileRevision === 0 && mountKeptFiles().then(mountChanges),
  ]);
  await refreshStatuses();
  useApp.setState(({ fileRevision }) => ({ fileRevision: fileRevision + 1 }));
  task.check();
}

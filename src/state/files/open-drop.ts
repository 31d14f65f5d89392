import { baseName } from '../../files/paths';
import type { Link } from '../links/link';
import { restoreBundle, restoreView } from '../links/restore-view';
import { notify } from '../notices';
import { updateView, useApp, type Opened } from '../store';
import { nextView } from '../view/view';
import { engine } from '../worker/engine-client';
import { openWithin, type Task } from './opening';

/** A dropped animation is selected at once. */
function playAddedClip(before: Opened): void {
  const known = new Set(before.asset.model?.clips.map((clip) => clip.name));
  const added = useApp.getState().opened?.asset.model?.clips.find((clip) => !known.has(clip.name));
  if (added) updateView({ clip: added.name, time: 0, playing: true });
}

/**
 * Applies newly mounted files to the open asset or, if they do not go with it, opens their main
 * file, with the view of `link` if they came by one.
 */
export async function openDropWithin(task: Task, link?: Link): Promise<void> {
  const before = useApp.getState().opened;
  const onProgress = engine.progressProxy(task.report);
  const plan = await engine.call((remote) => remote.planDrop(before?.request, onProgress));
  task.check();
  if (!plan) throw new Error('There are no files in what was dropped.');

  const { request, keepsView, bundle } = plan;
  if (bundle) return restoreBundle(task, bundle.view, bundle.folder);
  if (link) return restoreView(task, link, request.path);
  await openWithin(task, request, (view) => (keepsView ? view : nextView(view, request)));
  if (!keepsView || !before) return;
  playAddedClip(before);
  notify(`Updated ${baseName(request.path)} with the dropped files.`);
}

import { baseName } from '../../files/paths';
import type { Link } from '../links/link';
import { restoreBundle, restoreView } from '../links/restore-view';
import { notify } from '../notices';
import { updateView, useApp, type Opened } from '../store';
import { nextView } from '../view/view';
import { engine } from '../worker/engine-client';
import { enterHome } from '../workspace/home';
import { openWithin, type Task } from './opening';
import { useUnplacedImages } from './unplaced-images';

const MAX_NAMED_GAPS = 3;

/** Says which file now stands for each reference that had none, or another. */
function filledSince({ asset }: Opened): string[] {
  const known = new Set(asset.references.map(({ path }) => path));
  const { references = [] } = useApp.getState().opened?.asset ?? {};
  return references.flatMap(({ name, role, path }) =>
    path === null || known.has(path) ? [] : `${baseName(path)} is the ${role} "${baseName(name)}"`,
  );
}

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

  const { request, keepsView, bundle, isCollection, unplaced = [] } = plan;
  if (bundle) return restoreBundle(task, bundle.view, bundle.folder);
  if (link) return restoreView(task, link, request.path);
  if (isCollection) return enterHome();
  await openWithin(task, request, (view) => (keepsView ? view : nextView(view, request)));
  if (!keepsView || !before) return;
  playAddedClip(before);
  useUnplacedImages.setState({ path: before.asset.path, images: unplaced });
  const filled = filledSince(before);
  if (filled.length > 0 || unplaced.length === 0) {
    const what =
      filled.length > 0 && filled.length <= MAX_NAMED_GAPS ? `: ${filled.join(', ')}` : '';
    notify(`Updated ${baseName(request.path)} with the dropped files${what}.`);
  }
}

import { baseName, joinPath } from '../../files/paths';
import { openWithin, type Task } from '../files/opening';
import { notify } from '../notices';
import { useApp } from '../store';
import { selectedPart, selectField, selectPicked } from '../view/selection';
import { engine } from '../worker/engine-client';
import { decodeLink } from './decode-link';
import { fitView } from './fit-view';
import type { Link } from './link';
import { mapViewPaths, moverFor, withOpenedFile } from './view-paths';

const MAX_NAMED = 6;

function listed(names: string[]): string {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  return names.slice(0, MAX_NAMED).join(', ') + more;
}

export function reportIgnored(ignored: string[]): void {
  if (ignored.length > 0) notify(`Part of the link was ignored: ${listed(ignored)}.`, 'error');
}

/** Opens `path` with the link's view. */
export async function restoreView(
  task: Task,
  { view: wanted, frame }: Pick<Link, 'view' | 'frame'>,
  path = wanted.request.path,
) {
  const view = withOpenedFile(wanted, path);
  await openWithin(task, view.request, (_, asset) => {
    const fitted = fitView(view, asset, frame);
    reportIgnored(fitted.ignored);
    return fitted.view;
  });
  // A link that is written by hand may name only one side of the selection.
  const { opened, view: shown } = useApp.getState();
  const { field, vertex, triangle } = shown;
  const [model, part] = [opened?.asset.model, selectedPart()];
  if (field && !part) selectField(field);
  else if (model && part && !field) selectPicked(model, { part, vertex, triangle });
}

/** `folder` is where the bundle's files lie. */
export function restoreBundle(task: Task, fragment: string, folder: string): Promise<void> {
  const { link, ignored } = decodeLink(fragment);
  reportIgnored(ignored);
  return restoreView(task, {
    ...link,
    view: mapViewPaths(link.view, (path) => joinPath(folder, path)),
  });
}

/**
 * Opens a link that names files, if the opened one is among those dropped, and tells whether it is.
 * Unless `acceptsOthers`, a file of the same name with other contents does not count.
 */
export async function restoreNamedFiles(
  task: Task,
  link: Link,
  acceptsOthers: boolean,
): Promise<boolean> {
  const { files } = link;
  const found = await engine.call((remote) => remote.locateFiles(files));
  task.check();
  if (!found[0] || (found[0].differs && !acceptsOthers)) return false;

  const differing = files
    .filter((_, index) => found[index]?.differs)
    .map(({ path }) => baseName(path));
  if (differing.length > 0) {
    notify(`The link was made with another version of ${listed(differing)}.`, 'error');
  }
  const move = moverFor(files.map(({ path }, index) => [path, found[index]?.path ?? path]));
  const view = mapViewPaths(link.view, move);
  useApp.setState({ awaited: undefined });
  await restoreView(task, { ...link, view }, view.request.path || found[0].path);
  return true;
}

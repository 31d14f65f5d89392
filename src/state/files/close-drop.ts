import type { OpenRequest } from '../../asset/model/asset';
import { normalizePath } from '../../files/paths';
import { cancelJob } from '../jobs/run-job';
import { closeAll } from '../links/address';
import { useApp, type Drop } from '../store';
import { engine } from '../worker/engine-client';
import { closeTabs } from '../workspace/tabs';
import { dropAt, isInDrop } from './drop-list';
import { reopen } from './opening';

function requestWithout(request: OpenRequest, isGone: (path: string) => boolean): OpenRequest {
  const { applied, attached, picked } = request;
  return {
    ...request,
    applied: applied?.filter((path) => !isGone(path)),
    attached: attached?.filter(({ path }) => !isGone(path)),
    picked: picked && Object.fromEntries(Object.entries(picked).filter(([, to]) => !isGone(to))),
  };
}

/** Closes one drop with its tabs. What other files had from it is taken off them. */
export async function closeDrop(drop: Drop): Promise<void> {
  const { sources, leftViews, view, fileRevision, jobPaths, ...state } = useApp.getState();
  const drops = state.drops.filter(({ id }) => id !== drop.id);
  const hasSources = sources.urls.length > 0 || sources.served || sources.sample || sources.data;
  if (drops.length === 0 && !hasSources) return closeAll();

  const isGone = (path: string) =>
    isInDrop(drop, path) && !drops.some((other) => isInDrop(other, path));
  const unlessGone = (path?: string) =>
    path && dropAt([drop], path) && !dropAt(drops, path) ? undefined : path;
  const [diffA, diffB] = [jobPaths.diffA, jobPaths.diffB].map(unlessGone);
  if (diffA !== jobPaths.diffA || diffB !== jobPaths.diffB) cancelJob('diff');
  engine.unmount((path) => isGone(normalizePath(path)));
  useApp.setState({
    drops,
    fileRevision: fileRevision + 1,
    leftViews: leftViews.map((left) => ({
      ...left,
      request: requestWithout(left.request, isGone),
    })),
    jobPaths: {
      export: unlessGone(jobPaths.export) ?? '',
      check: unlessGone(jobPaths.check) ?? '',
      diffA,
      diffB,
    },
  });
  await closeTabs(isGone);
  if (state.opened && !isGone(view.request.path))
    await reopen(requestWithout(view.request, isGone));
  // Undo must not ask for the files that have gone.
  useApp.setState({ undoStacks: new Map() });
}

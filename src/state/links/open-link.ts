import { counted } from '../../display/wording';
import { offerToUnlock } from '../files/dropping';
import { mountWithin } from '../files/mounting';
import { openDropWithin } from '../files/open-drop';
import { forgetFiles, runTask, type Task } from '../files/opening';
import { mountDrops } from '../library/drops';
import { dropsFor } from '../library/recents';
import { notify } from '../notices';
import { useApp } from '../store';
import { engine } from '../worker/engine-client';
import { enterHome } from '../workspace/home';
import type { SavedWorkspace } from '../workspace/saved-workspace';
import { closeTabs } from '../workspace/tabs';
import { decodeLink } from './decode-link';
import { fromBase64Url, type Link } from './link';
import { reportIgnored, restoreNamedFiles, restoreView } from './restore-view';

function zipOf(data: string): Uint8Array {
  try {
    return fromBase64Url(data);
  } catch {
    throw new Error('The files in this link are damaged.');
  }
}

async function mountSources(
  task: Task,
  link: Link,
  isChosenByDrop = link.view.request.path === '',
): Promise<void> {
  const { urls, served, sample, data } = link;
  useApp.setState({ sources: { urls, served, sample, data } });
  if (sample) await mountWithin(task, { kind: 'sample', base: document.baseURI }, isChosenByDrop);
  if (served) await mountWithin(task, { kind: 'served', base: document.baseURI }, isChosenByDrop);
  if (data) await mountWithin(task, { kind: 'link', zip: zipOf(data) }, isChosenByDrop);
  for (const [index, url] of urls.entries()) {
    task.report({ label: `Loading from ${new URL(url).host}` });
    await mountWithin(task, { kind: 'url', url }, isChosenByDrop && index === 0);
  }
}

/** Tries what is already dropped, then the library, and then asks the user. */
async function openNamedFiles(task: Task, link: Link, knownDrops?: string[]): Promise<void> {
  if (await restoreNamedFiles(task, link, false)) return;
  const { drops, isExact } = await dropsFor(link.files[0], knownDrops);
  task.check();
  await mountDrops(task, drops);
  if (await restoreNamedFiles(task, link, isExact)) return;
  useApp.setState({ awaited: { link }, opened: undefined });
}

function openMounted(task: Task, link: Link, drops?: string[]): Promise<void> {
  if (link.files.length > 0) return openNamedFiles(task, link, drops);
  return link.view.request.path === '' ? openDropWithin(task, link) : restoreView(task, link);
}

/** A drop that was too large to copy does not outlive the page in every browser. */
async function closeLostTabs(): Promise<void> {
  const paths = useApp.getState().tabs.map(({ path }) => path);
  const lost = await engine.call((remote) => remote.missingFiles(paths));
  if (lost.length === 0) return;
  notify(`Closed ${counted(lost.length, 'tab')} whose files the browser could not keep.`);
  await closeTabs((path) => lost.includes(path));
}

/** Opens a fragment. `drops` are those of the library that it was made with, if that is known. */
export function openLink(fragment: string, drops?: string[]): Promise<void> {
  const { link, ignored, isCut } = decodeLink(fragment, document.baseURI);
  const { urls, served, sample, data, files, embed } = link;
  const hasSources = urls.length > 0 || served || sample || data !== undefined;
  if (hasSources || useApp.getState().sources.urls.length > 0) forgetFiles();
  useApp.setState({ isEmbedded: embed, awaited: undefined });
  reportIgnored(ignored);

  return runTask('Opening the link', async (task) => {
    if (isCut) {
      throw new Error(
        'This link was cut short, as chat apps do with long ones. Ask for it again, or for a bundle.',
      );
    }
    if (!hasSources && files.length === 0)
      throw new Error('This link names no file. It may have been cut short.');
    await mountSources(task, link);
    await openMounted(task, link, drops);
  });
}

/** Brings back the drops and tabs that were there before a reload, and opens the fragment's view. */
export function reopenWorkspace(fragment: string, saved: SavedWorkspace): Promise<void> {
  const { link } = decodeLink(fragment, document.baseURI);
  const { sources, drops, workspace, tabs, leftViews, dock, jobPaths } = saved;
  useApp.setState({ workspace, tabs, leftViews, dock, jobPaths });
  return runTask('Opening', async (task) => {
    await mountSources(task, { ...link, ...sources });
    await mountDrops(task, drops);
    await openMounted(task, link, drops);
    const { awaited, lockedDrops } = useApp.getState();
    if (awaited) return;
    if (lockedDrops.length > 0) offerToUnlock(lockedDrops);
    else await closeLostTabs();
  });
}

/** The same for a reload in the gallery. If the browser kept no files, the first screen shows. */
export function reopenHome({
  sources,
  drops,
  workspace,
  tabs,
  leftViews,
  dock,
  jobPaths,
}: SavedWorkspace): Promise<void> {
  return runTask('Opening', async (task) => {
    await mountSources(task, { ...decodeLink('').link, ...sources }, false);
    await mountDrops(task, drops);
    const { fileRevision, lockedDrops } = useApp.getState();
    if (lockedDrops.length > 0) offerToUnlock(lockedDrops);
    if (fileRevision === 0) return;
    useApp.setState({ workspace, tabs, leftViews, dock, jobPaths });
    enterHome();
    await closeLostTabs();
  });
}

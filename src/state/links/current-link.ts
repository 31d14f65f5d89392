import { treePathOf } from '../../files/hosted-url';
import { engine } from '../engine-client';
import { playback } from '../playback';
import { useApp, type Opened } from '../store';
import type { View } from '../view';
import type { Link } from './link';

/** A link names this many files at most. The other companions are found as they always are. */
const MOST_NAMED_FILES = 12;

const stampsByAsset = new WeakMap<Opened, Promise<Link['files']>>();

/** The view with the time at which it is now. */
export function viewNow(): View {
  const { view } = useApp.getState();
  return view.playing && playback.clip ? { ...view, time: playback.time } : view;
}

function droppedFilesOf(opened: Opened): Promise<Link['files']> {
  const stamps =
    stampsByAsset.get(opened) ?? engine.ask(opened.request, 'stamps', ['drop'], MOST_NAMED_FILES);
  stampsByAsset.set(opened, stamps);
  stamps.catch(() => stampsByAsset.delete(opened));
  return stamps;
}

/** The link that brings this view back on this machine. */
export async function currentLink(opened: Opened, view: View): Promise<Link> {
  const { sources, isEmbedded: embed } = useApp.getState();
  const { path, archive } = opened.asset;
  const files = await droppedFilesOf(opened);
  const isHostedFile =
    !archive && sources.urls.length > 0 && treePathOf(new URL(sources.urls[0])) === path;
  if (!isHostedFile || files.length > 0) return { ...sources, files, view, embed };

  // The address says which file it is, so the link need not.
  const field = view.field?.file === path ? { ...view.field, file: '' } : view.field;
  return {
    ...sources,
    files,
    embed,
    view: { ...view, field, request: { ...view.request, path: '' } },
  };
}

export async function linkToFriend(opened: Opened, view: View): Promise<Link> {
  const link = await currentLink(opened, view);
  const files = await engine.ask(
    opened.request,
    'stamps',
    ['drop', 'served', 'link'],
    MOST_NAMED_FILES,
  );
  return { ...link, files, served: false, data: undefined, embed: false };
}

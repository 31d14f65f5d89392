import { treePathOf } from '../../files/hosted-url';
import { playback } from '../playback/playback';
import { useApp, type Opened } from '../store';
import type { View } from '../view/view';
import { engine } from '../worker/engine-client';
import type { Link, Sources } from './link';

/** A link names this many files at most. The other companions are found as they always are. */
const MAX_NAMED_FILES = 12;

type FileFields = Sources & Pick<Link, 'files' | 'unnamedFiles'>;

const fieldsByAsset = new WeakMap<Opened, Promise<FileFields>>();

/** The view with the time at which it is now. */
export function viewNow(): View {
  const { view } = useApp.getState();
  return view.playing && playback.clip ? { ...view, time: playback.time } : view;
}

/** A source from which no file is in use would only make the reader load it for nothing. */
async function findFileFields({ request }: Opened): Promise<FileFields> {
  const { urls, sample, served, data } = useApp.getState().sources;
  const origins = await engine.ask(request, 'origins');
  const usesHost = origins.includes('host');
  return {
    urls: usesHost ? urls : [],
    sample: usesHost && sample,
    served: served && origins.includes('served'),
    data: origins.includes('link') ? data : undefined,
    ...(await engine.ask(request, 'stamps', ['drop'], MAX_NAMED_FILES)),
  };
}

function fileFieldsOf(opened: Opened): Promise<FileFields> {
  const fields = fieldsByAsset.get(opened) ?? findFileFields(opened);
  fieldsByAsset.set(opened, fields);
  fields.catch(() => fieldsByAsset.delete(opened));
  return fields;
}

/** The link that brings this view back on this machine. */
export async function currentLink(opened: Opened, view: View): Promise<Link> {
  const embed = useApp.getState().isEmbedded;
  const { path, archive } = opened.asset;
  const { files, ...sources } = await fileFieldsOf(opened);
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
  const named = await engine.ask(
    opened.request,
    'stamps',
    ['drop', 'served', 'link'],
    MAX_NAMED_FILES,
  );
  return { ...link, ...named, served: false, data: undefined, embed: false };
}

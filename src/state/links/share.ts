import type { Opened } from '../store';
import type { View } from '../view/view';
import { engine } from '../worker/engine-client';
import { linkToFriend } from './current-link';
import { encodeLink } from './encode-link';
import { NO_SOURCES, toBase64Url, type Link } from './link';
import { mapViewPaths, moverFor } from './view-paths';

/** The most that the files inside a link may take, compressed. */
export const MAX_CARRIED_BYTES = 48_000;

export interface Shared {
  kind: 'hosted' | 'carried' | 'named';
  link: Link;
}

export function addressOf(link: Link): string {
  return `${location.origin}${location.pathname}#${encodeLink(link)}`;
}

/** The best link there is for someone who has none of the files. */
export async function chooseLink(opened: Opened, view: View): Promise<Shared> {
  const link = await linkToFriend(opened, view);
  if (link.files.length === 0) return { kind: 'hosted', link };
  const packed = await engine.ask(opened.request, 'packForLink', MAX_CARRIED_BYTES);
  if (!packed) return { kind: 'named', link };
  const moved = mapViewPaths(link.view, moverFor(packed.places));
  return {
    kind: 'carried',
    link: { ...link, files: [], view: moved, data: toBase64Url(packed.zip) },
  };
}

/** One ZIP with the files in use and the view. */
export async function makeBundle({ request }: Opened, view: View): Promise<Uint8Array> {
  const moved = mapViewPaths(view, moverFor(await engine.ask(request, 'bundlePlaces')));
  return engine.ask(
    request,
    'bundle',
    encodeLink({ ...NO_SOURCES, files: [], view: moved, embed: false }),
  );
}

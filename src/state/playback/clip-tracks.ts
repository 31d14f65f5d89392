import type { Clip, Track } from '../../asset/model/clip';
import type { Opened } from '../store';
import { engine } from '../worker/engine-client';

const KEPT_CLIPS = 8;

/** The latest use comes last. */
const tracksByClip = new Map<Clip, Promise<Track[]>>();

/** The keys of one of the opened model's clips. Those last used are kept. */
export function loadTracks({ asset, request }: Opened, clip: Clip): Promise<Track[]> {
  const clips: Clip[] = asset.model?.clips ?? [];
  const tracks = tracksByClip.get(clip) ?? engine.ask(request, 'clipTracks', clips.indexOf(clip));
  tracksByClip.delete(clip);
  for (const kept of tracksByClip.keys()) {
    if (tracksByClip.size >= KEPT_CLIPS || !clips.includes(kept)) tracksByClip.delete(kept);
  }
  tracksByClip.set(clip, tracks);
  tracks.catch(() => tracksByClip.delete(clip));
  return tracks;
}

import type { Clip } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import type { View } from '../view/view';

/** The clip that the view shows, if any. */
export function clipOf(model: Model | undefined, name: View['clip']): Clip | undefined {
  if (!model || name === null) return undefined;
  const named = (wanted?: string) => model.clips.find((clip) => clip.name === wanted);
  return named(name) ?? named(model.defaultClip) ?? model.clips.at(0);
}

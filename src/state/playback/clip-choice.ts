import type { Clip } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import type { View } from '../view/view';

/** The clip that the view shows, if any. */
export function clipOf(model: Model | undefined, name: View['clip']): Clip | undefined {
  if (!model || name === null) return undefined;
  const named = (wanted?: string) => model.clips.find((clip) => clip.name === wanted);
  return named(name) ?? named(model.defaultClip) ?? model.clips.at(0);
}

/** The clips of the other layers that play along with `main`: those chosen, or else the defaults. */
export function layerClips(model: Model, main: Clip, chosen: string[]): Clip[] {
  const others = model.clips.filter(({ layer }) => layer !== main.layer);
  const picked = others.filter(({ name }) => chosen.includes(name));
  const isDefault = ({ name, layer }: Clip) =>
    model.defaultLayers?.includes(name) && !picked.some((clip) => clip.layer === layer);
  // A clip without a layer moves the whole figure by itself.
  return main.layer === undefined ? picked : [...picked, ...others.filter(isDefault)];
}

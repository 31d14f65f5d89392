import type { Asset } from '../../asset/model/asset';
import { lastFrame, stepRate } from '../../asset/model/clip';
import { lodCount } from '../../asset/model/model';
import { findPart } from '../../asset/model/parts';
import { clipOf } from '../playback/clip-choice';
import type { View } from '../view/view';

/** Drops what a link names and the asset lacks, and lists it. A frame becomes a time. */
export function fitView(wanted: View, { model, trees }: Asset, frame?: number) {
  const view = { ...wanted };
  const ignored: string[] = [];
  const keep = (
    key: 'clip' | 'variant' | 'part' | 'through',
    exists: (name: string) => unknown,
  ) => {
    const name = view[key];
    if (typeof name !== 'string' || exists(name)) return;
    ignored.push(`${key}=${name}`);
    view[key] = undefined;
  };
  keep('clip', (name) => model?.clips.some((clip) => clip.name === name));
  keep('variant', (name) => model?.variants.some((variant) => variant.name === name));
  keep('through', (name) => model?.cameras?.some((camera) => camera.name === name));
  keep('part', (key) => findPart(model, key));
  for (const name of Object.keys(view.visibility)) {
    if (!findPart(model, `mesh:${name}`)) ignored.push(`the mesh ${name}`);
  }
  if (view.lod >= (model ? lodCount(model) : 1)) {
    ignored.push(`lod=${view.lod}`);
    view.lod = 0;
  }
  if (view.field && !trees.includes(view.field.file)) {
    ignored.push(`field=${view.field.path}`);
    view.field = undefined;
  }
  const clip = clipOf(model, view.clip);
  if (frame !== undefined && clip && frame <= lastFrame(clip)) view.time = frame / stepRate(clip);
  else if (frame !== undefined) ignored.push(`frame=${frame}`);
  return { view, ignored };
}

import type { LazyClip } from '../model/clip';
import type { LazyModel, Model } from '../model/model';

const TRANSFORM_TARGETS = new Set(['translation', 'rotation', 'scale']);

function bonesOf(model: Model): number[] {
  return model.nodes.flatMap((node, index) => (node.kind === 'bone' ? [index] : []));
}

/**
 * For each node of `donor`, the node of `model` that it drives, or -1. Names decide; a skeleton
 * without names fits by position when it has as many bones.
 */
export function matchNodes(donor: Model, model: Model): number[] {
  const byName = new Map<string, number>();
  model.nodes.forEach(({ name }, index) => {
    if (name !== '' && !byName.has(name.toLowerCase())) byName.set(name.toLowerCase(), index);
  });
  const matches = donor.nodes.map(({ name }) => byName.get(name.toLowerCase()) ?? -1);

  const [donorBones, bones] = [bonesOf(donor), bonesOf(model)];
  const isNameless = (of: Model, list: number[]) => list.every((i) => of.nodes[i].name === '');
  const lacksNames = isNameless(donor, donorBones) || isNameless(model, bones);
  if (lacksNames && donorBones.length === bones.length) {
    donorBones.forEach((bone, position) => (matches[bone] = bones[position]));
  }
  return matches;
}

/** The clips of `donor`, made to drive `model`. There are none if no node matches. */
export function retargetClips(donor: LazyModel, model: Model): LazyClip[] {
  const matches = matchNodes(donor, model);
  if (matches.every((index) => index < 0)) return [];
  const named = donor.clips.filter((clip) => !clip.wholeFile);
  return (named.length > 0 ? named : donor.clips).map((clip) => ({
    ...clip,
    wholeFile: false,
    load: async () =>
      (await clip.load())
        .filter((track) => TRANSFORM_TARGETS.has(track.target) && matches[track.index] >= 0)
        .map((track) => ({ ...track, index: matches[track.index] })),
  }));
}

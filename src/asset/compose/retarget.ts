import type { LazyClip, Track } from '../model/clip';
import type { LazyModel, Model } from '../model/model';
import { motionFitter } from './fit-motion';

const TRANSFORM_TARGETS = new Set(['translation', 'rotation', 'scale']);

/** Rigs often put the character's name before each bone's, as in `mixamorig:Hips`. */
function withoutNamespace(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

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
  const byBareName = new Map([...byName].map(([name, index]) => [withoutNamespace(name), index]));
  const matches = donor.nodes.map(({ name }) => {
    const key = name.toLowerCase();
    const bare = donor.hasUnturnedJoints ? byBareName.get(withoutNamespace(key)) : undefined;
    return byName.get(key) ?? bare ?? -1;
  });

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
  const fit = donor.hasUnturnedJoints
    ? motionFitter(donor, model, matches)
    : (track: Track) => [{ ...track, index: matches[track.index] }];
  const named = donor.clips.filter((clip) => !clip.wholeFile);
  return (named.length > 0 ? named : donor.clips).map((clip) => ({
    ...clip,
    wholeFile: false,
    load: async () =>
      (await clip.load())
        .filter((track) => TRANSFORM_TARGETS.has(track.target) && matches[track.index] >= 0)
        .flatMap(fit),
  }));
}

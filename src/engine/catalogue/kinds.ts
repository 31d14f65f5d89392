import type { FileKind } from '../../api/types';
import { namedClips } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import { extensionOf } from '../../files/paths';
import type { Decoded, Format } from '../../formats/format';
import { formatsSuggestedBy } from '../detect';

/** These are known for what they are, whether or not a decoder reads them. */
const KINDS_BY_EXTENSION = new Map<string, FileKind>([
  ['bsp', 'map'],
  ['ogz', 'map'],
  ['mpz', 'map'],
  ['gfx', 'effect'],
  ['efx', 'effect'],
]);

const CHARACTER_FOLDER = /(^|\/)(players?|characters?|actors|npcs?|monsters?|creatures?)\//i;
const HEAD_PART = /head|neck|skull|cranium/i;
const BODY_PART = /leg|thigh|femur|calf|knee|foot|pelvis|torso/i;

export function kindOfFormat(format: Format | undefined, path: string): FileKind {
  const kind = format?.kindByName?.(path) ?? format?.kind ?? 'other';
  return KINDS_BY_EXTENSION.get(extensionOf(path)) ?? (kind === 'assembly' ? 'model' : kind);
}

export function prominenceOf(path: string): number {
  return formatsSuggestedBy(path).at(0)?.prominence?.(path) ?? 0;
}

/** What a file most likely is, before it has been read. */
export function kindByName(path: string): FileKind {
  const kind = kindOfFormat(formatsSuggestedBy(path).at(0), path);
  const isFigure = kind === 'model' && CHARACTER_FOLDER.test(path) && prominenceOf(path) > 0;
  return isFigure ? 'character' : kind;
}

/** Images and sounds name no other files, and hold nothing to search. */
export function isMedia(kind: FileKind): boolean {
  return kind === 'image' || kind === 'sound';
}

export function isModelKind(kind: FileKind): boolean {
  return kind === 'character' || kind === 'model' || kind === 'effect';
}

function isCharacter({ nodes, clips }: Model, path: string): boolean {
  const joints = nodes.filter(({ kind }) => kind === 'bone' || kind === 'tag');
  const has = (part: RegExp) => joints.some(({ name }) => part.test(name));
  const isAnimatedActor = CHARACTER_FOLDER.test(path) && namedClips(clips).length > 1;
  return (has(HEAD_PART) && has(BODY_PART)) || isAnimatedActor;
}

export function kindOfContent({ model, image, tables }: Decoded, format: Format, path: string) {
  const stated = kindOfFormat(format, path);
  if (stated === 'effect' || stated === 'animation' || stated === 'map') return stated;
  if (!model) return image ? 'image' : tables?.length && stated !== 'text' ? 'table' : stated;
  if (model.meshes.length > 0) return isCharacter(model, path) ? 'character' : 'model';
  if (model.effects?.length) return 'effect';
  return model.clips.length > 0 ? 'animation' : stated;
}

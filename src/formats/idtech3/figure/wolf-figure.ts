import type { LazyModel } from '../../../asset/model/model';
import { filesWith } from '../../../files/listing';
import { baseName, withoutExtension } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { configuredRanges } from '../../shared/idtech/figure/configured-ranges';
import { Figure, type Outfit } from '../../shared/idtech/figure/figure';
import { readPart } from '../../shared/idtech/figure/part';
import { partStem, Wardrobe } from '../../shared/idtech/figure/wardrobe';
import type { Character } from '../scripts/character';
import { readBody, readMdx, type Body } from '../skeletal/read-skeletal';
import { skeletalPart } from '../skeletal/skeletal-part';
import { equip, readNamedPart, readNamedSkin } from './accessories';
import { addSkeletalClips, setOfSkeleton, setsOfGroup, type AnimationSet } from './skeletal-clips';

/** An MDM names no skeleton. All of Enemy Territory's use this group, and this file first. */
const USUAL_GROUP = 'animations/human_base.anim';
const USUAL_SKELETON = 'animations/human/base/body.mdx';
const USUAL_HEAD = { value: 'head.md3', field: '' };

async function appliedSets(context: DecodeContext): Promise<AnimationSet[]> {
  const sets: AnimationSet[] = [];
  for (const file of await context.takeApplied(({ id }) => id === 'animgroup')) {
    sets.push(...(await setsOfGroup(context, file)));
  }
  for (const file of await context.takeApplied(({ id }) => id === 'mdx')) {
    const skeleton = await context.read(file, readMdx);
    if (skeleton) sets.push(await setOfSkeleton(context, skeleton));
  }
  return sets;
}

async function usualSets(context: DecodeContext): Promise<AnimationSet[]> {
  const group = {
    name: USUAL_GROUP,
    role: 'animation group',
    paths: [USUAL_GROUP],
    optional: true,
  };
  const sets = await setsOfGroup(context, await context.find(group));
  if (sets.length > 0) return sets;
  const others = await filesWith(context.files, context.file, (path) => path.endsWith('.mdx'));
  const reason = 'an MDM names no skeleton, and this is the first that came with it';
  const guess = others.length > 0 ? { file: others[0], reason } : undefined;
  const file = await context.find({
    name: USUAL_SKELETON,
    role: 'skeleton',
    paths: [USUAL_SKELETON],
    guess,
  });
  const skeleton = await readPart(context, file, readMdx);
  if (skeleton) return [await setOfSkeleton(context, skeleton)];
  const message = 'an MDM has no shape without the bones of an MDX, so its vertices lie in a heap';
  context.report('warning', 'no-skeleton', message);
  return [];
}

async function setsFor(context: DecodeContext, body: Body, named: AnimationSet[] = []) {
  const { skeleton } = body;
  if (skeleton) return [{ skeleton, ranges: await configuredRanges(context, body, true) }];
  const sets = [...(await appliedSets(context)), ...named];
  return sets.length > 0 ? sets : usualSets(context);
}

/** Each look of a Wolfenstein body, with the head and accessories that its skins name. */
async function equippedOutfits(figure: Figure, wardrobe: Wardrobe): Promise<Outfit[]> {
  const { context } = figure.root.part;
  const looks = await wardrobe.looks([partStem(context.file), 'head']);
  if (looks.length === 0) looks.push({ name: '', skins: [[], []] });
  const outfits: Outfit[] = [];
  for (const {
    name,
    skins: [bodySkins, headSkins],
  } of looks) {
    const named = headSkins.at(0)?.models.get('md3_part');
    const from = named ? headSkins[0].context : context;
    const head = await readNamedPart(figure, from, named ?? USUAL_HEAD, !named);
    outfits.push(await equip(figure, name, bodySkins, head, headSkins));
  }
  return outfits;
}

/** An MDS or MDM with its skins and clips, and if `isWhole`, with its head and accessories. */
export async function assembleBody(
  context: DecodeContext,
  body: Body,
  isWhole: boolean,
): Promise<LazyModel> {
  const sets = await setsFor(context, body);
  const figure = new Figure(context, skeletalPart(body, sets.at(0)?.skeleton));
  const wardrobe = await Wardrobe.of(context, figure.root.part);
  const outfits = isWhole ? equippedOutfits(figure, wardrobe) : wardrobe.outfitsFor(figure.root);
  const model = await figure.dress(await outfits);
  addSkeletalClips(context, model, body, sets);
  return model;
}

/** An Enemy Territory character, unless its body is missing. */
export async function assembleCharacter(
  context: DecodeContext,
  { context: from, settings }: Character,
): Promise<LazyModel | undefined> {
  const find = async (keyword: string, role: string) => {
    const { value: name = '', field } = settings.get(keyword) ?? {};
    const paths = [name, `./${baseName(name)}`];
    return name === '' ? undefined : from.find({ name, role, field, paths });
  };
  const body = await readPart(context, await find('mesh', 'body'), readBody);
  if (!body) return undefined;
  const named = await setsOfGroup(context, await find('animationgroup', 'animation group'));
  const sets = await setsFor(context, body, named);
  const figure = new Figure(context, skeletalPart(body, sets.at(0)?.skeleton));

  const [headLine, headSkinLine] = [settings.get('hudhead'), settings.get('hudheadskin')];
  const head = headLine && (await readNamedPart(figure, from, headLine));
  const headSkins = headSkinLine ? await readNamedSkin(figure, from, headSkinLine) : [];
  const wardrobe = await Wardrobe.of(context, figure.root.part);
  const looks = await wardrobe.looks([partStem(body.context.file)]);
  const skin = settings.get('skin');
  const own = skin?.value.toLowerCase() ?? '';
  if (!looks.some(({ name }) => name === own)) {
    const value = `${withoutExtension(settings.get('mesh')?.value ?? '')}_${own}.skin`;
    looks.push({
      name: own,
      skins: [skin ? await readNamedSkin(figure, from, { ...skin, value }) : []],
    });
  }
  if (wardrobe.applied.length === 0)
    looks.sort((a, b) => Number(b.name === own) - Number(a.name === own));

  const outfits: Outfit[] = [];
  for (const { name, skins } of looks)
    outfits.push(await equip(figure, name, skins[0], head, headSkins));
  const model = await figure.dress(outfits);
  addSkeletalClips(context, model, body, sets);
  return model;
}

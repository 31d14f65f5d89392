// Format reference: https://github.com/JACoders/OpenJK/blob/master/codemp/rd-common/mdx_format.h
import type { FileEntry } from '../../files/file-entry';
import { filesWhere } from '../../files/listing';
import { baseName } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { Figure, type Outfit } from '../shared/idtech/figure/figure';
import { DEFAULT_SKIN, partStem, Wardrobe } from '../shared/idtech/figure/wardrobe';
import type { SkinFile } from '../shared/idtech/scripts/skin';
import { addGlaClips, glaSkeleton } from './gla-skeleton';
import { glmPart } from './glm-part';
import { readGla } from './read-gla';
import { readGlm } from './read-glm';

/** Weapons name this skeleton, which is built in and never moves. */
const BUILT_IN_SKELETON = '*default';
const NAMED_SKELETON = 'As the model names it';
const SKIN_PARTS = { head: 'Head', torso: 'Torso', lower: 'Legs' };

async function findSkeleton(context: DecodeContext, named: string): Promise<FileEntry | undefined> {
  const applied = (await context.takeApplied(({ id }) => id === 'gla')).at(-1);
  if (applied || named === '' || named.startsWith(BUILT_IN_SKELETON)) return applied;

  const others = await filesWhere(context.files, (path) => path.endsWith('.gla'), context.file);
  if (others.length > 0 && context.isOpened) {
    const choices = [NAMED_SKELETON, ...others.map(({ gamePath }) => gamePath)];
    const choice = context.option({
      id: 'skeleton',
      label: 'Skeleton',
      choices,
      value: NAMED_SKELETON,
    });
    const chosen = others.find(({ gamePath }) => gamePath === choice);
    if (chosen) return chosen;
  }
  const name = `${named.replace(/\.gla$/i, '')}.gla`;
  const paths = [name, `./${baseName(name)}`];
  return context.find({ name, role: 'skeleton', paths, byName: true, field: 'header.skeleton' });
}

/** The skins of a customisable character, and whether the user picked any of them. */
async function threePartSkins(context: DecodeContext, wardrobe: Wardrobe) {
  const skins: SkinFile[] = [];
  let isPicked = false;
  for (const [id, label] of Object.entries(SKIN_PARTS)) {
    const files = wardrobe.choicesFor(id);
    if (files.size === 0) continue;
    const choices = [...files.keys()];
    const applied = [...files].findLast(([, file]) => wardrobe.applied.includes(file))?.[0];
    const choice = context.option({ id, label, choices, value: applied ?? choices[0] });
    isPicked ||= applied !== undefined || choice !== choices[0];
    skins.push(...(await wardrobe.read(files.get(choice))));
  }
  return { skins, isPicked };
}

async function outfitsOf(context: DecodeContext, { root }: Figure): Promise<Outfit[]> {
  const wardrobe = await Wardrobe.of(context, root.part);
  const { skins, isPicked } = await threePartSkins(context, wardrobe);
  if (skins.length === 0) return wardrobe.outfitsFor(root);

  const isPartial = (skin: SkinFile) => skins.includes(skin);
  const looks = await wardrobe.looks([partStem(context.file)]);
  const whole = looks.filter((look) => !look.skins[0].some(isPartial));
  const joined = { name: 'head, torso and legs', skins: [skins] };
  const keepsWhole =
    !isPicked && (wardrobe.applied.length > 0 || whole.at(0)?.name === DEFAULT_SKIN);
  const ordered = keepsWhole ? [...whole, joined] : [joined, ...whole];
  return ordered.map((look) => ({ name: look.name, worn: new Map([[root, look.skins[0]]]) }));
}

export const decodeGlm: Decoder = async (context) => {
  const glm = await readGlm(context);
  const file = await findSkeleton(context, glm.header.skeleton);
  const gla = file && (await context.read(file, readGla));
  const part = glmPart(glm, gla && glaSkeleton(gla));
  const figure = new Figure(context, part);
  const model = await figure.dress(await outfitsOf(context, figure));
  if (gla) await addGlaClips(context, model, gla, part.frames);
  return { version: String(part.version), model };
};

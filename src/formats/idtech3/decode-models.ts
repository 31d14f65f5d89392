// Format reference: https://github.com/id-Software/Enemy-Territory/blob/master/src/qcommon/qfiles.h
import type { LazyModel } from '../../asset/model/model';
import { lookUp } from '../../files/lookup';
import type { DecodeContext, Decoder } from '../format';
import { readOwn, readPart } from '../shared/idtech/figure/part';
import { partStem } from '../shared/idtech/figure/wardrobe';
import { charactersUsing } from './figure/find-characters';
import { assemblePlayer, dressFramePart, findPlayerFiles } from './figure/quake3-player';
import { addSkeletalClips, setOfSkeleton } from './figure/skeletal-clips';
import { assembleBody, assembleCharacter } from './figure/wolf-figure';
import { readCharacter } from './scripts/character';
import { readBody, readMdx } from './skeletal/read-skeletal';
import { boneOnlyBody, skeletalPart } from './skeletal/skeletal-part';
import { framePart } from './vertex/frame-model';
import { readFramePart } from './vertex/read-frame-part';
import { readTagFile } from './vertex/read-md3';

const ALONE = 'This file alone';
const WHOLE = 'Whole figure';

/** The figures that the opened file is a part of, by the name under which they are offered. */
type Figures = Map<string, () => Promise<LazyModel | undefined>>;

async function characterFigures(context: DecodeContext): Promise<Figures> {
  const figures: Figures = new Map();
  for (const file of context.isOpened ? await charactersUsing(context) : []) {
    figures.set(file.gamePath, async () => {
      const character = await context.read(file, readCharacter);
      return character && assembleCharacter(context, character);
    });
  }
  return figures;
}

/** Offers the figures, and assembles the chosen one. A file that another refers to stays alone. */
async function chosenFigure(context: DecodeContext, figures: Figures, wholeByDefault: boolean) {
  if (figures.size === 0 || !context.isOpened) return undefined;
  const choices = [...figures.keys(), ALONE];
  const value = wholeByDefault ? choices[0] : ALONE;
  return figures.get(context.option({ id: 'figure', label: 'Show', choices, value }))?.();
}

/** The Wolfenstein body of a head beside it, or of an accessory in its `acc` folder. */
async function findWolfBody({ file, files }: DecodeContext) {
  const isAccessory = /(^|\/)acc\/[^/]*$/i.test(file.gamePath);
  if (!isAccessory && !partStem(file).startsWith('head')) return undefined;
  return (await lookUp(files, file, { paths: [isAccessory ? '../body.mds' : './body.mds'] })).file;
}

/** MD3 and MDC. */
export const decodeFrameModel: Decoder = async (context) => {
  const part = await readOwn(context, readFramePart);
  const figures = await characterFigures(context);
  const player = context.isOpened ? await findPlayerFiles(context) : undefined;
  const wolfBody = await findWolfBody(context);
  if (player) {
    figures.set(WHOLE, () => assemblePlayer(context, player));
  } else if (wolfBody) {
    figures.set(WHOLE, async () => {
      const body = await readPart(context, wolfBody, readBody);
      return body && assembleBody(context, body, true);
    });
  }
  const figure = await chosenFigure(context, figures, !!player?.isWanted);
  return { version: String(part.version), model: figure ?? (await dressFramePart(context, part)) };
};

/** MDS and MDM. */
export const decodeBody: Decoder = async (context) => {
  const body = await readOwn(context, readBody);
  const figures = await characterFigures(context);
  figures.set(WHOLE, () => assembleBody(context, body, true));
  const figure = await chosenFigure(context, figures, true);
  return {
    version: String(body.version),
    model: figure ?? (await assembleBody(context, body, false)),
  };
};

export const decodeMdx: Decoder = async (context) => {
  const skeleton = await readOwn(context, readMdx);
  let model = await chosenFigure(context, await characterFigures(context), false);
  if (!model) {
    const body = boneOnlyBody(skeleton);
    model = skeletalPart(body, skeleton).model;
    addSkeletalClips(context, model, body, [await setOfSkeleton(context, skeleton)]);
  }
  return { version: String(skeleton.version), model };
};

export const decodeTag: Decoder = async (context) => {
  const file = await readTagFile(context);
  return { version: String(file.version), model: framePart([{ context, file }]).model };
};

// Format reference: https://github.com/id-Software/Quake-III-Arena
import type { DecodeContext, Decoder } from '../format';
import { readAnimationConfig } from '../shared/idtech/scripts/animation-config';
import { readSkin } from '../shared/idtech/scripts/skin';
import { listShaderImages } from '../shared/idtech/shaders/shader-material';
import { readShaderScript } from '../shared/idtech/shaders/shader-script';
import { addSkeletalClips, setsOfGroup } from './figure/skeletal-clips';
import { assembleCharacter } from './figure/wolf-figure';
import { readCharacter } from './scripts/character';
import { boneOnlyBody, skeletalPart } from './skeletal/skeletal-part';

/** A script by itself shows as its text and its tree. */
function asText(parse: (context: DecodeContext) => Promise<unknown>): Decoder {
  return async (context) => {
    await parse(context);
    return { text: await context.text() };
  };
}

export const decodeShaderScript = asText(async (context) => {
  for (const shader of (await readShaderScript(context)).values()) await listShaderImages(shader);
});
export const decodeSkin = asText(readSkin);
export const decodeAnimationConfig = asText(readAnimationConfig);

export const decodeCharacter: Decoder = async (context) => {
  const model = await assembleCharacter(context, await readCharacter(context));
  return { model, text: await context.text() };
};

export const decodeAnimationGroup: Decoder = async (context) => {
  const text = await context.text();
  const sets = await setsOfGroup(context, context.file);
  if (sets.length === 0) return { text };
  const body = boneOnlyBody(sets[0].skeleton);
  const { model } = skeletalPart(body, sets[0].skeleton);
  addSkeletalClips(context, model, body, sets);
  return { text, model: { ...model, frameCount: undefined } };
};

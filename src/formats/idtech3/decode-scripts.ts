// Format reference: https://github.com/id-Software/Quake-III-Arena
import type { DecodeContext, Decoder } from '../format';
import { readAnimationConfig } from '../shared/idtech/scripts/animation-config';
import { readSkin } from '../shared/idtech/scripts/skin';
import { MaterialSet } from '../shared/idtech/shaders/material-set';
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
  for (const shader of (await readShaderScript(context)).all()) await listShaderImages(shader);
});
export const decodeSkin = asText(async (context) => {
  const { surfaces, models } = await readSkin(context);
  const materials = new MaterialSet(context);
  for (const [surface, { value: shader, field }] of surfaces) {
    // Ghoul2 hides a surface with `*off`.
    if (!shader.startsWith('*'))
      await materials.find({ shader, context, field, unused: true }, surface);
  }
  for (const { value: name, field } of models.values()) {
    await context.find({ name, role: 'part', paths: [name, `./${name}`], field, unused: true });
  }
});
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

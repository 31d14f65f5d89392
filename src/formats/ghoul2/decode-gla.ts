// Format reference: https://github.com/JACoders/OpenJK/blob/master/codemp/rd-common/mdx_format.h
import { createModel } from '../../asset/model/model';
import type { Decoder } from '../format';
import { GHOUL2_CONVENTIONS } from './ghoul2-layout';
import { addGlaClips, glaSkeleton } from './gla-skeleton';
import { readGla } from './read-gla';

export const decodeGla: Decoder = async (context) => {
  const gla = await readGla(context);
  const { nodes, frames } = glaSkeleton(gla);
  const model = createModel(GHOUL2_CONVENTIONS, { nodes, frameCount: gla.frameCount });
  await addGlaClips(context, model, gla, frames);
  return { version: String(gla.version), model };
};

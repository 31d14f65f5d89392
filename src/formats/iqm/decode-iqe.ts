// Format reference: https://github.com/lsalzman/iqm/blob/master/iqe.txt
import type { Decoder } from '../format';
import { IqeParser } from './iqe-parser';
import { buildIqmModel } from './iqm-model';

export const decodeIqe: Decoder = async (context) => {
  const text = await context.text();
  const content = new IqeParser(context, text).parse();
  return { text, model: await buildIqmModel(context, content) };
};

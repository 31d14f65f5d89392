// Format reference: https://github.com/lsalzman/iqm/blob/master/iqm.txt
import type { Decoder } from '../format';
import { buildIqmModel } from './iqm-model';
import { readIqm } from './read-iqm';

export const decodeIqm: Decoder = async (context) => {
  const content = await readIqm(context);
  return { version: String(content.version), model: await buildIqmModel(context, content) };
};

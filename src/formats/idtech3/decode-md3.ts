import type { Decoder } from '../format';
import { buildFrameModel } from './frame-model';
import { readMd3 } from './read-md3';

export const decodeMd3: Decoder = async (context) => {
  const file = await readMd3(context);
  return { version: String(file.version), model: await buildFrameModel(context, file) };
};

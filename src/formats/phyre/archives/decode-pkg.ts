// Format reference: https://github.com/uyjulian/ed8pkg2glb
import type { Decoder } from '../../format';
import { packageModel } from '../package-model';
import { readPkg } from './read-pkg';

export const decodePkg: Decoder = async (context) => {
  const archive = await readPkg(context);
  // Indexing a game's folder decodes thousands of packages, and must not unpack them.
  const model = context.isDetached ? undefined : await packageModel(context);
  return { archive, model };
};

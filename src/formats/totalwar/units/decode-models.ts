// Format reference: https://github.com/donkeyProgramming/TheAssetEditor
import type { Decoder } from '../../format';
import { readRigidModel } from './read-rigid-model';
import { assembleUnit } from './unit';
import { readWsModel } from './wsmodel';

export const decodeRigidModel: Decoder = async (context) => {
  const rigid = await readRigidModel(context);
  return { version: String(rigid.version), model: await assembleUnit(context, [{ rigid }]) };
};

export const decodeWsModel: Decoder = async (context) => {
  const rigid = await readWsModel(context);
  if (!rigid) return { text: await context.text() };
  return { model: await assembleUnit(context, [{ rigid }]) };
};

// Format reference: https://github.com/Smertig/autoangel-rs
import { srgbToLinear } from '../../../asset/model/material';
import type { LazyModel } from '../../../asset/model/model';
import type { Vec3 } from '../../../asset/model/vectors';
import type { DecodeContext, Decoder } from '../../format';
import { findInGame } from '../game-paths';
import { readSections, type Section } from '../text/sections';
import { parseHexColor } from '../text/values';
import { defaultClipName } from './actions';
import { addChild } from './child-models';
import { baseClips, combinedClips } from './combined-actions';
import { ECM_GRAMMAR } from './ecm-grammar';
import { EventEffects } from './events';
import { Figure } from './figure';
import { readSmd } from './read-smd';
import type { BoneScale, Scaling } from './rig';

const SCALE_BASE_VERSION = 29;

/** Newer files give length, thickness and overall size; older ones a factor for each axis. */
function readScaling(ecm: Section): Scaling {
  const bones = new Map<number, BoneScale>();
  const isNew = ecm.flag('NewScale');
  for (const entry of ecm.list('boneScales')) {
    const factors = entry.vector<Vec3>('BoneScale', [1, 1, 1]);
    const [length, thickness, whole] = factors;
    const scale: BoneScale = isNew
      ? { own: [length, thickness, thickness], whole }
      : { own: factors, whole: 1 };
    if (entry.number('BoneIndex') >= 0) bones.set(entry.number('BoneIndex'), scale);
  }
  // The base bone is a line without a key, just before the default speed.
  const before = ecm.entries.at(ecm.entries.findIndex(({ key }) => key === 'DefSpeed') - 1);
  const hasBase = ecm.number('Version') >= SCALE_BASE_VERSION && before?.key === '';
  return { bones, base: hasBase ? before.value : undefined };
}

function tint({ materials }: LazyModel, ecm: Section): void {
  const color = parseHexColor(ecm.text('OrgColor'));
  const blend = ecm.blend();
  for (const material of materials) {
    for (let c = 0; c < 3; c++) material.baseColor[c] *= srgbToLinear(color[c]);
    material.baseColor[3] *= color[3];
    if (blend !== 'blend' || color[3] < 1) material.blend = blend;
  }
}

async function addActions(context: DecodeContext, figure: Figure, ecm: Section): Promise<void> {
  const { model } = figure;
  const effects = new EventEffects(context, figure);
  for (const event of ecm.list('events')) await effects.place(event, true);
  const actions = ecm.list('actions');
  if (actions.length === 0) return;
  const choices = ['base', 'combined'];
  const kind = context.option({ id: 'actions', label: 'Actions', choices, value: 'base' });
  model.clips =
    kind === 'base'
      ? await baseClips(actions, model.clips, effects)
      : await combinedClips(context, actions, model.clips, effects);
  model.defaultClip = defaultClipName(model.clips);
}

export const decodeEcm: Decoder = async (context) => {
  const ecm = await readSections(context, ECM_GRAMMAR);
  const figure = new Figure(context);
  const file = await findInGame(context, ecm.entry('SkinModelPath'), 'skin model', ['.', '']);
  const smd = file && (await context.read(file, readSmd));
  if (smd) await figure.addSkinModel(smd, readScaling(ecm));
  for (const entry of ecm.all('AddiSkinPath')) {
    await figure.addSkinFile(await findInGame(context, entry, 'skin', ['.', 'models']));
  }
  await addActions(context, figure, ecm);
  await figure.addApplied();
  tint(figure.model, ecm);
  for (const child of ecm.list('children')) await addChild(context, figure, child);
  return { version: ecm.text('Version'), model: figure.model };
};

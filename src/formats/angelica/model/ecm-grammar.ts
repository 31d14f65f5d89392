import type { Grammar, SectionRule } from '../text/sections';

const event: SectionRule = {
  opens: 'EventType',
  list: 'events',
  type: { 100: 'EffectEvent', 101: 'SoundEvent' },
  label: 'FxFilePath',
};

const combinedAction: SectionRule = {
  opens: 'CombineActName',
  list: 'actions',
  type: 'CombinedAction',
  label: 'CombineActName',
  countedBy: 'ComActCount',
  children: [
    {
      opens: 'BaseActName',
      list: 'steps',
      type: 'BaseAction',
      label: 'BaseActName',
      countedBy: 'BaseActCount',
    },
    { ...event, countedBy: 'EventCount' },
  ],
  resumes: (key) => key === 'EventCount',
};

const MODEL_KEYS = new Set(['ScriptCount', 'AddiSkinCount', 'AddiSkinPath', 'ChildCount']);

export const ECM_GRAMMAR: Grammar = {
  children: [
    {
      opens: 'BoneIndex',
      list: 'boneScales',
      type: 'BoneScale',
      countedBy: 'BoneNum',
      only: ['BoneSclType', 'BoneScale'],
    },
    { ...event, countedBy: 'CoGfxNum' },
    combinedAction,
    {
      opens: 'ChildName',
      list: 'children',
      type: 'ChildModel',
      label: 'ChildName',
      countedBy: 'ChildCount',
      only: ['ChildPath', 'HHName', 'CCName'],
    },
  ],
  resumes: (key) => MODEL_KEYS.has(key),
};

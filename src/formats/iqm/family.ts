import { Match, type Family } from '../format';
import { byMagic } from '../shared/detectors';
import { ID_TECH_LOOKUP } from '../shared/engine-rules';

export const interQuake: Family = {
  name: 'Inter-Quake',
  rootFolders: ['models', 'textures', 'scripts'],
  lookup: ID_TECH_LOOKUP,
  formats: [
    {
      id: 'iqm',
      name: 'Inter-Quake Model',
      kind: 'model',
      extensions: ['iqm', 'vvm'],
      detect: byMagic('INTERQUAKEMODEL'),
      load: async () => (await import('./decode-iqm')).decodeIqm,
    },
    {
      id: 'iqe',
      name: 'Inter-Quake Export',
      kind: 'model',
      extensions: ['iqe'],
      detect: ({ text }) => (/^\s*#\s*Inter-Quake Export/i.test(text) ? Match.certain : Match.no),
      load: async () => (await import('./decode-iqe')).decodeIqe,
    },
  ],
};

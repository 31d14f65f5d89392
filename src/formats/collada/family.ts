import { Match, type Family } from '../format';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';

export const collada: Family = {
  name: 'COLLADA',
  lookup: INTERCHANGE_LOOKUP,
  formats: [
    {
      id: 'dae',
      name: 'COLLADA',
      kind: 'model',
      extensions: ['dae'],
      detect: ({ text }) =>
        /^\s*</.test(text) && /<COLLADA[\s>]/.test(text) ? Match.certain : Match.no,
      load: async () => (await import('./decode-collada')).decodeCollada,
    },
  ],
};

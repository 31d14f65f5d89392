import { Match, type Family } from '../format';

export const collada: Family = {
  name: 'COLLADA',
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

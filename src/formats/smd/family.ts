import { Match, type Family } from '../format';

const OPENING = /^[ \t]*version[ \t]+\d\b[^]*?^[ \t]*nodes\b/im;

export const studioModelData: Family = {
  name: 'Studiomdl data',
  lookup: { looseAnimations: ['smd'] },
  formats: [
    {
      id: 'smd',
      name: 'Valve SMD',
      kind: 'model',
      extensions: ['smd', 'vta'],
      detect: ({ text }) => (OPENING.test(text) ? Match.certain : Match.no),
      load: async () => (await import('./decode-smd')).decodeSmd,
    },
  ],
};

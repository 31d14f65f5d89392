import { Match, type Family } from '../format';
import { byMagic } from '../shared/detectors';

const detect = byMagic('43DM', '33DM');
const load = async () => (await import('./decode-m3')).decodeM3;

export const starCraft2: Family = {
  name: 'StarCraft II',
  rootFolders: ['assets'],
  lookup: { otherRoots: /\.(sc2|storm)(assets|mod)$/, looseAnimations: ['m3a'] },
  formats: [
    { id: 'm3', name: 'StarCraft II model', kind: 'model', extensions: ['m3'], detect, load },
    {
      id: 'm3a',
      name: 'StarCraft II animations',
      kind: 'animation',
      extensions: ['m3a'],
      // The layout is a model's, so only the name tells the two apart.
      detect: (sample) =>
        sample.extension === 'm3a' && detect(sample) ? Match.specific : Match.no,
      load,
    },
  ],
};

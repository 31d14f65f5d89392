import type { Family } from '../format';
import { byMagic } from '../shared/detectors';

/** `x_1.md3` is a coarser copy of `x.md3`. */
function modelProminence(path: string): number {
  return /_[12]\.\w+$/.test(path) ? -1 : 0;
}

export const idTech3: Family = {
  name: 'id Tech 3',
  rootFolders: ['models', 'textures', 'scripts', 'animations', 'characters'],
  formats: [
    {
      id: 'md3',
      name: 'Quake 3 model',
      kind: 'model',
      extensions: ['md3'],
      detect: byMagic('IDP3'),
      load: async () => (await import('./decode-md3')).decodeMd3,
      prominence: modelProminence,
    },
  ],
};

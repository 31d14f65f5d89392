import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';

function detectA3d({ text, head, path }: Sample): Match {
  if (/^\s*3dmodel\s/.test(text)) return Match.certain;
  return startsWith(head, '\x1f\x8b') && /\.a3d(\.gz)?$/i.test(path) ? Match.likely : Match.no;
}

export const model3d: Family = {
  name: 'Model 3D',
  lookup: INTERCHANGE_LOOKUP,
  formats: [
    {
      id: 'm3d',
      name: 'Model 3D',
      kind: 'model',
      extensions: ['m3d'],
      detect: byMagic('3DMO'),
      load: async () => (await import('./decode-m3d')).decodeM3d,
    },
    {
      id: 'a3d',
      name: 'Model 3D (text)',
      kind: 'model',
      extensions: ['a3d'],
      detect: detectA3d,
      load: async () => (await import('./decode-a3d')).decodeA3d,
    },
  ],
};

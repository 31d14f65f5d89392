import { Match, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import { ID_TECH_LOOKUP } from '../shared/engine-rules';
import { foreignFormat } from '../shared/foreign';

function detectAse({ text, extension }: Sample): Match {
  if (/^\s*\*3DSMAX_ASCIIEXPORT\b/i.test(text)) return Match.certain;
  if (!/^\s*\*(COMMENT|SCENE|MATERIAL_LIST|GEOMOBJECT)\s/.test(text)) return Match.no;
  return extension === 'ase' ? Match.likely : Match.plausible;
}

function detectAseprite({ head, extension }: Sample): Match {
  const hasMagic = head[4] === 0xe0 && head[5] === 0xa5;
  return hasMagic && extension.startsWith('ase') ? Match.likely : Match.no;
}

export const ghoul2: Family = {
  name: 'Jedi Knight (Ghoul2)',
  rootFolders: ['models', 'textures', 'shaders'],
  lookup: ID_TECH_LOOKUP,
  formats: [
    {
      id: 'glm',
      name: 'Ghoul2 mesh',
      kind: 'model',
      extensions: ['glm'],
      detect: byMagic('2LGM'),
      load: async () => (await import('./decode-glm')).decodeGlm,
    },
    {
      id: 'gla',
      name: 'Ghoul2 animation',
      kind: 'animation',
      extensions: ['gla'],
      detect: byMagic('2LGA'),
      load: async () => (await import('./decode-gla')).decodeGla,
    },
    {
      id: 'rof',
      name: 'ROFF motion',
      kind: 'animation',
      extensions: ['rof', 'roff'],
      detect: byMagic('ROFF'),
      load: async () => (await import('./decode-roff')).decodeRoff,
    },
    {
      id: 'ase',
      name: 'ASCII scene export',
      kind: 'model',
      extensions: ['ase'],
      detect: detectAse,
      load: async () => (await import('./ase/decode-ase')).decodeAse,
    },
    foreignFormat('aseprite', 'Aseprite sprite', 'a 3ds Max scene', detectAseprite),
    foreignFormat('swatches', 'Adobe swatch exchange', 'a 3ds Max scene', byMagic('ASEF')),
  ],
};

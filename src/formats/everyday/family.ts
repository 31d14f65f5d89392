import { viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';

/** Binary STL has no magic number, but its length follows from its count. */
function detectStl({ head, size, text, extension }: Sample): Match {
  const isNamedSo = extension === 'stl';
  if (/^\s*solid\b[^]*?\b(facet\s+normal|endsolid)\b/i.test(text)) {
    return isNamedSo ? Match.likely : Match.plausible;
  }
  if (head.length < 84) return Match.no;
  const count = viewOf(head).getUint32(80, true);
  if (count > 0 && size === 84 + count * 50) return isNamedSo ? Match.likely : Match.plausible;
  return isNamedSo && text === '' ? Match.lastResort : Match.no;
}

const hasPlyMagic = byMagic('ply\n', 'ply\r', 'PLY\n', 'PLY\r');

function detect3ds({ head, extension }: Sample): Match {
  if (head.length < 12 || viewOf(head).getUint16(0, true) !== 0x4d4d) return Match.no;
  const firstChunk = viewOf(head).getUint16(6, true);
  if (firstChunk === 0x0002 || firstChunk === 0x3d3d) return Match.likely;
  return extension === '3ds' ? Match.plausible : Match.no;
}

export const everydayMeshes: Family = {
  name: 'Everyday meshes',
  lookup: INTERCHANGE_LOOKUP,
  formats: [
    {
      id: 'stl',
      name: 'STL mesh',
      kind: 'model',
      extensions: ['stl'],
      detect: detectStl,
      load: async () => (await import('./decode-stl')).decodeStl,
    },
    {
      id: 'ply',
      name: 'Stanford PLY',
      kind: 'model',
      extensions: ['ply'],
      detect: (sample) =>
        /^ply\s+(format|comment)/i.test(sample.text) ? Match.certain : hasPlyMagic(sample),
      load: async () => (await import('./ply/decode-ply')).decodePly,
    },
    {
      id: '3ds',
      name: '3D Studio mesh',
      kind: 'model',
      extensions: ['3ds'],
      detect: detect3ds,
      load: async () => (await import('./3ds/decode-3ds')).decode3ds,
    },
    {
      id: 'bvh',
      name: 'Biovision motion',
      kind: 'animation',
      extensions: ['bvh'],
      detect: ({ text }) => (/^\s*HIERARCHY\s+ROOT\b/i.test(text) ? Match.certain : Match.no),
      load: async () => (await import('./decode-bvh')).decodeBvh,
    },
  ],
};

import { Match, type Decoder, type Family, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';
import type { GltfDialect } from '../shared/gltf-dialect';

/** Keys come in any order, so `asset` may lie beyond the sample. */
const TELLING_KEY =
  /"(accessors|bufferViews|extensionsUsed)"\s*:\s*\[|"asset"\s*:\s*\{[^}]*"version"\s*:\s*"2\.\d"|"buffers"\s*:\s*\[[^\]]*"(byteLength|uri)"/;

function detectGltf({ text, extension }: Sample): Match {
  // A file named `.gltf` may also begin with a comment.
  if (extension === 'gltf' && /^\s*(\{|\/[/*])/.test(text)) return Match.likely;
  return /^\s*\{/.test(text) && TELLING_KEY.test(text) ? Match.plausible : Match.no;
}

export function gltfFamily(dialects: GltfDialect[]): Family {
  const load = async (): Promise<Decoder> => {
    const { decodeGltf } = await import('./decode-gltf');
    return (context) => decodeGltf(context, dialects);
  };
  return {
    name: 'glTF',
    lookup: INTERCHANGE_LOOKUP,
    formats: [
      {
        id: 'glb',
        name: 'Binary glTF',
        kind: 'model',
        extensions: ['glb', 'vrm'],
        detect: byMagic('glTF'),
        load,
      },
      { id: 'gltf', name: 'glTF', kind: 'model', extensions: ['gltf'], detect: detectGltf, load },
    ],
  };
}

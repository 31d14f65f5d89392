import type { Family, FormatKind } from '../format';
import { byMagic } from '../shared/detectors';
import {
  detectBra,
  detectBuffer,
  detectCluster,
  detectFmt,
  detectMetadata,
  detectPkg,
  detectTexture,
  isClipName,
  isSceneName,
  isTextureName,
} from './detect';

const loadCluster = async () => (await import('./decode-cluster')).decodeCluster;

/** Textures and shaders share the extension with models, and clips even the `.dae` before it. */
function clusterProminence(path: string): number {
  if (!isSceneName(path)) return -2;
  return isClipName(path) ? -1 : 0;
}

function clusterKind(path: string): FormatKind {
  if (isTextureName(path)) return 'image';
  if (/\.(cg)?fx(#[^/]*)?\.phyre$/i.test(path)) return 'other';
  return isClipName(path) ? 'animation' : 'model';
}

export const phyreEngine: Family = {
  name: 'PhyreEngine',
  lookup: { overlays: ['bra', 'pka'] },
  formats: [
    {
      id: 'phyre',
      name: 'PhyreEngine cluster',
      kind: 'model',
      extensions: ['phyre'],
      detect: detectCluster,
      prominence: clusterProminence,
      kindByName: clusterKind,
      load: loadCluster,
    },
    {
      id: 'phyre-texture',
      name: 'PhyreEngine texture',
      kind: 'image',
      extensions: ['phyre'],
      detect: detectTexture,
      load: loadCluster,
    },
    {
      id: 'pkg',
      name: 'Falcom package',
      kind: 'archive',
      extensions: ['pkg'],
      detect: detectPkg,
      presents: isSceneName,
      selfContained: async (file, files) =>
        (await import('./archives/fill-pkg')).fillPkg(file, files),
      load: async () => (await import('./archives/decode-pkg')).decodePkg,
    },
    {
      id: 'pka',
      name: 'Falcom package archive',
      kind: 'archive',
      extensions: ['pka'],
      detect: byMagic('\x0d\xcf\xf7\x7f'),
      load: async () => (await import('./archives/decode-pka')).decodePka,
    },
    {
      id: 'bra',
      name: 'Tokyo Xanadu archive',
      kind: 'archive',
      extensions: ['bra'],
      detect: detectBra,
      load: async () => (await import('./archives/decode-bra')).decodeBra,
    },
    {
      id: 'fmt',
      name: 'Raw mesh buffers',
      kind: 'model',
      extensions: ['fmt'],
      detect: detectFmt,
      load: async () => (await import('./buffers/decode-buffers')).decodeFmt,
    },
    {
      id: 'vb',
      name: 'Raw vertex or index buffer',
      kind: 'other',
      extensions: ['vb', 'ib'],
      detect: detectBuffer,
      load: async () => (await import('./buffers/decode-buffers')).decodeBuffer,
    },
    {
      id: 'phyre-metadata',
      name: 'Unpacked PhyreEngine model',
      kind: 'assembly',
      // To claim `json` would make any JSON file the main file of a large drop.
      extensions: [],
      detect: detectMetadata,
      load: async () => (await import('./buffers/decode-buffers')).decodeMetadata,
    },
  ],
};

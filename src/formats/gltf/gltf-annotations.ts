import { linearToSrgb } from '../../asset/model/material';
import { fieldPath } from '../../binary/tree/tree-path';
import type { JsonAnnotator } from '../shared/text/json';

const ENUMS: [RegExp, Record<number, string | undefined>][] = [
  [
    /\.componentType$/,
    {
      5120: 'BYTE',
      5121: 'UNSIGNED_BYTE',
      5122: 'SHORT',
      5123: 'UNSIGNED_SHORT',
      5125: 'UNSIGNED_INT',
      5126: 'FLOAT',
    },
  ],
  [/^bufferViews\[\]\.target$/, { 34962: 'ARRAY_BUFFER', 34963: 'ELEMENT_ARRAY_BUFFER' }],
  [
    /primitives\[\]\.mode$/,
    ['POINTS', 'LINES', 'LINE_LOOP', 'LINE_STRIP', 'TRIANGLES', 'TRIANGLE_STRIP', 'TRIANGLE_FAN'],
  ],
  [/\.wrap[ST]$/, { 10497: 'REPEAT', 33071: 'CLAMP_TO_EDGE', 33648: 'MIRRORED_REPEAT' }],
  [
    /\.m(ag|in)Filter$/,
    {
      9728: 'NEAREST',
      9729: 'LINEAR',
      9984: 'NEAREST_MIPMAP_NEAREST',
      9985: 'LINEAR_MIPMAP_NEAREST',
      9986: 'NEAREST_MIPMAP_LINEAR',
      9987: 'LINEAR_MIPMAP_LINEAR',
    },
  ],
];

/** The top-level array that each kind of index points into. */
const LINKS: [RegExp, string][] = [
  [
    /(\]\.attributes|targets\[\])\.\w+$|\]\.(indices|input|output|inverseBindMatrices)$/,
    'accessors',
  ],
  [/\.(children|joints|nodes)\[\]$|\.(node|skeleton)$/, 'nodes'],
  [/\.bufferView$/, 'bufferViews'],
  [/\.buffer$/, 'buffers'],
  [/\.material$/, 'materials'],
  [/Texture\.index$/, 'textures'],
  [/^textures.*\.source$/, 'images'],
  [/^textures\[\]\.sampler$/, 'samplers'],
  [/\]\.mesh$/, 'meshes'],
  [/\]\.skin$/, 'skins'],
  [/\]\.camera$/, 'cameras'],
  [/^scene$/, 'scenes'],
];

/** `root` is the path of the document in the property tree. */
export function gltfAnnotator(root: string): JsonAnnotator {
  return (pattern, value) => {
    if (pattern.includes('extras')) return undefined;
    if (typeof value === 'string') {
      const isFile = pattern.endsWith('.uri') && !value.startsWith('data:');
      return isFile ? { link: { file: value } } : undefined;
    }
    if (Array.isArray(value)) {
      if (pattern.endsWith('.matrix')) return { lineLength: 4 };
      const isColor = /(Color|emissive|diffuse)Factor$/.test(pattern);
      return isColor ? { color: value.map((c, i) => (i < 3 ? linearToSrgb(c) : c)) } : undefined;
    }
    if (typeof value !== 'number') return undefined;
    const names = ENUMS.find(([test]) => test.test(pattern))?.[1];
    if (names) return { meaning: names[value] ?? 'unknown' };
    const list = LINKS.find(([test]) => test.test(pattern))?.[1];
    return list ? { link: { path: `${fieldPath(root, list)}[${value}]` } } : undefined;
  };
}

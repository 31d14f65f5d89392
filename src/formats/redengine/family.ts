import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import type { GltfDialect } from '../shared/gltf-dialect';
import { ROOT_CLASSES } from './classes';

/** The strings follow the header and the ten tables. The first is empty, the next the root class. */
const ROOT_CLASS_OFFSET = 161;

const DUMP_KEY = /"WKitJsonVersion"\s*:|"RootChunk"\s*:\s*\{/;
const DEPOT_PATH = /^\w[^\\:,]*\\[^:,]*\.\w+(,\d+)?$/;
const OWN_EXTENSION =
  /\.(mesh|xbm|ent|app|mi|anims|mlsetup|mlmask|streamingsector|wem)[ \t]*(,|$)/m;

/** Comments may come first. A script that only holds a dump has code before its first brace. */
function isDump(text: string): boolean {
  return DUMP_KEY.test(text) && /^\s*\{/.test(text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, ''));
}

function detectPathList({ text, head, extension }: Sample): Match {
  if (extension === 'kark') return startsWith(head, 'KARK') ? Match.certain : Match.no;
  if (!OWN_EXTENSION.test(text)) return Match.no;
  // The first line may be a heading, and the last may be cut.
  const lines = text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
  const whole = lines.length > 2 ? lines.slice(1, -1) : lines;
  return whole.every((line) => DEPOT_PATH.test(line)) ? Match.likely : Match.no;
}

const load = async () => (await import('./decode-resource')).decodeResource;

const resources = [...ROOT_CLASSES].map(([rootClass, [id, name, kind]]): Format => ({
  id,
  name: `REDengine ${name}`,
  kind,
  extensions: id === 'mt' ? [id, 'remt'] : [id],
  detect: ({ head }) =>
    startsWith(head, 'CR2W') && startsWith(head, `${rootClass}\0`, ROOT_CLASS_OFFSET)
      ? Match.specific
      : Match.no,
  load,
  prominence: () => Number(id === 'ent' || id === 'mesh'),
}));

export const redEngine: Family = {
  name: 'Cyberpunk 2077',
  projectFolders: ['source/archive', 'source/raw'],
  lookup: { overlays: ['archive'], otherRoots: /(^|\/)(archive|raw|resources|pc\/\w+)$/ },
  formats: [
    ...resources,
    {
      id: 'cr2w',
      name: 'REDengine resource',
      kind: 'other',
      extensions: [],
      detect: byMagic('CR2W'),
      load,
    },
    {
      id: 'archive',
      name: 'REDengine archive',
      kind: 'archive',
      extensions: ['archive'],
      detect: byMagic('RDAR'),
      load: async () => (await import('./archive/decode-archive')).decodeArchive,
    },
    {
      id: 'cr2w-json',
      name: 'WolvenKit JSON dump',
      kind: 'model',
      extensions: [],
      detect: ({ text }) => (isDump(text) ? Match.certain : Match.no),
      load,
    },
    {
      id: 'depot-paths',
      name: 'REDengine path list',
      kind: 'text',
      extensions: ['kark'],
      kept: true,
      detect: detectPathList,
      load: async () => (await import('./archive/path-list')).decodePathList,
    },
    {
      id: 'red-script',
      name: 'Cyberpunk mod script',
      kind: 'text',
      extensions: ['xl', 'reds', 'tweak'],
      detect: ({ text, extension }) =>
        text !== '' && /^(xl|reds|tweak)$/.test(extension) ? Match.likely : Match.no,
      load: () => Promise.resolve(async (context) => ({ text: await context.text() })),
    },
  ],
};

/** WolvenKit names the meshes that it exports so. Their materials lie in a JSON file beside them. */
export const wolvenKitExport: GltfDialect = {
  recognizes: ({ meshes }) => meshes.some(({ name }) => /^submesh_\d+_LOD_\d/.test(name)),
  async complete(context, gltf) {
    const { applyWolvenKitExport } = await import('./exports/material-json');
    await applyWolvenKitExport(context, gltf);
  },
};

import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';
import type { GltfDialect } from '../shared/gltf-dialect';
import { MOD_CLASSES, ROOT_CLASSES } from './classes';
import { detectAudioware, detectManifest, detectTweaks } from './detect-mod-files';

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

/** Factories and strings are named like plain CSV and JSON, so their names suggest nothing. */
const OTHER_EXTENSIONS = new Map([
  ['mt', ['mt', 'remt']],
  ['factory', []],
  ['json-resource', []],
]);

const load = async () => (await import('./decode-resource')).decodeResource;

const resources = [...ROOT_CLASSES, ...MOD_CLASSES].map(
  ([rootClass, [id, name, kind]]): Format => ({
    id,
    name: `REDengine ${name}`,
    kind,
    extensions: OTHER_EXTENSIONS.get(id) ?? [id],
    detect: ({ head }) =>
      startsWith(head, 'CR2W') && startsWith(head, `${rootClass}\0`, ROOT_CLASS_OFFSET)
        ? Match.specific
        : Match.no,
    load,
    prominence: () => Number(id === 'ent' || id === 'mesh'),
  }),
);

export const redEngine: Family = {
  name: 'Cyberpunk 2077',
  rootFolders: ['r6'],
  projectFolders: ['source/archive', 'source/raw', 'source/resources'],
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
      id: 'xl',
      name: 'ArchiveXL file',
      kind: 'text',
      extensions: ['xl'],
      detect: detectManifest,
      load: async () => (await import('./mod/decode-manifest')).decodeManifest,
    },
    {
      id: 'tweakxl',
      name: 'TweakXL file',
      kind: 'text',
      extensions: [],
      sharedExtensions: ['yaml', 'yml'],
      detect: detectTweaks,
      load: async () => (await import('./items/decode-tweaks')).decodeTweaks,
    },
    {
      id: 'audioware',
      name: 'Audioware manifest',
      kind: 'table',
      extensions: [],
      sharedExtensions: ['yaml', 'yml'],
      detect: detectAudioware,
      load: async () => (await import('./mod/audioware')).decodeAudioware,
    },
    {
      id: 'red-script',
      name: 'Cyberpunk mod script',
      kind: 'text',
      extensions: ['reds', 'tweak'],
      detect: ({ text, extension }) =>
        text !== '' && /^(reds|tweak)$/.test(extension) ? Match.likely : Match.no,
      load: async () => (await import('./scripts/decode-redscript')).decodeScript,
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

import type { Family, Format } from '../format';
import { byMagic } from '../shared/detectors';
import { ID_TECH_LOOKUP } from '../shared/engine-rules';
import { foreignFormat } from '../shared/foreign';
import { detectMap } from './detect-maps';
import {
  byFirstWord,
  detectAnimationConfig,
  detectShaderScript,
  detectSkin,
} from './detect-scripts';

const models = () => import('./decode-models');
const scripts = () => import('./decode-scripts');

/** Legs and bodies bring the whole figure. `x_1.md3` is a coarser copy of `x.md3`. */
function prominence(path: string): number {
  if (/(^|\/)(lower\.md[3c]|body\.md[sm])$/i.test(path)) return 1;
  return /_[12]\.\w+$/.test(path) ? -1 : 0;
}

function binary(
  id: string,
  name: string,
  magics: string[],
  decoder: keyof Awaited<ReturnType<typeof models>>,
): Format {
  const load = async () => (await models())[decoder];
  return {
    id,
    name,
    kind: 'model',
    extensions: [id],
    detect: byMagic(...magics),
    load,
    prominence,
  };
}

function script(
  id: string,
  name: string,
  detect: Format['detect'],
  decoder: keyof Awaited<ReturnType<typeof scripts>>,
): Format {
  const load = async () => (await scripts())[decoder];
  return { id, name, kind: 'text', extensions: [id], detect, load };
}

export const idTech3: Family = {
  name: 'Quake 3 and Wolfenstein',
  rootFolders: ['models', 'textures', 'scripts', 'animations', 'characters', 'maps'],
  lookup: ID_TECH_LOOKUP,
  formats: [
    binary('md3', 'Quake 3 model', ['IDP3'], 'decodeFrameModel'),
    binary('mdc', 'Wolfenstein compressed model', ['IDPC'], 'decodeFrameModel'),
    binary('mds', 'Wolfenstein skeletal model', ['MDSW'], 'decodeBody'),
    binary('mdm', 'Enemy Territory mesh', ['MDMW'], 'decodeBody'),
    { ...binary('mdx', 'Enemy Territory animation', ['MDXW'], 'decodeMdx'), kind: 'animation' },
    {
      ...binary('tag', 'Enemy Territory tags', ['TAG3\x01', 'TAG1\x01'], 'decodeTag'),
      kind: 'animation',
    },
    {
      ...script(
        'char',
        'Enemy Territory character',
        byFirstWord('characterDef'),
        'decodeCharacter',
      ),
      kind: 'assembly',
    },
    {
      ...script(
        'animgroup',
        'Enemy Territory animation group',
        byFirstWord('animgroup'),
        'decodeAnimationGroup',
      ),
      extensions: ['anim'],
      kind: 'animation',
    },
    {
      ...script(
        'animcfg',
        'id Tech 3 animation config',
        detectAnimationConfig,
        'decodeAnimationConfig',
      ),
      extensions: ['aninc'],
    },
    {
      id: 'bsp',
      name: 'id Tech 3 map',
      kind: 'model',
      extensions: ['bsp'],
      detect: detectMap,
      load: async () => (await import('./map/decode-map')).decodeMap,
    },
    script('skin', 'id Tech 3 skin', detectSkin, 'decodeSkin'),
    script('shader', 'id Tech 3 shader script', detectShaderScript, 'decodeShaderScript'),
    foreignFormat('warcraft-mdx', 'Warcraft III model', 'an Enemy Territory MDX', byMagic('MDLX')),
  ],
};

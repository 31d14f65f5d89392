import { retargetClips } from '../../../asset/compose/retarget';
import { fixedRate } from '../../../asset/model/clip';
import { createMaterial, type MapSlot } from '../../../asset/model/material';
import { createNode, type LazyModel, type Mesh } from '../../../asset/model/model';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, foldPath } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { imagePaths, type TextureSet } from './textures';

interface Command {
  name: string;
  args: string[];
  source: NodeRef;
}

/** The commands of Cube 2's `iqm.cfg` that describe one model. */
export interface CubeConfig {
  context: DecodeContext;
  commands: Command[];
}

const CONFIG_NAME = 'iqm.cfg';
/** The rate that the engine gives an `iqmanim` that states none. */
const CUBE_FPS = 10;
const TEXTURE_COMMANDS = new Map<string, MapSlot>([
  ['iqmskin', 'baseColor'],
  ['iqmbumpmap', 'normal'],
]);

/** The file is a script. Plain lines are read; whatever lies in brackets would need running. */
export async function parseCubeConfig(context: DecodeContext): Promise<CubeConfig> {
  const syntax = { lineComments: ['//'], punctuation: '[]();' };
  const scanner = new TextScanner(await context.text(), syntax);
  const list = context.tree.list('commands', 'command[]');
  const commands: Command[] = [];
  let depth = 0;
  while (scanner.hasToken(true)) {
    const start = scanner.position;
    const words: string[] = [];
    let isPlain = depth === 0;
    let end = start;
    for (let word = scanner.token(); word !== undefined && word !== ';'; word = scanner.token()) {
      if (word === '[' || word === '(') depth++;
      if (word === ']' || word === ')') depth = Math.max(0, depth - 1);
      isPlain &&= depth === 0 && !/^[$@]/.test(word);
      words.push(word);
      end = scanner.position;
    }
    const [name = '', ...args] = words;
    const type = isPlain ? name : 'script';
    const path = list.add({ name: '', type, value: words.join(' '), ...scanner.span(start, end) });
    if (isPlain) commands.push({ name: name.toLowerCase(), args, source: context.ref(path) });
  }
  return { context, commands };
}

/** The commands after the `iqmload` of this model, in the config beside it. */
export async function findCubeConfig(context: DecodeContext): Promise<CubeConfig | undefined> {
  if (!context.isOpened) return undefined;
  const request = {
    name: CONFIG_NAME,
    role: 'config',
    paths: [`./${CONFIG_NAME}`],
    optional: true,
  };
  const file = await context.find(request);
  const config = file && (await context.read(file, parseCubeConfig));
  let loaded = '';
  const commands = config?.commands.filter(({ name, args }) => {
    if (name === 'iqmload') loaded = foldPath(baseName(args.at(0) ?? ''));
    return loaded === foldPath(baseName(context.file.path));
  });
  return config && commands?.length ? { ...config, commands } : undefined;
}

/** `*` is every mesh. */
function namesMesh(command: Command, mesh: Pick<Mesh, 'name'>): boolean {
  return command.args[0] === '*' || command.args[0] === mesh.name;
}

export function givesSkin(config: CubeConfig, mesh: Pick<Mesh, 'name'>): boolean {
  return config.commands.some((command) => command.name === 'iqmskin' && namesMesh(command, mesh));
}

/** The material that the config gives a mesh. */
export async function cubeMaterial(
  config: CubeConfig,
  mesh: Pick<Mesh, 'name'>,
  textures: TextureSet,
) {
  const material = createMaterial(mesh.name);
  for (const command of config.commands) {
    const slot = TEXTURE_COMMANDS.get(command.name);
    // Texture modifiers, such as `<dds>`, come before the name.
    const name = command.args.at(1)?.replace(/^(<[^>]*>)+/, '');
    if (!slot || !name || !namesMesh(command, mesh)) continue;
    const paths = imagePaths(name).map((path) => `./${path}`);
    const request = { name, paths, byName: true, field: command.source.path };
    material.maps[slot] = {
      texture: await textures.find(request, config.context),
      greenDown: true,
    };
    material.source ??= command.source;
    if (command.name === 'iqmskin' && command.args.length > 2) {
      material.parameters.push({ name: 'mask', value: command.args[2] });
    }
  }
  return material;
}

/** The clips of the file that an `iqmanim` names, which may be the model's own. */
async function clipsIn(context: DecodeContext, file: FileEntry, model: LazyModel) {
  if (file === context.file) return model.clips;
  const donor = (await context.open(file))?.model;
  return donor ? retargetClips(donor, model) : [];
}

async function addAnimation(
  context: DecodeContext,
  config: CubeConfig,
  command: Command,
  model: LazyModel,
) {
  const { args, source } = command;
  // The file's name may be followed by a colon and the name of one of its animations.
  const [name, wanted] = (args.at(1) ?? '').split(':') as [string, string?];
  const request = { name, role: 'animation', paths: [`./${name}`], field: source.path };
  const file = await config.context.find(request);
  const clips = file ? await clipsIn(context, file, model) : [];
  const clip = clips.find((other) => wanted === undefined || other.name === wanted);
  if (!clip?.frames || !clip.fps) return;

  const timing = fixedRate(clip.frames, Number(args.at(2)) || CUBE_FPS);
  const stretch = clip.fps / timing.fps;
  const load = async () =>
    (await clip.load()).map((track) => ({ ...track, times: track.times.map((t) => t * stretch) }));
  model.clips.push({ name: args[0], ...timing, loop: true, source, load });
}

/** Adds the config's clips and tags. */
export async function applyCubeConfig(
  context: DecodeContext,
  config: CubeConfig,
  model: LazyModel,
): Promise<void> {
  for (const command of config.commands) {
    const { name, args, source } = command;
    if (name === 'iqmanim') await addAnimation(context, config, command, model);
    const parent = name === 'iqmtag' ? model.nodes.findIndex((node) => node.name === args[0]) : -1;
    if (parent >= 0) model.nodes.push(createNode(args.at(1) ?? args[0], 'tag', { parent, source }));
  }
}

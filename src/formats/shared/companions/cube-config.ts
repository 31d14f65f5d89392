import { retargetClips } from '../../../asset/compose/retarget';
import { fixedRate } from '../../../asset/model/clip';
import { createMaterial, shiftTextures, type MapSlot } from '../../../asset/model/material';
import { createNode, type LazyModel, type Mesh } from '../../../asset/model/model';
import type { FileEntry } from '../../../files/file-entry';
import type { DecodeContext } from '../../format';
import type { CubeCommand, CubeConfig } from './find-cube-config';
import { imagePaths, TextureSet } from './textures';

/** The rate that the engine gives an animation that states none. */
const CUBE_FPS = 10;
const TEXTURE_COMMANDS = new Map<string, MapSlot>([
  ['skin', 'baseColor'],
  ['bumpmap', 'normal'],
]);

/** `*` is every mesh. */
function namesMesh(command: CubeCommand, mesh: Pick<Mesh, 'name'>): boolean {
  return command.args[0] === '*' || command.args[0] === mesh.name;
}

export function givesSkin(config: CubeConfig, mesh: Pick<Mesh, 'name'>): boolean {
  return config.commands.some((command) => command.name === 'skin' && namesMesh(command, mesh));
}

function imageRequest(command: CubeCommand, argument: number) {
  // Texture modifiers, such as `<dds>`, come before the name.
  const name = command.args.at(argument)?.replace(/^(<[^>]*>)+/, '');
  if (!name) return undefined;
  // The engine also looks in the folder above, where a model's variants share their images.
  const paths = [name, `../${name}`].flatMap((path) => imagePaths(command.pathTo(path)));
  return { name, paths, byName: true, field: command.field };
}

/** The material that the config gives a mesh. Of two commands for one map, the later counts. */
export async function cubeMaterial(
  config: CubeConfig,
  mesh: Pick<Mesh, 'name'>,
  textures: TextureSet,
) {
  const material = createMaterial(mesh.name);
  for (const [name, slot] of TEXTURE_COMMANDS) {
    const command = config.commands.findLast((item) => item.name === name && namesMesh(item, mesh));
    const request = command && imageRequest(command, 1);
    if (!request) continue;
    const { context, field } = command;
    material.maps[slot] = { texture: await textures.find(request, context), greenDown: true };
    material.source ??= context.ref(field);
    const mask = name === 'skin' && imageRequest(command, 2);
    if (!mask) continue;
    material.parameters.push({ name: 'mask', value: mask.name });
    await context.find({ ...mask, role: 'texture', unused: true });
  }
  return material;
}

/** Gives the meshes of a model that was dressed without the config the skins that it has for them. */
export async function wearCubeSkins(context: DecodeContext, config: CubeConfig, model: LazyModel) {
  const textures = new TextureSet(context);
  for (const mesh of model.meshes.filter((item) => givesSkin(config, item))) {
    const material = await cubeMaterial(config, mesh, textures);
    model.materials[mesh.material] = shiftTextures(material, model.textures.length);
  }
  model.textures.push(...textures.list);
}

/** The clips of the file that an `anim` command names, which may be the model's own. */
async function clipsIn(context: DecodeContext, file: FileEntry, model: LazyModel) {
  if (file === context.file) return model.clips;
  const donor = (await context.open(file))?.model;
  return donor ? retargetClips(donor, model) : [];
}

async function addAnimation(context: DecodeContext, command: CubeCommand, model: LazyModel) {
  const { args, field } = command;
  const source = command.context.ref(field);
  // The file's name may be followed by a colon and the name of one of its animations.
  const [name, wanted] = (args.at(1) ?? '').split(':') as [string, string?];
  const request = { name, role: 'animation', paths: [command.pathTo(name)], field };
  const file = await command.context.find(request);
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
    const { name, args } = command;
    const source = command.context.ref(command.field);
    if (name === 'anim') await addAnimation(context, command, model);
    const parent = name === 'tag' ? model.nodes.findIndex((node) => node.name === args[0]) : -1;
    if (parent >= 0) model.nodes.push(createNode(args.at(1) ?? args[0], 'tag', { parent, source }));
  }
}

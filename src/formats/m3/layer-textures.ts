import { plainImage, type Image } from '../../asset/model/image';
import { srgbToLinear, type LazyTexture } from '../../asset/model/material';
import { belongTogether } from '../../files/file-entry';
import { extensionOf, foldPath } from '../../files/paths';
import { decodePixels } from '../../pixels/decode-pixels';
import type { DecodeContext, FileRequest } from '../format';
import { imagePaths, TextureSet } from '../shared/companions/textures';
import { Layer, StoredPath, type CHANNELS } from './layout/materials';
import type { M3File } from './read-m3';

const DEFAULT_TEAM_COLOR = '#0042ff';

/** How a layer turns the texels of its file into an opaque colour. */
export interface Recipe {
  channels: (typeof CHANNELS)[number];
  invert: boolean;
  /** `under`: low alpha shows the team colour. `glow`: the layer says how much of it to add. */
  team?: 'under' | 'glow';
}

async function compose(source: Image, recipe: Recipe, teamColor: number[]): Promise<Image> {
  const { width, height, data: texels } = await decodePixels(source);
  const { channels, invert, team } = recipe;
  const single = channels.length === 1 ? 'rgba'.indexOf(channels) : -1;
  const data = new Uint8Array(texels.length);
  for (let at = 0; at < data.length; at += 4) {
    const mask = channels === 'rgb' ? 1 : texels[at + (single < 0 ? 3 : single)] / 255;
    for (let c = 0; c < 3; c++) {
      const stored = texels[at + (single < 0 ? c : single)];
      let level = invert ? 255 - stored : stored;
      if (team === 'under') level = teamColor[c] + (level - teamColor[c]) * mask;
      else if (team === 'glow') level = teamColor[c] * (invert ? 1 - mask : mask);
      data[at + c] = level + 0.5;
    }
    data[at + 3] = 255;
  }
  const description = `${source.description}, ${team ? 'with team colour' : 'as its layer reads it'}`;
  return plainImage({ width, height, format: 'rgba8', description }, data);
}

/** The game keeps all textures in one folder, so names are unique, while authors sort theirs. */
function sortedAway({ files, file: model }: DecodeContext, name: string): FileRequest['guess'] {
  const namesakes = files.named(name).filter((file) => belongTogether(file, model));
  if (namesakes.length !== 1) return undefined;
  const [file] = namesakes;
  const modFolder = /^(|.*\/)textures\/[^/]+\/[^/]+$/.exec(foldPath(file.path))?.[1];
  if (modFolder === undefined || !foldPath(model.path).startsWith(modFolder)) return undefined;
  return { file, reason: "it is the only file of that name among the mod's textures" };
}

function textureRequest(context: DecodeContext, name: string, field: string) {
  const paths = imagePaths(name, ['dds', 'tga']);
  return { name, paths, field, byName: true, guess: sortedAway(context, name) };
}

/** Lists the files of all layers, with those of particles and those that the viewer cannot draw. */
export async function listLayerFiles({ container, context }: M3File): Promise<void> {
  const listed = new Set<string>();
  for (let entry = 0; entry < container.chunkCount - container.lostChunks; entry++) {
    const type = [Layer, StoredPath].find(({ tag }) => tag === container.tagOf(entry));
    if (!type) continue;
    const read = () =>
      container
        .records({ entry, count: container.countOf(entry) }, type)
        .map((record) => textureRequest(context, record.get('path'), `${record.path}.path`));
    for (const request of context.attempt('a material layer', read) ?? []) {
      if (extensionOf(request.name) === '' || listed.has(request.name)) continue;
      listed.add(request.name);
      await context.find({ ...request, role: 'texture', unused: true });
    }
  }
}

/** The textures of a model's layers. Those that need composing are composed when they load. */
export class LayerTextures {
  readonly list: LazyTexture[] = [];
  private readonly files: TextureSet;
  private readonly indices = new Map<string, number>();

  constructor(private readonly context: DecodeContext) {
    this.files = new TextureSet(context);
  }

  get linearTeamColor(): number[] {
    return this.teamColor().map((level) => srgbToLinear(level / 255));
  }

  /** Without a recipe, the file is used as it is. */
  async find(name: string, field: string, recipe?: Recipe): Promise<number> {
    const fileIndex = await this.files.find(textureRequest(this.context, name, field));
    const texture = this.files.list[fileIndex];
    const { load } = texture;
    const key = load && recipe ? JSON.stringify([fileIndex, recipe]) : String(fileIndex);
    let index = this.indices.get(key);
    if (index !== undefined) return index;

    if (load && recipe) {
      const teamColor = recipe.team ? this.teamColor() : [];
      const loadComposed = async () => compose(await load(), recipe, teamColor);
      index = this.list.push({ ...texture, load: loadComposed }) - 1;
    } else {
      index = this.list.push(texture) - 1;
    }
    this.indices.set(key, index);
    return index;
  }

  /** Offers the picker, so it is asked only when something shows the colour. */
  teamColor(): number[] {
    const option = { id: 'team-color', label: 'Team colour', isColor: true };
    const chosen = this.context.option({ ...option, value: DEFAULT_TEAM_COLOR });
    const hex = /^#[0-9a-f]{6}$/i.test(chosen) ? chosen : DEFAULT_TEAM_COLOR;
    return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  }
}

import { plainImage, type Image } from '../../asset/model/image';
import { srgbToLinear, type LazyTexture } from '../../asset/model/material';
import { decodePixels } from '../../pixels/decode-pixels';
import type { DecodeContext } from '../format';
import { imagePaths, TextureSet } from '../shared/companions/textures';
import type { CHANNELS } from './layout/materials';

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
    const paths = imagePaths(name, ['dds', 'tga']);
    const fileIndex = await this.files.find({ name, paths, field, byName: true });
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
  private teamColor(): number[] {
    const option = { id: 'team-color', label: 'Team colour', isColor: true };
    const chosen = this.context.option({ ...option, value: DEFAULT_TEAM_COLOR });
    const hex = /^#[0-9a-f]{6}$/i.test(chosen) ? chosen : DEFAULT_TEAM_COLOR;
    return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  }
}

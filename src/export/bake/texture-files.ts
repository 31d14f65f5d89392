import type { Pixels } from '../../asset/model/image';
import { linearToSrgb, type MapSlot, type Material } from '../../asset/model/material';
import { messageOf } from '../../binary/format-error';
import { stemOf, withoutExtension } from '../../files/paths';
import { decodePixels } from '../../pixels/decode-pixels';
import {
  colorRecipe,
  copiedTexture,
  followRecipe,
  normalRecipe,
  scalarSource,
  type Recipe,
} from '../glb/texels';
import type { CompanionFile } from '../model-writer';
import { encodePng } from '../png';
import { OutputNames } from '../safe-names';
import { encodeTga } from '../tga';
import type { BakedModel } from './baked-model';

/** The game formats have 64 bytes for a path, with its folder. */
const MAX_STEM_LENGTH = 36;
const SWATCH_SIDE = 4;

/** A name of plain ASCII without blanks, which every format's text and code page can hold. */
export function plainName(name: string): string {
  return name.replace(/[^\w.-]+/g, '_');
}

function tint({ data }: Pixels, color: readonly number[]): void {
  const factors = color.map((value, c) => Math.min(1, c < 3 ? linearToSrgb(value) : value));
  for (let i = 0; i < data.length; i++) data[i] = Math.round(data[i] * factors[i % 4]);
}

function recipeFor({ maps, blend }: Material, slot: MapSlot): Recipe | undefined {
  const binding = maps[slot];
  if (!binding) return undefined;
  if (slot === 'baseColor')
    return colorRecipe(
      binding,
      maps.opacity,
      blend === 'mask' || blend === 'blend' ? blend : 'opaque',
    );
  if (slot === 'normal') return normalRecipe(binding);
  if (slot === 'emissive' || slot === 'specular') return colorRecipe(binding);
  const grey = scalarSource(binding);
  return { channels: [grey, grey, grey, null] };
}

/** The images that go with a written model, each once. Their names begin with the model's. */
export class TextureFiles {
  readonly files: CompanionFile[] = [];
  private readonly names = new OutputNames();
  private readonly known = new Map<string, string | undefined>();

  /** `keepsJpeg` lets an unchanged JPEG through, for targets that read it. */
  constructor(
    private readonly baked: BakedModel,
    private readonly stem: string,
    private readonly type: 'png' | 'tga',
    private readonly keepsJpeg = true,
  ) {}

  /** The name of the file for one of a material's maps, if it has that map and it can be read. */
  async map(
    material: Material,
    slot: MapSlot,
    color?: readonly number[],
  ): Promise<string | undefined> {
    const recipe = recipeFor(material, slot);
    const binding = material.maps[slot];
    if (!recipe || !binding) return undefined;
    const key = JSON.stringify([recipe, color]);
    if (!this.known.has(key)) {
      const { name } = this.baked.model.textures[binding.texture];
      const written = await this.encode(stemOf(name), recipe, color).catch((error: unknown) => {
        this.baked.notes.add(`the texture "${name}" is not written: ${messageOf(error)}`);
        return undefined;
      });
      this.known.set(key, written);
    }
    return this.known.get(key);
  }

  /**
   * For formats whose material is one name: the colour map with the material's colour worked in,
   * below `folder`. A missing texture keeps its name, since the game may have it.
   */
  async onlyMap(material: Material, folder = ''): Promise<string> {
    const { name, baseColor, maps } = material;
    const color = baseColor.some((value) => value < 0.99) ? baseColor : undefined;
    let file = await this.map(material, 'baseColor', color);
    if (!maps.baseColor && color) file = await this.swatch(name, color);
    if (file !== undefined) return folder === '' ? file : `${folder.replace(/\/$/, '')}/${file}`;
    return maps.baseColor ? this.baked.model.textures[maps.baseColor.texture].name : name;
  }

  private async swatch(name: string, color: readonly number[]): Promise<string | undefined> {
    const key = JSON.stringify(color);
    if (!this.known.has(key)) {
      const data = new Uint8Array(SWATCH_SIDE * SWATCH_SIDE * 4).fill(255);
      this.known.set(
        key,
        await this.addPixels(name, { width: SWATCH_SIDE, height: SWATCH_SIDE, data }, color),
      );
    }
    return this.known.get(key);
  }

  private async encode(name: string, recipe: Recipe, color?: readonly number[]): Promise<string> {
    const pixels = new Map<number, Pixels>();
    for (const texture of new Set(recipe.channels.flatMap((source) => source?.texture ?? []))) {
      const image = await this.baked.model.textures[texture].load?.();
      if (!image) throw new Error('it was not found');
      const isUnchanged = !color && !image.bottomUp && copiedTexture(recipe) === texture;
      if (isUnchanged && image.format === 'jpeg' && this.keepsJpeg)
        return this.add(name, 'jpg', image.surface(0, 0));
      pixels.set(texture, await decodePixels(image));
    }
    return this.addPixels(name, followRecipe(recipe, pixels), color);
  }

  private async addPixels(
    name: string,
    pixels: Pixels,
    color?: readonly number[],
  ): Promise<string> {
    if (color) tint(pixels, color);
    return this.add(
      name,
      this.type,
      this.type === 'tga' ? encodeTga(pixels) : await encodePng(pixels),
    );
  }

  private add(name: string, extension: string, bytes: Uint8Array): string {
    const wanted = `${this.stem}_${name || 'color'}`.slice(0, MAX_STEM_LENGTH);
    // Engines try other extensions, so the stems themselves must differ.
    const stem = plainName(withoutExtension(this.names.claim(`${plainName(wanted)}.image`)));
    this.files.push({ name: `${stem}.${extension}`, bytes });
    return `${stem}.${extension}`;
  }
}

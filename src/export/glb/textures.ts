import type { Image, Pixels } from '../../asset/model/image';
import type { LazyTexture, TextureBinding } from '../../asset/model/material';
import { messageOf } from '../../binary/format-error';
import { stemOf } from '../../files/paths';
import { decodePixels } from '../../pixels/decode-pixels';
import { encodePng } from '../png';
import type { Def, GltfDocument } from './document';
import { copiedTexture, followRecipe, type Recipe } from './texels';

const WRAPS = { repeat: 10497, clamp: 33071, mirror: 33648 };
const NEAREST = 9728;
const LINEAR = 9729;
const LINEAR_MIPMAP_LINEAR = 9987;

/** The nearest that an offset, a rotation and a scale come to the matrix: shear is lost. */
function transformDef([a, b, c, d, e, f]: number[]): Def {
  const width = Math.hypot(a, b);
  const height = width > 0 ? (a * d - b * c) / width : d;
  return { offset: [e, f], rotation: Math.atan2(-b, a), scale: [width, height] };
}

/** Embeds each image once, however many materials use it. */
export class TextureWriter {
  private readonly images = new Map<string, number | undefined>();

  constructor(
    private readonly document: GltfDocument,
    private readonly textures: LazyTexture[],
    private readonly onImage: (name: string) => void,
  ) {}

  /** Whether the binding's texture was found. */
  has({ texture }: TextureBinding): boolean {
    const { name, load } = this.textures.at(texture) ?? {};
    if (!load) this.document.notes.add(`the texture "${name}" was not found, and is left out`);
    return !!load;
  }

  /** A texture slot of a material; nothing if the image cannot be decoded. */
  async slot(recipe: Recipe, binding: TextureBinding): Promise<Def | undefined> {
    const { uvSet, wrap, transform, nearest } = binding;
    const { document } = this;
    const key = JSON.stringify(copiedTexture(recipe) ?? recipe);
    if (!this.images.has(key)) this.images.set(key, await this.embed(recipe));
    const source = this.images.get(key);
    if (source === undefined) return undefined;

    const [wrapS, wrapT] = (wrap ?? ['repeat', 'repeat']).map((mode) => WRAPS[mode]);
    const filters = { magFilter: nearest ? NEAREST : LINEAR, minFilter: LINEAR_MIPMAP_LINEAR };
    const sampler = document.share('samplers', { ...filters, wrapS, wrapT });
    return {
      index: document.share('textures', { source, sampler }),
      texCoord: uvSet || undefined,
      extensions: transform?.every(Number.isFinite)
        ? document.extension('KHR_texture_transform', transformDef(transform))
        : undefined,
    };
  }

  private async embed(recipe: Recipe): Promise<number | undefined> {
    const used = [...new Set(recipe.channels.flatMap((source) => source?.texture ?? []))];
    const name = used.map((texture) => stemOf(this.textures[texture].name)).join(' + ');
    this.onImage(name);
    const encoded = await this.encode(recipe, used).catch((error: unknown) => {
      this.document.notes.add(`the texture "${name}" is left out: ${messageOf(error)}`);
    });
    if (!encoded) return undefined;
    const bufferView = this.document.view(encoded.bytes);
    return this.document.add('images', { name, mimeType: `image/${encoded.format}`, bufferView });
  }

  private async encode(recipe: Recipe, used: number[]) {
    if (copiedTexture(recipe) !== undefined) {
      const image = await this.load(used[0]);
      const { format, bottomUp } = image;
      if ((format === 'png' || format === 'jpeg') && !bottomUp) {
        return { format, bytes: image.surface(0, 0) };
      }
      return { format: 'png', bytes: await encodePng(await decodePixels(image)) };
    }
    const pixels = new Map<number, Pixels>();
    for (const texture of used) pixels.set(texture, await decodePixels(await this.load(texture)));
    return { format: 'png', bytes: await encodePng(followRecipe(recipe, pixels)) };
  }

  private load(texture: number): Promise<Image> {
    return this.textures[texture].load?.() ?? Promise.reject(new Error('it was not found'));
  }
}

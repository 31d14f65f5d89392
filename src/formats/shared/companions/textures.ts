import type { LazyTexture } from '../../../asset/model/material';
import { extensionOf, withoutExtension } from '../../../files/paths';
import type { DecodeContext, FileRequest } from '../../format';

/** Every type of image that is decoded, those first that engines try first. */
export const IMAGE_EXTENSIONS = ['tga', 'jpg', 'png', 'dds', 'jpeg', 'bmp', 'webp', 'ktx2'];

/**
 * A texture name under each image extension, its own first: engines treat the extension as a hint.
 * Other dots, as in `Material.001`, are part of the name.
 */
export function imagePaths(name: string, extensions = IMAGE_EXTENSIONS): string[] {
  let stem = name;
  while (IMAGE_EXTENSIONS.includes(extensionOf(stem))) stem = withoutExtension(stem);
  const paths = extensions.map((extension) => `${stem}.${extension}`);
  return stem === name ? paths : [name, ...paths.filter((path) => path !== name)];
}

export type TextureRequest = Omit<FileRequest, 'role'>;

/** Collects a model's textures, each once. The results are indices into `list`. */
export class TextureSet {
  readonly list: LazyTexture[] = [];
  private readonly byName = new Map<string, number>();
  private readonly sought = new Set<string>();

  constructor(private readonly context: DecodeContext) {}

  /** Adds a texture whether or not its file is there, so that a later drop can fill the gap. */
  async find(request: TextureRequest, from = this.context): Promise<number> {
    this.sought.add(request.name);
    const key = `${request.name}\n${request.unused}\n${request.paths.join('\n')}`.toLowerCase();
    const known = this.byName.get(key);
    if (known !== undefined) return known;

    const file = await from.find({ role: 'texture', ...request });
    let index = file ? this.list.findIndex((texture) => texture.path === file.path) : -1;
    if (index < 0) {
      const load = file && (() => this.context.loadImage(file));
      index = this.list.push({ name: request.name, path: file?.path ?? null, load }) - 1;
    }
    this.byName.set(key, index);
    return index;
  }

  /** Lists an image that the file names as a reference, unless a material has it already. */
  async listUnused(request: TextureRequest): Promise<void> {
    if (request.name === '' || this.sought.has(request.name)) return;
    this.sought.add(request.name);
    await this.context.find({ ...request, role: 'texture', unused: true });
  }

  /** Adds an image file that lies inside the model's own. */
  embed(name: string, bytes: Uint8Array): number {
    const load = () => this.context.loadImage({ name, bytes });
    return this.list.push({ name, path: name, embedded: true, load }) - 1;
  }
}

import { createMaterial, type Material } from '../../../../asset/model/material';
import { extensionOf, foldPath, withoutExtension } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import { IMAGE_EXTENSIONS, imagePaths, TextureSet } from '../../companions/textures';
import { ShaderLibrary } from './shader-library';

/** A shader's name, and the field of a model or skin that gives it. */
export interface ShaderUse {
  shader: string;
  context: DecodeContext;
  field: string;
  /** Set when the game never loads it, since a skin takes its place. */
  unused?: boolean;
}

/** What exporters write for a surface that has no shader. */
const NO_SHADER = /^(|\[nomaterial\]|noshader)$/i;

/** Collects a model's materials, each once. A name is a script's entry, or else an image. */
export class MaterialSet {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly shaders: ShaderLibrary;
  private readonly byName = new Map<string, number>();

  constructor(context: DecodeContext) {
    this.textures = new TextureSet(context);
    this.shaders = new ShaderLibrary(context, this.textures);
  }

  /** Each surface without a shader gets a material of its own, for the user to put an image on. */
  async find(use: ShaderUse, surfaceName: string): Promise<number> {
    const isBare = NO_SHADER.test(use.shader);
    const key = isBare ? `\n${surfaceName}` : foldPath(use.shader);
    let index = this.byName.get(key);
    if (index === undefined) {
      const material = isBare ? createMaterial(surfaceName) : await this.resolve(use);
      material.source ??= use.context.ref(use.field);
      this.byName.set(key, (index = this.list.push(material) - 1));
    }
    return index;
  }

  private async resolve({ shader: name, context, field, unused }: ShaderUse): Promise<Material> {
    const scripted = await this.shaders.material(name, context, field);
    if (scripted) return scripted;
    // Engines cut off whatever follows the last dot, even if it is no image's extension.
    const isOddlyNamed = !['', ...IMAGE_EXTENSIONS].includes(extensionOf(name));
    const paths = imagePaths(name).concat(isOddlyNamed ? imagePaths(withoutExtension(name)) : []);
    const texture = await this.textures.find({ name, paths, byName: true, field, unused }, context);
    return createMaterial(name, { maps: { baseColor: { texture } } });
  }
}

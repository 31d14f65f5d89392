import type { Image } from '../../../asset/model/image';
import type { LazyTexture } from '../../../asset/model/material';
import type { Depot } from '../depot';
import type { Resource } from '../property';
import { readXbm } from '../textures/xbm';

/** A model's textures, each once. Missing ones stay references: most belong to the game. */
export class TextureList {
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly depot: Depot,
    private readonly list: LazyTexture[],
  ) {}

  async find(resource: Resource | undefined): Promise<Required<LazyTexture> | undefined> {
    const file = await this.depot.find(resource);
    if (!resource) return undefined;
    const { name, embedded } = resource;
    if (embedded) {
      return {
        name,
        path: name,
        embedded: true,
        load: () => Promise.resolve(embedded).then(readXbm),
      };
    }
    if (!file) return undefined;
    return {
      name,
      path: file.path,
      embedded: false,
      load: () => this.depot.context.loadImage(file),
    };
  }

  async add(resource: Resource | undefined): Promise<number | undefined> {
    const texture = await this.find(resource);
    return texture && this.indexOf(resource?.embedded?.id ?? texture.path ?? '', texture);
  }

  /** Adds a texture that is computed. Those of one key are the same. */
  addComposed(key: string, name: string, load: () => Promise<Image>): number {
    return this.indexOf(key, { name, path: name, embedded: true, load });
  }

  private indexOf(key: string, texture: LazyTexture): number {
    const index = this.indices.get(key) ?? this.list.push(texture) - 1;
    this.indices.set(key, index);
    return index;
  }
}

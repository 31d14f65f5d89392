import { createMaterial } from '../../../asset/model/material';
import type { LazyModel } from '../../../asset/model/model';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { Depot } from '../depot';
import { describeChain, type MaterialChain } from './chain';
import { MultilayerSurfaces } from './multilayer';
import { applySurface } from './surface';
import { TextureList } from './texture-list';

const APPROXIMATE = 'Multilayer surfaces are approximate';
const WITHOUT_TEMPLATES = `${APPROXIMATE}; grey layers need the game's files`;

/** Adds materials, and their textures, to a model. */
export class MaterialList {
  private readonly textures: TextureList;
  private readonly multilayer: MultilayerSurfaces;

  constructor(
    private readonly depot: Depot,
    private readonly model: LazyModel,
  ) {
    this.textures = new TextureList(depot, model.textures);
    this.multilayer = new MultilayerSurfaces(depot, this.textures);
  }

  async add(name: string, chain: MaterialChain, source?: NodeRef): Promise<number> {
    const { model } = this;
    const material = createMaterial(name, { parameters: describeChain(chain), source });
    for (const { resource } of chain.parameters.values()) await this.depot.find(resource);
    await applySurface(material, chain, this.textures);
    const layers = await this.multilayer.apply(material, chain);
    if (layers?.some((layer) => !layer.hasTemplate)) model.caveat = WITHOUT_TEMPLATES;
    else if (layers) model.caveat ??= APPROXIMATE;
    return model.materials.push(material) - 1;
  }
}

import type { Material } from '../../../asset/model/material';
import { baseName } from '../../../files/paths';
import type { Depot } from '../depot';
import type { Resource } from '../property';
import { LayerMask } from '../textures/mlmask';
import type { MaterialChain } from './chain';
import { composeLayers } from './compose';
import { neutralLayer, readLayers, type Layer } from './layers';
import type { TextureList } from './texture-list';

const LAYERS_OF_THE_GAME = 20;
const NEUTRAL_LAYERS = Array.from({ length: LAYERS_OF_THE_GAME }, (_, i) => neutralLayer(i));

/** Turns multilayer setups and masks into plain maps. Materials share what they have in common. */
export class MultilayerSurfaces {
  private readonly setups = new Map<string, Layer[]>();
  private readonly masks = new Map<string, Promise<LayerMask>>();

  constructor(
    private readonly depot: Depot,
    private readonly textures: TextureList,
  ) {}

  /** Gives the layers that it applied, or nothing if the material is not multilayered. */
  async apply(material: Material, { parameters }: MaterialChain): Promise<Layer[] | undefined> {
    const setup = parameters.get('MultilayerSetup')?.resource;
    const mask = parameters.get('MultilayerMask')?.resource;
    if (!setup && !mask) return undefined;
    const { id, layers } = await this.layersOf(setup);
    const maskId = (await this.depot.find(mask))?.path ?? mask?.embedded?.id;
    const [{ color, roughness, metalness }] = layers;
    if (!mask || maskId === undefined) {
      Object.assign(material, { baseColor: [...color, 1], roughness, metalness });
      return layers;
    }

    const composed = (what: 'color' | 'finish') => {
      const name = `${baseName(setup?.name ?? '')} + ${baseName(mask.name)} (${what})`;
      const load = async () => composeLayers(await this.maskOf(maskId, mask), layers, what);
      return this.textures.addComposed([id, maskId, what].join('\n'), name, load);
    };
    material.baseColor = [1, 1, 1, 1];
    material.maps.baseColor = { texture: composed('color') };
    if (layers.some((layer) => layer.hasTemplate)) {
      const texture = composed('finish');
      Object.assign(material, { roughness: 1, metalness: 1 });
      material.maps.roughness = { texture, channel: 'g' };
      material.maps.metalness = { texture, channel: 'b' };
    }
    return layers;
  }

  /** Setups that have none of their templates differ only in their opacities. */
  private async layersOf(resource: Resource | undefined) {
    const setup = await this.depot.load(resource, 'Multilayer_Setup');
    if (!setup) return { id: '', layers: NEUTRAL_LAYERS };
    const layers =
      this.setups.get(setup.id) ?? (await readLayers(setup, this.depot, this.textures));
    this.setups.set(setup.id, layers);
    const isKnown = layers.some((layer) => layer.hasTemplate);
    const id = isKnown ? setup.id : layers.map((layer) => layer.opacity).join();
    return { id, layers: layers.length > 0 ? layers : NEUTRAL_LAYERS };
  }

  private maskOf(id: string, resource: Resource): Promise<LayerMask> {
    const read = async () => {
      const root = await this.depot.load(resource, 'Multilayer_Mask');
      if (!root) throw resource.at.fault(`the mask "${resource.name}" could not be read`);
      return LayerMask.read(root);
    };
    const mask = this.masks.get(id) ?? read();
    this.masks.set(id, mask);
    return mask;
  }
}

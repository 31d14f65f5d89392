import {
  createMaterial,
  type MapSlot,
  type Material,
  type MaterialParameter,
  type TextureBinding,
} from '../../../asset/model/material';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { imagePaths, TextureSet } from '../../shared/companions/textures';

/** A material, as a rigid model or a material file gives it. */
export interface Surface {
  name: string;
  /** Of the file that it is in. */
  context: DecodeContext;
  source: NodeRef;
  textures: { slot: string; path: string; field: string }[];
  parameters: MaterialParameter[];
  hasAlpha: boolean;
}

type Bindings = Partial<Record<MapSlot, Omit<TextureBinding, 'texture'>>>;

/** By the slot's name, without the prefix and suffix that vary between games. */
const BINDINGS = new Map<string, Bindings>([
  ['diffuse', { baseColor: {} }],
  ['base_colour', { baseColor: {} }],
  ['normal', { normal: { normalChannels: 'ag', greenDown: true } }],
  ['material', { metalness: { channel: 'r' }, roughness: { channel: 'g' } }],
  ['specular', { specular: {} }],
  ['specular_colour', { specular: {} }],
  ['gloss', { roughness: { channel: 'r', invert: true } }],
  ['smoothness', { roughness: { channel: 'r', invert: true } }],
]);

/** Stand-ins that nearly every model names and no mod ships. */
const PLACEHOLDER = /(^|[\\/])(commontextures[\\/]|(test|default|flatnormal)[^\\/]*$)/i;

function bindingsOf(slot: string): Bindings | undefined {
  return BINDINGS.get(slot.toLowerCase().replace(/^[st]_(xml_)?|_(map|texture)$/g, ''));
}

/** Collects a model's materials and their textures, each once. */
export class MaterialSet {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly indices = new Map<Surface, number>();

  constructor(context: DecodeContext) {
    this.textures = new TextureSet(context);
  }

  async add(surface: Surface): Promise<number> {
    const index = this.indices.get(surface) ?? this.list.push(await this.build(surface)) - 1;
    this.indices.set(surface, index);
    return index;
  }

  private async build({ name, context, source, textures, parameters, hasAlpha }: Surface) {
    const material = createMaterial(name, {
      source,
      blend: hasAlpha ? 'mask' : 'opaque',
      doubleSided: hasAlpha,
      parameters: [
        ...parameters,
        ...textures.map(({ slot, path }) => ({ name: slot, value: path })),
      ],
    });
    for (const { slot, path, field } of textures) {
      if (path === '') continue;
      const request = { name: path, paths: imagePaths(path, ['dds', 'png']), byName: true, field };
      const bindings = bindingsOf(slot);
      if (!bindings || PLACEHOLDER.test(path)) {
        const file = await context.find({ ...request, role: 'texture', unused: true });
        if (!bindings || !file) continue;
      }
      const texture = await this.textures.find(request, context);
      const isFound = this.textures.list[texture].path !== null;
      for (const map of Object.keys(bindings) as MapSlot[]) {
        const rival = material.maps[map];
        if (rival && (!isFound || slot === 'diffuse')) continue;
        material.maps[map] = { ...bindings[map], texture };
        if (isFound && (map === 'metalness' || map === 'roughness')) material[map] = 1;
      }
    }
    return material;
  }
}

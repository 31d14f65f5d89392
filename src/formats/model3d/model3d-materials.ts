import { createMaterial, type MapSlot, type Material } from '../../asset/model/material';
import type { DecodeContext } from '../format';
import { linearRgb, roughnessOfShininess } from '../shared/authoring';
import { TextureSet } from '../shared/companions/textures';
import type { Model3dContent, StoredMaterial } from './model3d-content';

const MAP_SLOTS = new Map<string, MapSlot>([
  ['map_Kd', 'baseColor'],
  ['map_Ka', 'occlusion'],
  ['map_Ks', 'specular'],
  ['map_Ke', 'emissive'],
  ['map_d', 'opacity'],
  ['map_N', 'normal'],
  ['map_Pr', 'roughness'],
  ['map_Pm', 'metalness'],
]);
const SCRIPT_NAME = /\.(lua|py|js|cx[bcs])$/i;

/** Makes each material when a face first uses it. */
export class Model3dMaterials {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly byName = new Map<string, number>();
  private readonly inlined = new Map<string, number>();

  constructor(
    private readonly context: DecodeContext,
    private readonly content: Model3dContent,
  ) {
    this.textures = new TextureSet(context);
  }

  /** Faces without a material show their vertex colours. */
  async indexOf(name: string): Promise<number> {
    let index = this.byName.get(name);
    if (index !== undefined) return index;
    const stored = this.content.materials.get(name);
    if (!stored && name !== '') {
      this.context.report(
        'warning',
        'missing-material',
        `the file does not define the material "${name}"`,
      );
    }
    index =
      this.list.push(
        stored ? await this.build(name, stored) : createMaterial(name, { vertexColors: true }),
      ) - 1;
    this.byName.set(name, index);
    return index;
  }

  private async texture(name: string, field: string): Promise<number | undefined> {
    if (SCRIPT_NAME.test(name)) {
      this.context.report(
        'info',
        'not-drawn',
        `the texture "${name}" is a script, which is not run`,
        { field },
      );
      return undefined;
    }
    const bytes = this.content.assets.get(name);
    if (!bytes)
      return this.textures.find({
        name,
        paths: [`./${name}.png`, `./${name}`],
        byName: true,
        field,
      });
    if (!this.inlined.has(name)) this.inlined.set(name, this.textures.embed(name, bytes));
    return this.inlined.get(name);
  }

  private async build(name: string, { properties, path }: StoredMaterial): Promise<Material> {
    const maps: Material['maps'] = {};
    for (const [keyword, value] of properties) {
      const slot = MAP_SLOTS.get(keyword);
      const texture =
        typeof value === 'string' && value !== '' ? await this.texture(value, path) : undefined;
      if (slot && texture !== undefined) maps[slot] = { texture, channel: 'r' };
    }
    const color = (keyword: string) =>
      [properties.get(keyword)].find((value) => Array.isArray(value));
    const number = (keyword: string) =>
      [properties.get(keyword)].find((value) => typeof value === 'number');
    const diffuse = color('Kd');
    const showsMap = maps.baseColor && this.textures.list[maps.baseColor.texture].load;
    // Converters leave alpha and dissolve at 0 when their source has none.
    const alpha = Math.min(diffuse?.[3] || 1, number('d') || 1);
    return createMaterial(name, {
      baseColor: [...linearRgb(showsMap || !diffuse ? [1] : diffuse), alpha],
      emissive: linearRgb(maps.emissive ? [1] : (color('Ke') ?? [0])),
      roughness: maps.roughness ? 1 : (number('Pr') ?? roughnessOfShininess(number('Ns') ?? 6)),
      metalness: maps.metalness ? 1 : (number('Pm') ?? 0),
      blend: alpha < 1 || maps.opacity ? 'blend' : maps.baseColor ? 'mask' : 'opaque',
      vertexColors: !diffuse && !maps.baseColor,
      maps,
      parameters: [...properties].map(([keyword, value]) => ({ name: keyword, value })),
      source: this.context.ref(path),
    });
  }
}

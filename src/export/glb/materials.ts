import { bindingsOf, type Material, type TextureBinding } from '../../asset/model/material';
import type { Pose } from '../../asset/pose/pose';
import type { Def, GltfDocument } from './document';
import { colorRecipe, normalRecipe, scalarSource, type Recipe } from './texels';
import type { TextureWriter } from './textures';

const ALPHA_MODES = {
  opaque: undefined,
  mask: 'MASK',
  blend: 'BLEND',
  add: 'BLEND',
  multiply: 'BLEND',
};

/** A material's colour in a pose, within the range that glTF allows. */
export function colorIn({ model, materialColors }: Pose, material: number): number[] {
  return model.materials[material].baseColor.map((value, c) =>
    Math.min(Math.max(value * materialColors[material * 4 + c], 0), 1),
  );
}

function placementOf({ uvSet, transform = [1, 0, 0, 1, 0, 0] }: TextureBinding): string {
  return [uvSet, ...transform].join();
}

function withStrength(slot: Def | undefined, key: string, binding?: TextureBinding) {
  const { strength = 1 } = binding ?? {};
  return slot && strength !== 1 ? { ...slot, [key]: strength } : slot;
}

export class MaterialWriter {
  /** The glTF materials of each of the model's. There are more where meshes lack UV sets. */
  readonly written = new Map<number, Set<number>>();
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly document: GltfDocument,
    private readonly rest: Pose,
    private readonly textures: TextureWriter,
  ) {}

  /** The glTF material for a mesh that has this many UV sets. */
  async materialFor(material: number, uvSets: number): Promise<number> {
    const maps: Material['maps'] = {};
    for (const [slot, binding] of bindingsOf(this.rest.model.materials[material])) {
      if (uvSets === 0 || !this.textures.has(binding)) continue;
      maps[slot] = { ...binding, uvSet: Math.min(binding.uvSet ?? 0, uvSets - 1) };
    }
    const key = JSON.stringify([material, maps]);
    const index =
      this.indices.get(key) ?? this.document.add('materials', await this.describe(material, maps));
    this.indices.set(key, index);
    this.written.set(material, (this.written.get(material) ?? new Set<number>()).add(index));
    return index;
  }

  /** A glTF variant can only change materials, so it hides a mesh with this one. */
  invisible(): number {
    return this.document.share('materials', {
      name: 'Hidden',
      alphaMode: 'MASK',
      pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 0] },
    });
  }

  private async describe(index: number, maps: Material['maps']): Promise<Def> {
    const material = this.rest.model.materials[index];
    const { name, blend, emissive, parameters } = material;
    const { document } = this;
    const slots = await this.writeSlots(material, maps);
    this.noteLosses(material);

    // Without its map, a factor of 1 would make the whole surface glow, or turn it to metal.
    const glow = material.maps.emissive && !slots.emissive ? [0, 0, 0] : emissive;
    const lacksMetal = material.maps.metalness && !(maps.metalness && slots.surface);
    const emissiveStrength = Math.max(1, ...glow);
    const extensions = {
      ...(material.unlit && document.extension('KHR_materials_unlit', {})),
      ...(emissiveStrength > 1 &&
        !material.unlit &&
        document.extension('KHR_materials_emissive_strength', { emissiveStrength })),
      ...(slots.specular &&
        document.extension('KHR_materials_specular', { specularColorTexture: slots.specular })),
    };
    return {
      name,
      pbrMetallicRoughness: {
        baseColorFactor: colorIn(this.rest, index),
        baseColorTexture: slots.color,
        metallicFactor: lacksMetal ? 0 : material.metalness,
        roughnessFactor: material.roughness,
        metallicRoughnessTexture: slots.surface,
      },
      normalTexture: withStrength(slots.normal, 'scale', maps.normal),
      occlusionTexture: withStrength(slots.occlusion, 'strength', maps.occlusion),
      emissiveTexture: slots.emissive,
      emissiveFactor: glow.map((value) => value / emissiveStrength),
      alphaMode: ALPHA_MODES[blend],
      alphaCutoff: blend === 'mask' ? Math.max(material.alphaCutoff ?? 0.5, 0) || 0 : undefined,
      doubleSided: material.doubleSided || undefined,
      extensions: Object.keys(extensions).length > 0 ? extensions : undefined,
      extras: {
        blend,
        parameters: Object.fromEntries(parameters.map((item) => [item.name, item.value])),
      },
    };
  }

  private async writeSlots({ blend, unlit }: Material, maps: Material['maps']) {
    const { baseColor, roughness, metalness, normal, occlusion, emissive } = maps;
    const opacity = blend === 'opaque' ? undefined : maps.opacity;
    const specular = unlit ? undefined : maps.specular;
    const surface = [null, scalarSource(roughness), scalarSource(metalness), null];
    const shade = [scalarSource(occlusion), null, null, null];
    return {
      color: await this.slot(colorRecipe(baseColor, opacity, blend), baseColor, opacity),
      surface: await this.slot({ channels: surface }, roughness, metalness),
      normal: normal && (await this.slot(normalRecipe(normal), normal)),
      occlusion: await this.slot({ channels: shade }, occlusion),
      emissive: await this.slot(colorRecipe(emissive), emissive),
      specular: await this.slot(colorRecipe(specular), specular),
    };
  }

  /** glTF keeps two maps in one image, which lies on the mesh as the first of them does. */
  private async slot(recipe: Recipe, first?: TextureBinding, second?: TextureBinding) {
    if (first && second && placementOf(first) !== placementOf(second)) {
      this.document.notes.add('maps that glTF keeps in one image share the UVs of the first');
    }
    const binding = first ?? second;
    return binding && this.textures.slot(recipe, binding);
  }

  private noteLosses({ blend, passes }: Material): void {
    const { notes } = this.document;
    if (passes) notes.add('materials of several or moving passes become their nearest single one');
    if (blend === 'add' || blend === 'multiply') {
      notes.add('glTF cannot add or multiply colours, so such materials blend by their brightness');
    }
  }
}

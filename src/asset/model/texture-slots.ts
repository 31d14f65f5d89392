import type { EffectGroup } from './effect';
import { layerBindings } from './material';
import type { Model } from './model';

/** A place for an image: a texture that was not found, or a material without a colour map. */
export interface TextureSlot {
  /** The name under which a file is picked for it. */
  key: string;
  name: string;
  /** One of these is set: an index into the model's textures, or into its materials. */
  texture?: number;
  material?: number;
}

export function emptySlots({ textures, materials }: Model): TextureSlot[] {
  const missing = textures.flatMap(({ name, path }, texture) =>
    path === null ? { key: name, name, texture } : [],
  );
  const bare = materials.flatMap(({ name, maps, passes }, material) => {
    const shown = name || `material ${material}`;
    return maps.baseColor || passes ? [] : { key: `material:${shown}`, name: shown, material };
  });
  return [...missing, ...bare];
}

/** The textures that the materials at these indices draw with. */
export function texturesOf(model: Model, materials: number[]): Set<number> {
  return new Set(
    materials.flatMap((index) => {
      if (!(index in model.materials)) return [];
      const { maps, passes = [] } = model.materials[index];
      const mapped = [...Object.values(maps), ...layerBindings(model.materials[index])].map(
        ({ texture }) => texture,
      );
      return [
        ...mapped,
        ...passes.flatMap(({ textures, lightmap }) => textures.concat(lightmap ?? [])),
      ];
    }),
  );
}

/** The textures that the model's effects draw with. */
export function effectTextures({ effects = [] }: Model): number[] {
  return effects.flatMap(({ group, firstTexture }) => {
    // A set that grows while it is walked visits each nested group once.
    const groups = new Set<EffectGroup>([group]);
    for (const { elements } of groups) {
      for (const { shape } of elements) if (shape.kind === 'nested') groups.add(shape.group);
    }
    return [...groups]
      .flatMap(({ elements }) => elements)
      .flatMap(({ look }) => (look.texture < 0 ? [] : firstTexture + look.texture));
  });
}

import type { Material } from '../model/material';

/** Brighter than any screen, and far from overflowing a shader. */
const BRIGHTEST = 1e4;

const within = (value: number, most: number) => (value > 0 ? Math.min(value, most) : 0);

/** The material with factors that a shader can work with. */
export function repairMaterial(material: Material): Material {
  const color = material.baseColor.map((value) => within(value, BRIGHTEST));
  const glow = material.emissive.map((value) => within(value, BRIGHTEST));
  return {
    ...material,
    baseColor: [color[0], color[1], color[2], within(color[3], 1)],
    emissive: [glow[0], glow[1], glow[2]],
    roughness: within(material.roughness, 1),
    metalness: within(material.metalness, 1),
  };
}

import { bindingsOf, type TextureBinding } from '../../asset/model/material';
import type { Geometry, Model } from '../../asset/model/model';
import { meshStates } from '../../asset/model/parts';
import type { View } from '../../state/view/view';

/** Stroking more than this would stall the page, and would show as a solid fill anyway. */
const MAX_TRIANGLES = 40_000;

function addTriangles(
  path: Path2D,
  { uvs, indices }: Geometry,
  binding: TextureBinding,
  max: number,
) {
  const set = uvs.at(binding.uvSet ?? 0);
  const [a, b, c, d, e, f] = binding.transform ?? [1, 0, 0, 1, 0, 0];
  for (let at = 0; set && at < Math.min(indices.length, max * 3); at += 3) {
    const corners = [0, 1, 2].map((k) => {
      const [u, v] = [set[indices[at + k] * 2], set[indices[at + k] * 2 + 1]];
      return [a * u + c * v + e, b * u + d * v + f];
    });
    // A repeating texture is the same in every tile, so each triangle is moved into the first.
    const [left, top] = [0, 1].map((axis) =>
      Math.floor((corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3),
    );
    path.moveTo(corners[2][0] - left, corners[2][1] - top);
    for (const [u, v] of corners) path.lineTo(u - left, v - top);
  }
}

/** The UV triangles of the meshes that use a texture in this view. */
export function uvLayoutOf(
  model: Model,
  texture: number,
  view: Pick<View, 'variant' | 'lod' | 'visibility'>,
): Path2D {
  const path = new Path2D();
  let budget = MAX_TRIANGLES;
  meshStates(model, view).forEach(({ material, drawn }, index) => {
    const binding = bindingsOf(model.materials[material]).find(
      ([, use]) => use.texture === texture,
    );
    if (!binding || !drawn) return;
    const { geometry } = model.meshes[index];
    addTriangles(path, geometry, binding[1], budget);
    budget -= geometry.indices.length / 3;
  });
  return path;
}

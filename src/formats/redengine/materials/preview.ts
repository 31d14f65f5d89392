import { baseName } from '../../../files/paths';
import type { Property } from '../property';
import type { Scene } from '../scene/scene';
import { followChain } from './chain';

/** Shows a material by itself, on a square metre that faces forward. */
export async function addMaterialPreview(scene: Scene, root: Property): Promise<void> {
  const name = baseName(root.context.file.path);
  const chain = await followChain(scene.depot, root, name);
  const material = await scene.materials.add(name, chain, root.ref);
  const geometry = {
    positions: Float32Array.of(0.5, 0, 0, -0.5, 0, 0, -0.5, 0, 1, 0.5, 0, 1),
    uvs: [Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1)],
    indices: Uint16Array.of(0, 2, 1, 0, 3, 2),
  };
  scene.model.meshes.push({ name: 'Preview', geometry, material, node: -1, source: root.ref });
}

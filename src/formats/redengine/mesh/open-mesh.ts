import type { LazyModel, Skin, Variant } from '../../../asset/model/model';
import { matrixViews } from '../../../asset/model/transforms';
import { restInBindPose } from '../../shared/animation/bind-pose';
import { addClips, takeAnimationSets } from '../animation/animation-set';
import { addRig, findRigFor } from '../animation/rig';
import type { Property } from '../property';
import type { Scene } from '../scene/scene';
import { placeMesh, readMeshResource, type MeshResource } from './mesh-resource';
import { addSkin, bindMatrix, boneNamesOf, type Bones } from './skin';

/** A rig's own pose may differ from the mesh's, which is the one to show while no clip plays. */
function restAsModelled({ nodes }: LazyModel, { joints, inverseBind }: Skin): void {
  const inverses = matrixViews(inverseBind ?? new Float32Array(0));
  restInBindPose(nodes, new Map(inverses.map((inverse, i) => [joints[i], bindMatrix(inverse)])));
}

async function addSkeleton(scene: Scene, mesh: Property): Promise<number | undefined> {
  const { model, depot } = scene;
  const names = boneNamesOf(mesh);
  if (names.length === 0) return undefined;
  const sets = await takeAnimationSets(depot);
  const found = await findRigFor(depot, names, sets);
  const bones: Bones = found ? addRig(model, found.rig, -1, found.only) : new Map<string, number>();
  const skin = addSkin(model, mesh, bones, -1);
  if (found && skin !== undefined) restAsModelled(model, model.skins[skin]);
  for (const set of sets) await addClips(scene, set, [bones], found?.rig);
  return skin;
}

async function addVariants(scene: Scene, { appearances, chunks }: MeshResource): Promise<void> {
  if (!appearances) return;
  for (const appearance of appearances.list) {
    const variant: Variant = { name: appearance.name, changes: [], source: appearance.at.ref };
    scene.budget.spendInstances(chunks.length);
    for (const [mesh, { index }] of chunks.entries()) {
      variant.changes.push({ mesh, material: await appearances.materialOf(appearance, index) });
    }
    scene.model.variants.push(variant);
  }
}

/** Shows a mesh or its morph targets by itself, with every appearance as a variant. */
export async function openMesh(scene: Scene, root: Property): Promise<void> {
  const resource = await readMeshResource(scene, root);
  const { base, chunks, appearances } = resource;
  const skin = base && (await addSkeleton(scene, base));
  if (chunks.length > 0 && chunks.every(({ lodMask }) => (lodMask & 1) === 0)) {
    const message = 'no chunk is in the finest level of detail, so the mesh is invisible up close';
    chunks[0].info.report('warning', 'no-finest-lod', message);
  }
  const isAllShadow = chunks.every((chunk) => !chunk.isInScene);
  await placeMesh(scene, resource, {
    node: -1,
    skin,
    appearance: appearances?.list.at(0),
    isHidden: (chunk) => !chunk.isInScene && !isAllShadow,
  });
  await addVariants(scene, resource);
}

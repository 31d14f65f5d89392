import type { Mesh } from '../../../asset/model/model';
import type { Depot } from '../depot';
import { geometryOwner, patchSources } from '../mod/patched';
import type { Property } from '../property';
import { MeshAppearances, type Appearance } from './appearances';
import { readChunks, type Chunk } from './chunks';
import type { MeshScene } from './mesh-scene';
import { addMorphTargets } from './morphs';

export const MESH_CLASSES = ['CMesh', 'MorphTargetMesh'];
const MASK_BITS = 64;

/** A mesh file, read once however often it is placed. */
export interface MeshResource {
  root: Property;
  /** The `CMesh` with the bones. For morph targets and patched geometry it is another file. */
  base?: Property;
  chunks: Chunk[];
  appearances?: MeshAppearances;
}

async function baseMeshOf(depot: Depot, morphs: Property): Promise<Property | undefined> {
  const owners = [morphs, ...(await patchSources(depot, morphs, 'baseMesh'))];
  const named = owners.map((owner) => owner.get('baseMesh').resource()).findLast(Boolean);
  return depot.load(named, 'CMesh');
}

export async function readMeshResource(scene: MeshScene, root: Property): Promise<MeshResource> {
  const hasMorphs = root.type === 'MorphTargetMesh';
  const { depot } = scene;
  const owner = await geometryOwner(depot, root, hasMorphs ? 'blob' : 'renderResourceBlob');
  const mesh = hasMorphs ? await baseMeshOf(depot, root) : root;
  const appearances = mesh && (await MeshAppearances.read(scene, mesh));
  // Bones come with the geometry, and materials stay the mesh's own.
  const base = hasMorphs ? mesh : owner;
  const blob = hasMorphs ? owner.get('blob').get('baseBlob') : owner.get('renderResourceBlob');
  const read = () => {
    const chunks = readChunks(blob);
    if (hasMorphs) addMorphTargets(owner, chunks, scene.model.morphs);
    return chunks;
  };
  const isOpened = root.context === scene.depot.context;
  const chunks = isOpened ? read() : (root.context.attempt('the geometry', read) ?? []);
  return { root, base, chunks, appearances };
}

export interface MeshPlacement {
  node: number;
  skin?: number;
  appearance?: Appearance;
  /** The component or node that places it, which tells its chunks from others' by name. */
  owner?: string;
  isHidden(chunk: Chunk): boolean;
}

const highestBit = (mask: number) => 31 - Math.clz32(mask);

/** Adds a mesh to the model for each chunk, in their order. */
export async function placeMesh(
  scene: MeshScene,
  resource: MeshResource,
  placement: MeshPlacement,
) {
  const { chunks, appearances } = resource;
  const { node, skin, appearance, owner } = placement;
  scene.budget.spendInstances(chunks.length);
  for (const chunk of chunks) {
    const { index, geometry, lodMask, info } = chunk;
    const label = appearance?.chunkMaterials.at(index) ?? 'submesh';
    const mesh: Mesh = {
      name: `${String(index).padStart(2, '0')} ${label}${owner ? ` (${owner})` : ''}`,
      geometry,
      material: (await appearances?.materialOf(appearance, index)) ?? -1,
      node,
      skin: geometry.influences && skin,
      // Without a bit these are -1. Modders clear the mask to make a mesh invisible.
      lod: highestBit(lodMask & -lodMask),
      lastLod: highestBit(lodMask),
      hidden: placement.isHidden(chunk),
      source: info.ref,
    };
    if (index < MASK_BITS) mesh.maskBit = { mask: 'Chunk mask', width: MASK_BITS, bit: index };
    if (mesh.skin !== undefined) scene.budget.spendNumbers(geometry.positions.length * 4);
    scene.model.meshes.push(mesh);
  }
}

// Format reference: https://github.com/assimp/assimp/tree/master/code/AssetLib/ASE
import type { Track } from '../../../asset/model/clip';
import { createModel, createNode, type Conventions, type Mesh } from '../../../asset/model/model';
import { checkBlockSize } from '../../../binary/limits';
import type { DecodeContext, Decoder } from '../../format';
import { clockOf, objectKeys, sceneClips } from './ase-animation';
import { intoObjectSpace, splitMesh } from './ase-geometry';
import { AseMaterials, isUndrawn } from './ase-materials';
import { indexedTriples, readMesh, type AseMesh } from './ase-mesh';
import type { AseNode } from './ase-node';
import { objectsOf, sceneNodes } from './ase-objects';
import { parseAse } from './ase-parser';
import { mergeByMaterial } from './merge-meshes';

const ASE_CONVENTIONS: Conventions = {
  up: '+z',
  forward: '-y',
  handedness: 'right',
  winding: 'counter-clockwise',
  uvOrigin: 'bottom',
  metresPerUnit: 0.0254,
};

/** q3map2 writes an object for each map surface. Beyond this many, static objects are merged. */
const MAX_SEPARATE_OBJECTS = 256;
const FRAME_BYTES_PER_CORNER = 36;

/** The samples of `*MESH_ANIMATION` that have the same points as the mesh. */
function meshFrames(object: AseNode, mesh: AseMesh) {
  const frames = (object.child('MESH_ANIMATION')?.all('MESH') ?? [])
    .map((sample) => ({
      ticks: sample.number('TIMEVALUE'),
      points: indexedTriples(sample.child('MESH_VERTEX_LIST')),
    }))
    .filter(({ points }) => points.length === mesh.points.length);
  checkBlockSize(
    frames.length * mesh.corners.length * FRAME_BYTES_PER_CORNER,
    'the mesh animation',
  );
  return frames.length > 1 ? frames : [];
}

async function objectMeshes(
  context: DecodeContext,
  materials: AseMaterials,
  object: AseNode,
  mesh: AseMesh,
  node: number,
  frames: Float32Array[],
): Promise<Mesh[]> {
  const choices = materials.choicesOf(object);
  const meshes: Mesh[] = [];
  for (const [slot, geometry] of splitMesh(context, mesh, choices.length || 1, frames)) {
    const material =
      slot in choices ? await materials.indexOf(choices[slot]) : materials.wireColorOf(object);
    const hidden = material >= 0 && isUndrawn(materials.list[material]);
    const source = context.ref(object.path);
    meshes.push({ name: object.text('NODE_NAME'), geometry, material, node, hidden, source });
  }
  return meshes;
}

export const decodeAse: Decoder = async (context) => {
  const root = await parseAse(context);
  const objects = objectsOf(root);
  const clock = clockOf(root);
  const keyLists = objects.flatMap(objectKeys);
  const frameTracks: Track[] = [];
  const isStill =
    keyLists.length === 0 && !objects.some((object) => object.child('MESH_ANIMATION'));
  const merges = isStill && objects.length > MAX_SEPARATE_OBJECTS;
  const { nodes, worlds } = sceneNodes(context, merges ? [] : objects);
  const materials = new AseMaterials(context, root);

  const meshes: Mesh[] = [];
  for (const [index, object] of objects.entries()) {
    const block = object.child('MESH') ?? object.child('MESH_ANIMATION')?.child('MESH');
    if (!block) continue;
    const mesh = readMesh(block);
    const frames = meshFrames(object, mesh);
    let node = merges ? -1 : index;
    if (frames.length > 0) {
      // The samples are in world space, so they get a node that nothing moves.
      node = nodes.push(createNode('', 'node')) - 1;
      const times = Float32Array.from(frames, ({ ticks }) => clock(ticks));
      frameTracks.push({ target: 'frame', index: node, times, values: times.map((_, key) => key) });
    }
    const placed = node === index ? intoObjectSpace(mesh, worlds[index]) : mesh;
    const samples = frames.map(({ points }) => points);
    for (const part of await objectMeshes(context, materials, object, placed, node, samples)) {
      meshes.push(part);
    }
  }
  const nameOf = (material: number) => materials.list[material]?.name ?? '';
  const model = createModel(ASE_CONVENTIONS, {
    nodes,
    meshes: merges ? mergeByMaterial(meshes, nameOf) : meshes,
    materials: materials.list,
    textures: materials.textures.list,
    clips: sceneClips(context, root, keyLists, frameTracks),
  });
  return { version: root.text('3DSMAX_ASCIIEXPORT') || undefined, model };
};

// Format reference: https://github.com/lsalzman/iqm/blob/master/iqm.cpp
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createModel, createNode, type Geometry } from '../../asset/model/model';
import { composeMatrix, decomposeMatrix, identityMatrix } from '../../asset/model/transforms';
import { FormatError } from '../../binary/format-error';
import { baseName } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { relativeTo } from '../shared/animation/bind-pose';
import { applyCubeConfig } from '../shared/companions/cube-config';
import { findCubeConfig } from '../shared/companions/find-cube-config';
import { namedMaterials } from '../shared/companions/named-materials';
import { TextureSet } from '../shared/companions/textures';
import { WeightTable } from '../shared/geometry/weight-table';
import { ID_TECH_CONVENTIONS } from '../shared/idtech/conventions';
import { readMeshBlock, VERTEX_WIDTH, WEIGHT_WIDTH, type MeshBlock } from './md5-mesh-block';
import { Md5Scanner } from './md5-text';

/** Vertices may share weights, so without a bound a small file could ask for endless work. */
const MAX_WEIGHTS_PER_VERTEX = 256;

/** A vertex lies at the weighted sum of its weights' offsets, each in its joint's space. */
function bindGeometry(context: DecodeContext, block: MeshBlock, joints: Float32Array[]): Geometry {
  const { vertices, weights, path } = block;
  const count = vertices.length / VERTEX_WIDTH;
  const positions = new Float32Array(count * 3);
  const uvs = new Float32Array(count * 2);
  const table = new WeightTable(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const at = vertex * VERTEX_WIDTH;
    uvs[vertex * 2] = vertices[at];
    uvs[vertex * 2 + 1] = vertices[at + 1];
    const first = vertices[at + 2];
    const end = first + Math.min(vertices[at + 3], MAX_WEIGHTS_PER_VERTEX);
    for (let w = first * WEIGHT_WIDTH; w < end * WEIGHT_WIDTH; w += WEIGHT_WIDTH) {
      const m = joints[weights[w]] as Float32Array | undefined;
      if (!m)
        throw new FormatError('expected weights and joints that exist', {
          field: `${path}.vertices[${vertex}]`,
        });
      for (let axis = 0; axis < 3; axis++) {
        const placed =
          m[axis] * weights[w + 2] +
          m[4 + axis] * weights[w + 3] +
          m[8 + axis] * weights[w + 4] +
          m[12 + axis];
        positions[vertex * 3 + axis] += placed * weights[w + 1];
      }
      table.add(vertex, weights[w], weights[w + 1]);
    }
  }
  return {
    positions,
    indices: block.triangles,
    uvs: [uvs],
    colors: block.colors.length > 0 ? block.colors : undefined,
    influences: table.influences(),
    vertexSource: { array: context.ref(`${path}.vertices`) },
    triangleSource: { array: context.ref(`${path}.triangles`) },
  };
}

export const decodeMd5Mesh: Decoder = async (context) => {
  const { tree } = context;
  const { scanner, version } = await Md5Scanner.open(context);
  scanner.setting(tree, 'numJoints');
  scanner.setting(tree, 'numMeshes');
  const joints = scanner.block(tree, 'joints', 'Joint', (row) => {
    const { name, parent } = scanner.joint(row, 'joints');
    return createNode(name, 'bone', {
      parent,
      ...scanner.transform(row),
      source: context.ref(row.path),
    });
  });
  const list = tree.list('meshes', 'Mesh[]');
  const blocks: MeshBlock[] = [];
  while (scanner.hasToken()) {
    scanner.expect('mesh');
    blocks.push(readMeshBlock(scanner, list.group('', 'Mesh')));
  }

  // The file has its joints in model space, and animations have them within their parents.
  const worlds = joints.map(composeMatrix);
  const nodes = joints.map((joint, index) => {
    const parentWorld = worlds[joint.parent] ?? identityMatrix();
    return { ...joint, ...decomposeMatrix(relativeTo(parentWorld, worlds[index])) };
  });
  const textures = new TextureSet(context);
  const config = await findCubeConfig(context, 'md5');
  // A shader's name means what an IQM material's does: the compiler copies it over.
  const named = blocks.map(({ name, shader, path }) => ({ name, material: shader, path }));
  const { materials, meshMaterials } = await namedMaterials(context, named, textures, { config });
  const meshes = blocks.flatMap((block, index) => {
    const name = block.name || baseName(block.shader) || `mesh ${index}`;
    const geometry = context.attempt(`the mesh "${name}"`, () =>
      bindGeometry(context, block, worlds),
    );
    const source = context.ref(block.path);
    return geometry
      ? [{ name, geometry, material: meshMaterials[index], node: -1, skin: 0, source }]
      : [];
  });
  const skins = [skinFromRestPose(nodes)];
  const parts = { nodes, skins, meshes, materials, textures: textures.list };
  const model = createModel(ID_TECH_CONVENTIONS, parts);
  if (config) await applyCubeConfig(context, config, model);
  return { version, model };
};

import { bakeTransformTracks, TRANSFORM_WIDTH, type LazyClip } from '../../asset/clip';
import { skinFromRestPose } from '../../asset/hierarchy';
import {
  createModel,
  createNode,
  type Geometry,
  type LazyModel,
  type MorphTarget,
} from '../../asset/model';
import { smoothNormals } from '../../asset/normals';
import { writeTransform, type Transform } from '../../asset/transforms';
import { checkBlockSize } from '../../binary/limits';
import type { DecodeContext } from '../format';
import { Y_UP } from '../shared/authoring';
import { Budget } from '../shared/budget';
import { WeightTable } from '../shared/weight-table';
import { gatherRows } from '../shared/welding';
import type { Action, FaceGroup, Model3dContent } from './model3d-content';
import { Model3dMaterials } from './model3d-materials';
import { cellSize, exposedFaces, voxelGeometry } from './model3d-voxels';

function poolRow({ pool }: Model3dContent, row: number): Float32Array {
  return pool.subarray(row * 4, row < 0 ? 0 : row * 4 + 4);
}

function transformOf(
  content: Model3dContent,
  { position, orientation = -1 }: { position: number; orientation?: number },
): Transform {
  const [x = 0, y = 0, z = 0] = poolRow(content, position);
  const [qx = 0, qy = 0, qz = 0, qw = 1] = poolRow(content, orientation);
  const { scale } = content;
  return {
    translation: [x * scale, y * scale, z * scale],
    rotation: [qx, qy, qz, qw],
    scale: [1, 1, 1],
  };
}

/** Each frame changes the one before, starting from the bind pose, which also stands at time 0. */
function createClip(context: DecodeContext, content: Model3dContent, action: Action): LazyClip {
  const { bones } = content;
  const startsLate = action.frames.at(0)?.milliseconds !== 0;
  const frames = startsLate ? [{ milliseconds: 0, changes: [] }, ...action.frames] : action.frames;
  const times = Float32Array.from(frames, ({ milliseconds }) => milliseconds / 1000);
  const load = () => {
    checkBlockSize(frames.length * bones.length * TRANSFORM_WIDTH * 4, 'the clip');
    return bakeTransformTracks([...bones.keys()], times, (frame, out) => {
      const bind = frame === 0 ? bones.map((pose, bone) => ({ ...pose, bone })) : [];
      for (const change of [...bind, ...frames[frame].changes]) {
        if (change.bone in bones)
          writeTransform(out, change.bone * TRANSFORM_WIDTH, transformOf(content, change));
      }
    });
  };
  const duration = Math.max(action.milliseconds / 1000, times[times.length - 1]);
  return { name: action.name || 'action', duration, source: context.ref(action.path), load };
}

function skinTable({ skins }: Model3dContent): WeightTable | undefined {
  if (skins.length === 0) return undefined;
  const table = new WeightTable(skins.length);
  skins.forEach((weights, skin) =>
    weights.forEach(({ bone, weight }) => table.add(skin, bone, weight)),
  );
  return table.normalize();
}

function faceGeometry(
  context: DecodeContext,
  content: Model3dContent,
  { surface, path }: FaceGroup,
  skins?: WeightTable,
): Geometry {
  const { pool, colors, uvs, scale } = content;
  const { positions, indices, positionRows, triangleRows } = surface.triangulate(pool, 'first', 4);
  const [uvRows, normalRows] = [surface.rowsOf(1), surface.rowsOf(2)];
  const normals = gatherRows(pool, normalRows, 3, 4);
  if (normalRows.includes(-1)) {
    const computed = smoothNormals(positions, indices);
    computed.forEach((value, i) => {
      if (normalRows[Math.floor(i / 3)] < 0) normals[i] = value;
    });
  }
  return {
    positions: positions.map((value) => value * scale),
    indices,
    normals,
    uvs: uvRows.some((row) => row >= 0) ? [gatherRows(uvs, uvRows, 2)] : [],
    colors: colors && gatherRows(colors, positionRows, 4),
    influences: skins?.influences(Int32Array.from(positionRows, (row) => content.poolSkins[row])),
    vertexSource: { array: context.ref(content.poolPath), rows: positionRows },
    triangleSource: { array: context.ref(path), rows: triangleRows },
  };
}

/** A parameter moves corners towards their maximum positions, which is what a morph does. */
function parameterTarget(
  content: Model3dContent,
  { surface }: FaceGroup,
  { positions }: Geometry,
  morph: number,
): MorphTarget {
  const rows = surface.rowsOf(3);
  const positionDeltas = gatherRows(content.pool, rows, 3, 4).map((value, i) =>
    rows[Math.floor(i / 3)] < 0 ? 0 : value * content.scale - positions[i],
  );
  return { morph, positionDeltas };
}

async function addFaces(
  context: DecodeContext,
  content: Model3dContent,
  model: LazyModel,
  materials: Model3dMaterials,
  skins?: WeightTable,
) {
  const morphs = new Map<string, number>();
  for (const group of content.faceGroups.values()) {
    const geometry = faceGeometry(context, content, group, skins);
    if (group.parameter !== '') {
      const morph =
        morphs.get(group.parameter) ?? model.morphs.push({ name: group.parameter, weight: 0 }) - 1;
      morphs.set(group.parameter, morph);
      geometry.morphTargets = [parameterTarget(content, group, geometry, morph)];
    }
    const material = await materials.indexOf(group.material);
    const name = group.material || content.name;
    model.meshes.push({
      name,
      geometry,
      material,
      node: -1,
      skin: skins && 0,
      source: context.ref(group.path),
    });
  }
}

async function addVoxels(
  context: DecodeContext,
  content: Model3dContent,
  model: LazyModel,
  materials: Model3dMaterials,
  skins?: WeightTable,
) {
  const { voxelBlocks, voxelTypes } = content;
  const edge = cellSize(voxelBlocks) * content.scale;
  const typeMaterials = voxelTypes.map(({ name }) => (content.materials.has(name) ? name : ''));
  const typeColors = Float32Array.from(voxelTypes.flatMap(({ color }) => color));
  const budget = new Budget('the faces of the voxels');
  for (const block of voxelBlocks) {
    for (const [materialName, faces] of exposedFaces(block, typeMaterials, budget)) {
      const { geometry, types } = voxelGeometry(block, faces.view(), edge, typeColors);
      geometry.influences = skins?.influences(types.map((type) => voxelTypes[type].skin));
      const name = materialName || block.name || 'voxels';
      const material = await materials.indexOf(materialName);
      model.meshes.push({
        name,
        geometry,
        material,
        node: -1,
        skin: skins && 0,
        source: context.ref(block.path),
      });
    }
  }
}

export async function buildModel(
  context: DecodeContext,
  content: Model3dContent,
): Promise<LazyModel> {
  if (!(content.scale > 0)) content.scale = 1;
  new Budget('the file').spendInstances(content.faceGroups.size + content.voxelBlocks.length);
  const bones = content.bones.map((bone) =>
    createNode(bone.name, 'bone', {
      parent: bone.parent,
      ...transformOf(content, bone),
      source: context.ref(bone.path),
    }),
  );
  const labels = content.labels.map((label) =>
    createNode(label.text, 'tag', {
      ...transformOf(content, label),
      source: context.ref(label.path),
    }),
  );
  const materials = new Model3dMaterials(context, content);
  const model = createModel(Y_UP, {
    nodes: [...bones, ...labels],
    skins: bones.length > 0 ? [skinFromRestPose(bones)] : [],
    materials: materials.list,
    textures: materials.textures.list,
    clips: content.actions.map((action) => createClip(context, content, action)),
  });
  const skins = skinTable(content);
  await addFaces(context, content, model, materials, skins);
  await addVoxels(context, content, model, materials, skins);
  // A library of materials has no faces to use them.
  for (const name of content.materials.keys()) await materials.indexOf(name);
  for (const { what, path } of content.undrawn) {
    context.report('info', 'not-drawn', `${what} is listed, but neither run nor drawn`, {
      field: path,
    });
  }
  return model;
}

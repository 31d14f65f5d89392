import type { Model as EngineModel } from '../asset/model/model';
import { posedPositions } from '../asset/pose/deform';
import type { Pose as EnginePose } from '../asset/pose/pose';
import type { Model, Pose } from './types';

/** A copy of the promised part of a model. The engine's own arrays may be views of the file. */
export function publicModel({ nodes, meshes, materials, textures }: EngineModel): Model {
  return {
    nodes: nodes.map(({ name, kind, parent }) => ({ name, kind, parent })),
    meshes: meshes.map(({ name, material, node, lod = 0, hidden = false, geometry }) => ({
      name,
      material,
      node,
      lod,
      hidden,
      positions: geometry.positions.slice(),
      normals: geometry.normals?.slice(),
      uvs: geometry.uvs.map((set) => set.slice()),
      indices: new Uint32Array(geometry.indices),
    })),
    materials: materials.map(({ name, baseColor, maps }) => ({
      name,
      baseColor: [...baseColor],
      textures: Object.fromEntries(
        Object.entries(maps).flatMap(([slot, map]) =>
          map ? [[slot, textures[map.texture].name]] : [],
        ),
      ),
    })),
  };
}

export function publicPose(pose: EnginePose): Pose {
  return {
    matrices: pose.worldMatrices.map((matrix) => matrix.slice()),
    positions: pose.model.meshes.map((mesh) => posedPositions(mesh, pose)),
  };
}

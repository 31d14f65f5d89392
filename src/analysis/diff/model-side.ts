import type { Material } from '../../asset/model/material';
import type { LazyModel, Mesh } from '../../asset/model/model';
import { meshStates, partName } from '../../asset/model/parts';
import { posedPositions } from '../../asset/pose/deform';
import { measuredMeshes } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import type { NodeRef } from '../../binary/tree/tree-node';
import { squaredDistance } from './nearest-point';

export interface Surface {
  name: string;
  mesh: Mesh;
  material: Material;
  shown: boolean;
}

export function siteOf({ source }: { source?: NodeRef }) {
  return source && { file: source.file, field: source.path };
}

/** One of two compared models, seen in the viewer's axes and in the unit of the first. */
export class ModelSide {
  readonly pose: Pose;
  /** The meshes of the finest level of detail. */
  readonly surfaces: Surface[];

  constructor(
    readonly model: LazyModel,
    private readonly scale: number,
  ) {
    this.pose = new Pose(model);
    const measured = new Set(measuredMeshes(model));
    this.surfaces = meshStates(model, { lod: 0, visibility: {} }).flatMap((state, index) => {
      const mesh = model.meshes[index];
      if (!(measured.has(mesh) || state.drawn) || mesh.geometry.indices.length === 0) return [];
      const name = mesh.name || partName(model, { kind: 'mesh', index });
      const shown = state.shown && this.pose.meshVisible[index] === 1;
      return [{ name, mesh, material: model.materials[state.material], shown }];
    });
  }

  positions({ mesh }: Surface): Float32Array {
    return this.scaled(posedPositions(mesh, this.pose));
  }

  origins(nodes: number[]): Float32Array {
    const points = new Float32Array(nodes.length * 3);
    nodes.forEach((node, i) => points.set(this.pose.worldMatrices[node].subarray(12, 15), i * 3));
    return this.scaled(points);
  }

  private scaled(points: Float32Array): Float32Array {
    for (let i = 0; i < points.length; i++) points[i] *= this.scale;
    return points;
  }
}

/** How many of `count` distances exceed `allowed`, and the largest of those. */
export function tallyMoves(count: number, distance: (index: number) => number, allowed: number) {
  let [moved, max] = [0, 0];
  for (let index = 0; index < count; index++) {
    const move = distance(index);
    if (move <= allowed) continue;
    moved++;
    max = Math.max(max, move);
  }
  return { count, moved, max };
}

export function movesInOrder(a: Float32Array, b: Float32Array, allowed: number) {
  return tallyMoves(a.length / 3, (i) => Math.sqrt(squaredDistance(a, i * 3, b, i * 3)), allowed);
}

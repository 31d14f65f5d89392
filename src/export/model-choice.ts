import type { Model } from '../asset/model/model';
import { meshStates, type Look } from '../asset/model/parts';
import { measuredMeshes } from '../asset/pose/measure';
import { Pose, type ControlValues } from '../asset/pose/pose';

/** Which surfaces to export. With nothing set, it is the model as it first shows. */
export interface SurfaceChoice extends Partial<Look> {
  controls?: ControlValues;
  /** Includes the surfaces that are hidden. */
  hidden?: boolean;
}

export function lookOf({ variant, lod = 0, visibility = {} }: SurfaceChoice): Look {
  return { variant, lod, visibility };
}

/** The indices of the meshes to write. */
export function chooseMeshes(model: Model, choice: SurfaceChoice): number[] {
  const look = lookOf(choice);
  const { meshVisible } = new Pose(model).update([], choice.controls);
  const extra = new Set(choice.hidden ? measuredMeshes(model, look.lod) : []);
  return meshStates(model, look).flatMap(({ drawn }, index) => {
    const mesh = model.meshes[index];
    const isWanted = (drawn && meshVisible[index] === 1) || extra.has(mesh);
    return isWanted && mesh.geometry.indices.length > 0 ? [index] : [];
  });
}

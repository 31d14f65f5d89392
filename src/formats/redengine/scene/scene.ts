import {
  createModel,
  createNode,
  type Conventions,
  type SceneNode,
} from '../../../asset/model/model';
import { Budget } from '../../shared/budget';
import type { Depot } from '../depot';
import { MaterialList } from '../materials/material-list';
import { MESH_CLASSES, readMeshResource, type MeshResource } from '../mesh/mesh-resource';
import type { Resource } from '../property';

const CONVENTIONS: Conventions = {
  up: '+z',
  forward: '+y',
  handedness: 'right',
  winding: 'clockwise',
  uvOrigin: 'bottom',
  metresPerUnit: 1,
  linearColors: true,
};

/** The model being built, and what all that is placed in it shares. */
export class Scene {
  readonly model = createModel(CONVENTIONS);
  readonly budget = new Budget('the scene');
  readonly materials: MaterialList;
  private readonly meshes = new Map<string, MeshResource>();

  constructor(readonly depot: Depot) {
    this.materials = new MaterialList(depot, this.model);
  }

  addNode(name: string, kind: SceneNode['kind'], placement: Partial<SceneNode>): number {
    this.budget.spendInstances();
    return this.model.nodes.push(createNode(name, kind, placement)) - 1;
  }

  async loadMesh(resource: Resource | undefined): Promise<MeshResource | undefined> {
    const root = await this.depot.load(resource, ...MESH_CLASSES);
    if (!root) return undefined;
    const mesh = this.meshes.get(root.id) ?? (await readMeshResource(this, root));
    this.meshes.set(root.id, mesh);
    return mesh;
  }
}

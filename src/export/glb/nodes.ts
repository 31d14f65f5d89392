import { mat4 } from 'gl-matrix';
import { parentsFirst } from '../../asset/model/hierarchy';
import type { SceneNode } from '../../asset/model/model';
import { composeMatrix, decomposeMatrix, type Transform } from '../../asset/model/transforms';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import type { Pose } from '../../asset/pose/pose';
import { addedNodeName } from './added-nodes';
import { AxisChange } from './axes';
import { unlessEmpty, type Def } from './document';
import { unitRotations } from './keys';
import { isSheared, splitShear } from './shear';

export const IDENTITY: Transform = {
  translation: [0, 0, 0],
  rotation: [0, 0, 0, 1],
  scale: [1, 1, 1],
};

export interface NodeDef extends Def {
  name: string;
  children: number[];
}

function transformMembers(transform: Transform): Def {
  const keys = ['translation', 'rotation', 'scale'] as const;
  const changed = keys.filter((key) => transform[key].some((v, i) => v !== IDENTITY[key][i]));
  return Object.fromEntries(changed.map((key) => [key, transform[key]]));
}

/** Such a node holds a file's axes or unit, and means nothing to the person who made the model. */
export function isScaffolding({ name, kind }: SceneNode): boolean {
  return kind === 'part' || (kind === 'node' && name === '');
}

/**
 * The model's nodes, at the same indices, in glTF's axes and in metres. The change is worked into
 * every node, since editors handle a scaled or mirrored root badly.
 */
export class NodeTable {
  readonly defs: NodeDef[];
  /** For each node, the change from its own space to that of its glTF node. */
  readonly spaces: AxisChange[] = [];
  /** Each glTF node's transform at rest. */
  readonly transforms: Transform[] = [];
  /** glTF nodes cannot shear, so a node that does so at rest has an added parent for half of it. */
  readonly shearParents = new Map<number, number>();
  private readonly roots: number[] = [];

  constructor(
    private readonly rest: Pose,
    animated: ReadonlySet<number>,
    rootName: string,
  ) {
    const { nodes, conventions } = rest.model;
    this.defs = nodes.map(({ name, kind, parent }, index) => ({
      name: name || (parent < 0 ? rootName : `${kind} ${index}`),
      children: [],
      extras: kind === 'tag' || kind === 'part' ? { kind } : undefined,
    }));
    const metres = AxisChange.scaling(conventions.metresPerUnit);
    for (const index of parentsFirst(nodes)) {
      const canFold = isScaffolding(nodes[index]) && !animated.has(index);
      this.place(index, this.spaces[nodes[index].parent] ?? metres, canFold);
    }
  }

  /** Adds a node with no transform below `parent`, or to the scene if that is -1. */
  add(name: string, parent: number): number {
    const index = this.defs.push({ name, children: [] }) - 1;
    this.childrenOf(parent).push(index);
    return index;
  }

  /** The matrix at rest from one of the model's nodes to its parent in the model. */
  localMatrix(index: number): Float32Array {
    const matrix = composeMatrix(this.transforms[index]);
    const holder = this.shearParents.get(index);
    if (holder !== undefined) mat4.multiply(matrix, composeMatrix(this.transforms[holder]), matrix);
    return matrix;
  }

  members(): Def {
    const nodes = this.defs.map((def) => ({ ...def, children: unlessEmpty(def.children) }));
    return { scene: 0, scenes: [{ nodes: this.roots }], nodes };
  }

  private childrenOf(parent: number): number[] {
    return parent < 0 ? this.roots : this.defs[parent].children;
  }

  private place(index: number, space: AxisChange, canFold: boolean): void {
    const { parent, restMatrix } = this.rest.model.nodes[index];
    let stored = restMatrix ? decomposeMatrix(restMatrix) : this.rest.transformOf(index);
    let holder = parent;
    if (restMatrix && isSheared(restMatrix)) {
      const { outer, inner } = splitShear(restMatrix);
      holder = this.add(addedNodeName(this.defs[index].name, 'shear'), parent);
      this.shearParents.set(index, holder);
      this.setTransform(holder, outer, space);
      stored = inner;
    }
    const folded = canFold && !restMatrix ? space.after(composeMatrix(stored)) : undefined;
    this.setTransform(
      index,
      folded ? { ...IDENTITY, translation: stored.translation } : stored,
      space,
    );
    this.spaces[index] = folded ?? space;
    this.childrenOf(holder).push(index);
  }

  private setTransform(index: number, stored: Transform, space: AxisChange): void {
    this.spaces[index] = space;
    this.transforms[index] = {
      translation: [...space.points(stored.translation)] as Vec3,
      rotation: [...unitRotations(space.rotations(stored.rotation))] as Quat,
      scale: [...space.scales(stored.scale)] as Vec3,
    };
    Object.assign(this.defs[index], transformMembers(this.transforms[index]));
  }
}

import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { withoutBadNumbers } from '../../asset/finish/repair';
import { parentsFirst } from '../../asset/model/hierarchy';
import type { Model, Skin } from '../../asset/model/model';
import { identityMatrix } from '../../asset/model/transforms';
import { addedNodeName } from './added-nodes';
import type { AxisChange } from './axes';
import type { GltfDocument } from './document';
import { isScaffolding, type NodeTable } from './nodes';
import { identity } from './rigid-fit';

interface Joint {
  node: number;
  inverseBind: ReadonlyMat4;
}

const inverseOf = (matrix: ReadonlyMat4) => mat4.invert(identity(), matrix) ?? identity();

/** Editors make a bone only of a joint, so bones that move no vertex join the nearest skin too. */
export class SkinWriter {
  private readonly skins: Joint[][] = [];
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly document: GltfDocument,
    private readonly model: Model,
    private readonly nodes: NodeTable,
  ) {}

  /** The glTF skin for vertices that have been taken through `space`. */
  skinFor(skin: number, space: AxisChange): number {
    const key = `${skin} ${space.matrix().join()}`;
    const index =
      this.indices.get(key) ?? this.skins.push(this.jointsOf(this.model.skins[skin], space)) - 1;
    this.indices.set(key, index);
    return index;
  }

  /** Writes the skins, once all meshes have asked for theirs. */
  finish(): void {
    this.addLooseBones();
    for (const joints of this.skins) {
      const matrices = new Float32Array(joints.length * 16);
      joints.forEach(({ inverseBind }, joint) => {
        matrices.set(inverseBind, joint * 16);
        // glTF wants the last row exact.
        for (const at of [3, 7, 11, 15]) matrices[joint * 16 + at] = Number(at === 15);
      });
      this.document.add('skins', {
        joints: joints.map(({ node }) => node),
        inverseBindMatrices: this.document.accessor(withoutBadNumbers(matrices), 16),
      });
    }
  }

  private jointsOf({ joints, inverseBind }: Skin, space: AxisChange): Joint[] {
    const { nodes } = this;
    const toStored = inverseOf(space.matrix());
    const seen = new Set<number>();
    return joints.map((node, joint) => {
      const stored = inverseBind?.subarray(joint * 16, joint * 16 + 16) ?? identityMatrix();
      const matrix = mat4.multiply(identity(), nodes.spaces[node].matrix(), stored);
      // A child stands in for a repeated joint, which glTF forbids, and for a root, which is no bone.
      const needsStandIn = seen.has(node) || isScaffolding(this.model.nodes[node]);
      const unique = needsStandIn
        ? nodes.add(addedNodeName(nodes.defs[node].name, 'joint'), node)
        : node;
      seen.add(node);
      return { node: unique, inverseBind: mat4.multiply(matrix, matrix, toStored) };
    });
  }

  private addLooseBones(): void {
    const { nodes } = this.model;
    const bound = new Map<number, { skin: number; matrix: ReadonlyMat4 }>();
    this.skins.forEach((joints, skin) => {
      for (const { node, inverseBind } of joints) {
        if (!bound.has(node)) bound.set(node, { skin, matrix: inverseOf(inverseBind) });
      }
    });
    for (const node of parentsFirst(nodes)) {
      if (bound.has(node)) continue;
      const { skin = 0, matrix: outer = identity() } = bound.get(nodes[node].parent) ?? {};
      const matrix = mat4.multiply(identity(), outer, this.nodes.localMatrix(node));
      bound.set(node, { skin, matrix });
      if (nodes[node].kind !== 'bone') continue;
      (this.skins[skin] ??= []).push({ node, inverseBind: inverseOf(matrix) });
    }
  }
}

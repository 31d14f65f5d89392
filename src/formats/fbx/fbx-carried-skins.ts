import { mat4 } from 'gl-matrix';
import type { Track } from '../../asset/model/clip';
import { parentsFirst } from '../../asset/model/hierarchy';
import { createNode, type SceneNode, type Skin } from '../../asset/model/model';
import { composeMatrix, decomposeMatrix } from '../../asset/model/transforms';
import type { Vec3 } from '../../asset/model/vectors';
import type { Budget } from '../shared/budget';

/**
 * Maya moves a skinned mesh by its bones, and then by as much as its own node has moved since it
 * was bound. Here joints alone place a skin, so such a mesh gets a copy of its bones below its node.
 */
export class CarriedSkins {
  private readonly copies = new Map<number, number[]>();

  constructor(
    private readonly nodes: SceneNode[],
    private readonly budget: Budget,
  ) {}

  /** `boundAt` is where the node `carrier` was when `skin` was bound. */
  carry(skin: Skin, carrier: number, boundAt: Float32Array): void {
    const { nodes, copies } = this;
    const needed = new Set(skin.joints);
    for (const node of needed) if (nodes[node].parent >= 0) needed.add(nodes[node].parent);
    this.budget.spendInstances(needed.size);
    this.budget.spendNumbers(nodes.length * 16);

    const copyOf = new Map([[-1, this.addInverse(boundAt, carrier)]]);
    for (const index of parentsFirst(nodes).filter((node) => needed.has(node))) {
      const original = nodes[index];
      const name = `${original.name} (${nodes[carrier].name})`;
      const parent = copyOf.get(original.parent) ?? -1;
      const copy = nodes.push({ ...original, name, kind: 'node', parent }) - 1;
      copyOf.set(index, copy);
      if (copies.has(index)) copies.get(index)?.push(copy);
      else copies.set(index, [copy]);
    }
    skin.joints = skin.joints.map((node) => copyOf.get(node) ?? node);
  }

  /** Transform tracks, each followed by the same for the copies of its node. */
  withCopies(tracks: Track[]): Track[] {
    return tracks.flatMap((track) => [
      track,
      ...(this.copies.get(track.index) ?? []).map((index) => ({ ...track, index })),
    ]);
  }

  /** An inverse transform scales after it rotates, which takes two nodes. Returns the inner one. */
  private addInverse(matrix: Float32Array, parent: number): number {
    const { nodes } = this;
    const { name } = nodes[parent];
    const transform = decomposeMatrix(matrix);
    const scale = transform.scale.map((value) => 1 / (value || 1)) as Vec3;
    const outer = nodes.push(createNode(`${name} (bind scale)`, 'node', { parent, scale })) - 1;
    const rigid = composeMatrix({ ...transform, scale: [1, 1, 1] });
    mat4.invert(rigid, rigid);
    const inner = createNode(`${name} (bind)`, 'node', {
      parent: outer,
      ...decomposeMatrix(rigid),
    });
    return nodes.push(inner) - 1;
  }
}

import { checkNesting } from '../limits';
import { NodeRows, type TreeNode } from './tree-node';
import { fieldPath } from './tree-path';

/** Up to this many children, counting names is faster than building a map. */
const FEW_CHILDREN = 12;

function countNamed(nodes: TreeNode[], name: string): number {
  let count = 0;
  for (let i = 0; i < nodes.length; i++) if (nodes[i].name === name) count++;
  return count;
}

/**
 * A node of the property tree that is still being filled. It is in the tree from the start, so a
 * decoder that fails half-way leaves behind all that it had read. Its bytes grow to span its
 * children's.
 */
export class TreeGroup {
  private readonly children: TreeNode[] = [];
  private nameCounts?: Map<string, number>;
  private readonly depth: number;

  private constructor(
    readonly node: TreeNode,
    readonly path: string,
    isList: boolean,
    private readonly parent?: TreeGroup,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    checkNesting(this.depth);
    if (isList) node.rows = new NodeRows(this.children);
    else node.fields = this.children;
  }

  static root(name: string, type = 'file'): TreeGroup {
    return new TreeGroup({ name, type }, '', false);
  }

  /** Adds a finished node and returns its path. In a list, the node is named by its index. */
  add(node: TreeNode): string {
    const index = this.children.push(node) - 1;
    if (node.offset !== undefined) this.cover(node.offset, node.length ?? 0);
    if (this.node.rows) {
      node.name = String(index);
      return `${this.path}[${index}]`;
    }
    return fieldPath(this.path, node.name, this.occurrenceOf(node.name));
  }

  /** Adds a record whose fields follow. */
  group(name: string, type = 'record'): TreeGroup {
    return this.open({ name, type }, false);
  }

  /** Adds an array whose rows follow. */
  list(name: string, type = 'list'): TreeGroup {
    return this.open({ name, type }, true);
  }

  /** A record for a row of this list that is made only when it is needed. It is not added. */
  row(index: number, type: string): TreeGroup {
    return new TreeGroup({ name: String(index), type }, `${this.path}[${index}]`, false);
  }

  /** Adds packed data at `offset`. The offsets of all that follows in it count in `bytes`. */
  unpacked(name: string, type: string, offset: number, length: number, bytes: Uint8Array) {
    return this.open({ name, type, offset, length, unpacked: () => bytes }, false);
  }

  /** Widens this node and its ancestors to include the given bytes. */
  cover(offset: number, length: number): void {
    const { node } = this;
    if (node.unpacked || length <= 0) return;
    const start = Math.min(node.offset ?? offset, offset);
    const end = Math.max((node.offset ?? offset) + (node.length ?? 0), offset + length);
    node.offset = start;
    node.length = end - start;
    this.parent?.cover(offset, length);
  }

  /** How many children have the name of the one just added. */
  private occurrenceOf(name: string): number {
    const { children } = this;
    if (children.length <= FEW_CHILDREN) return countNamed(children, name);
    const counts = (this.nameCounts ??= new Map<string, number>());
    const count = (counts.get(name) ?? countNamed(children.slice(0, FEW_CHILDREN), name)) + 1;
    counts.set(name, count);
    return count;
  }

  private open(node: TreeNode, isList: boolean): TreeGroup {
    return new TreeGroup(node, this.add(node), isList, this);
  }
}

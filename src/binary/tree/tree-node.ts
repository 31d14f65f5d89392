import type { Codec } from '../struct/codec';

export type FieldValue = number | string | boolean | number[];

/** Where a value leads: to a byte, to another node of the same file, or to another file. */
export type FieldLink = { offset: number } | { path: string } | { file: string };

/** What a node shows. All of it is plain data. */
export interface FieldDisplay {
  value?: FieldValue;
  /** The value in words: an enum's name, the flags that are set, or a record's own name. */
  meaning?: string;
  /** Red, green, blue and alpha from 0 to 1, in sRGB, for a swatch. */
  color?: number[];
  /** Lays a list of numbers out as a matrix with this many values in each line. */
  lineLength?: number;
  link?: FieldLink;
  /** Set when a checksum covers its bytes, so that an edit would spoil the file. */
  isChecksummed?: boolean;
}

/** The elements of an array. They are made only when someone looks. */
export interface Rows {
  count: number;
  at(index: number): TreeNode;
  /** Set when the rows lie back to back and have one size. */
  stride?: number;
  /** Set when the rows' offsets ascend, so that a byte's row can be found by bisection. */
  ordered?: boolean;
  /** Set for mere numbers (vertices, keys, texels), which summaries may shorten. */
  bulk?: boolean;
}

/** One node of a file's property tree. It has a value, fields or rows. */
export interface TreeNode extends FieldDisplay {
  name: string;
  type: string;
  /** The bytes of the node. They span those of all its children. */
  offset?: number;
  length?: number;
  /** Set on the node at which reading failed. */
  fault?: boolean;
  fields?: TreeNode[] | (() => TreeNode[]);
  rows?: Rows;
  /** Set on packed data: the offsets of all descendants count in these bytes. */
  unpacked?: () => Uint8Array;
  /** The description that read it, through which it is edited. */
  field?: Codec<unknown>;
  /** Set when no offset or size in the file depends on the length of what lies below it. */
  isResizable?: boolean;
}

/** A node of a particular file. Parts of an asset use it to say where they came from. */
export interface NodeRef {
  file: string;
  path: string;
}

export function fieldsOf(node: TreeNode): TreeNode[] {
  if (typeof node.fields === 'function') node.fields = node.fields();
  return node.fields ?? [];
}

export function childCount(node: TreeNode): number {
  return node.rows ? node.rows.count : fieldsOf(node).length;
}

export function childAt(node: TreeNode, index: number): TreeNode {
  return node.rows ? node.rows.at(index) : fieldsOf(node)[index];
}

/** Rows that already exist as nodes, to which more may yet be added. */
export class NodeRows implements Rows {
  constructor(private readonly nodes: TreeNode[]) {}

  get count(): number {
    return this.nodes.length;
  }

  at(index: number): TreeNode {
    return this.nodes[index];
  }
}

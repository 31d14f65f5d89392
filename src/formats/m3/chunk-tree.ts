import { arrayType, previewBytes, strideRows } from '../../binary/struct/composites';
import type { Field } from '../../binary/struct/field';
import { decodeUpToNul } from '../../binary/struct/strings';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { TreeNode } from '../../binary/tree/tree-node';
import type { Container } from './container';
import { RECORD_TYPES, VALUE_TYPES } from './layout/chunk-types';
import type { ChunkReference } from './layout/fields';

/**
 * Shows every chunk in the property tree. The lists of the model stand at the top under their
 * names; the rest are rows of `chunks`, numbered as references number them.
 */
export class ChunkTree {
  constructor(
    private readonly container: Container,
    private readonly tree: TreeGroup,
  ) {}

  /** `element` regroups a chunk of plain numbers: bytes as vertices, indices as triangles. */
  name(name: string, { count, entry }: ChunkReference, element?: Field<unknown>): void {
    const { container } = this;
    if (count === 0 || entry >= container.chunkCount || container.names.has(entry)) return;
    const node = this.describe(entry, element);
    node.name = name;
    container.names.set(entry, this.tree.add(node));
  }

  addUnnamedChunks(): void {
    const { chunkCount, names, cursor } = this.container;
    const at = (entry: number): TreeNode => {
      const path = names.get(entry);
      // The first entry stands for the header.
      if (path === undefined && entry > 0) return this.describe(entry);
      const meaning = path ?? 'header';
      const type = this.container.tagOf(entry);
      return { name: String(entry), type, meaning, link: { path: meaning } };
    };
    const type = `chunk[${chunkCount}]`;
    const rows = { count: chunkCount, at };
    this.tree.add({ name: 'chunks', type, offset: 0, length: cursor.end, rows });
  }

  private describe(entry: number, regrouped?: Field<unknown>): TreeNode {
    const { container } = this;
    const { cursor, isBeta } = container;
    const tag = container.tagOf(entry);
    const version = container.versionOf(entry);
    const count = container.countOf(entry);
    const offset = Math.min(container.offsetOf(entry), cursor.end);
    const node: TreeNode = { name: String(entry), type: arrayType(tag, count), offset };
    const span = (length: number) => {
      node.length = Math.max(0, Math.min(length, cursor.end - offset));
      if (length > node.length) node.fault = true;
    };
    const bytesOf = (length: number) => {
      span(length);
      return cursor.bytes.subarray(offset, offset + (node.length ?? 0));
    };

    const records = RECORD_TYPES.get(tag);
    const element = records?.versions.includes(version)
      ? records.layout({ version, isBeta }).field
      : VALUE_TYPES.get(tag);
    if (element) {
      const row = regrouped ?? element;
      const rowCount = Math.floor((count * element.size) / row.size);
      span(rowCount * row.size);
      node.rows = strideRows(row, rowCount, cursor.fork(offset), !records);
      if (records) node.meaning = `version ${version}`;
      if (regrouped) node.type = arrayType(row.type, rowCount);
    } else if (tag === 'CHAR') {
      node.value = decodeUpToNul(bytesOf(count));
    } else {
      // Without a layout, the size is the distance to the next chunk.
      const next = entry + 1 < container.chunkCount ? container.offsetOf(entry + 1) : offset;
      node.meaning = `version ${version}, layout unknown: ${previewBytes(bytesOf(next - offset))}`;
    }
    return node;
  }
}

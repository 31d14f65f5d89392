import {
  childAt,
  childCount,
  fieldsOf,
  type FieldDisplay,
  type FieldLink,
  type FieldValue,
  type NodeRef,
  type TreeNode,
} from '../../binary/tree/tree-node';
import { childPath, followPath, idToRef, refToId } from '../../binary/tree/tree-path';
import type { Hierarchy } from '../../display/outline';
import type { OpenAsset } from '../open-asset';

/** A row shows at most this much of a text. Copying gives all of it. */
const MAX_SHOWN_TEXT_LENGTH = 1000;

const MAX_PREVIEW_FIELDS = 6;
const MAX_PREVIEW_TEXT_LENGTH = 40;

export interface FieldRow extends FieldDisplay {
  ref: NodeRef;
  name: string;
  type: string;
  offset?: number;
  length?: number;
  fault?: boolean;
  /** Set on arrays. */
  rowCount?: number;
  /** The first values of a record that has none of its own. */
  preview?: string;
  expandable?: boolean;
}

export interface PlacedNode {
  node: TreeNode;
  ref: NodeRef;
}

export function childOf({ node, ref }: PlacedNode, index: number): PlacedNode {
  return {
    node: childAt(node, index),
    ref: { file: ref.file, path: childPath(node, ref.path, index) },
  };
}

export function rootsOf({ session }: OpenAsset): PlacedNode[] {
  return [...session.trees].map(([file, node]) => ({ node, ref: { file, path: '' } }));
}

/** The opened file's fields, followed by a row for each companion that has any. */
export function fieldHierarchy(opened: OpenAsset): Hierarchy<PlacedNode> {
  const [main, ...others] = rootsOf(opened);
  const companions = others.filter(({ node }) => childCount(node) > 0);
  const ownCount = childCount(main.node);
  return {
    root: main,
    id: ({ ref }) => refToId(ref),
    count: (item) => childCount(item.node) + (item === main ? companions.length : 0),
    child: (item, index) =>
      item === main && index >= ownCount ? companions[index - ownCount] : childOf(item, index),
    trail(id) {
      const { file, path } = idToRef(id);
      const companion = companions.findIndex(({ ref }) => ref.file === file);
      if (companion < 0 && file !== main.ref.file) return undefined;
      const steps = followPath(companion < 0 ? main.node : companions[companion].node, path);
      if (steps.at(-1)?.path !== path) return undefined;
      const trail = steps.slice(1).map(({ index }) => index);
      return companion < 0 ? trail : [ownCount + companion, ...trail];
    },
  };
}

/** A link to a file leads to what the decoder found under that name, if anything. */
function resolveLink({ asset }: OpenAsset, link?: FieldLink): FieldLink | undefined {
  if (!link || !('file' in link)) return link;
  const wanted = link.file.toLowerCase();
  const file = asset.references.find(
    ({ name, path }) => path && name.toLowerCase() === wanted,
  )?.path;
  return file ? { file } : undefined;
}

function briefly(value: FieldValue): string {
  if (Array.isArray(value))
    return `(${value.slice(0, 4).map(briefly).join(', ')}${value.length > 4 ? ', …' : ''})`;
  if (typeof value !== 'number') return String(value).slice(0, MAX_PREVIEW_TEXT_LENGTH);
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));
}

/** Packed data is left alone, since listing its fields would unpack it. */
function previewOf(node: TreeNode): string | undefined {
  if (node.rows || node.unpacked) return undefined;
  const values = fieldsOf(node)
    .slice(0, MAX_PREVIEW_FIELDS)
    .flatMap(({ name, value, meaning }) => {
      const shown = value ?? meaning;
      return shown === undefined || shown === '' ? [] : `${name} ${briefly(shown)}`;
    });
  return values.join(' · ') || undefined;
}

export function describeNode(opened: OpenAsset, { node, ref }: PlacedNode): FieldRow {
  const { name, type, value, meaning, color, lineLength, offset, length, fault } = node;
  const isLong = typeof value === 'string' && value.length > MAX_SHOWN_TEXT_LENGTH;
  return {
    ref,
    name,
    type,
    value: isLong ? `${value.slice(0, MAX_SHOWN_TEXT_LENGTH)}…` : value,
    meaning,
    color,
    lineLength,
    link: resolveLink(opened, node.link),
    offset,
    length,
    fault,
    rowCount: node.rows?.count,
    preview: value === undefined && !meaning ? previewOf(node) : undefined,
  };
}

import { treeToJson } from '../../../binary/tree/tree-json';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { refToId } from '../../../binary/tree/tree-path';
import { flatHierarchy, outlineSource, type OutlineSource } from '../../../display/outline';
import type { OpenAsset } from '../../open-asset';
import { spaceAround, trailTo } from '../byte-spaces';
import {
  describeNode,
  fieldHierarchy,
  rootsOf,
  type FieldRow,
  type PlacedNode,
} from '../field-outline';
import { searchFields } from '../field-search';

/** Larger subtrees are copied with their bulk arrays shortened. */
const MAX_BYTES_COPIED_IN_FULL = 2 ** 20;

export function place(opened: OpenAsset, ref: NodeRef): PlacedNode {
  const trail = trailTo(opened, ref);
  const { node, path } = trail[trail.length - 1];
  return { node, ref: { file: ref.file, path } };
}

export function fieldAnswers(opened: OpenAsset) {
  let fieldSource: { query: string; source: OutlineSource<FieldRow> } | undefined;

  function fields(query: string): OutlineSource<FieldRow> {
    if (fieldSource?.query !== query) {
      const hierarchy =
        query.trim() === ''
          ? fieldHierarchy(opened)
          : flatHierarchy(searchFields(rootsOf(opened), query), ({ ref }) => refToId(ref));
      const source = outlineSource(hierarchy, (item) => describeNode(opened, item));
      fieldSource = { query, source };
    }
    return fieldSource.source;
  }

  return {
    fieldRows(query: string, expanded: string[], start: number, count: number) {
      return fields(query).rows(expanded, start, count);
    },

    revealField(query: string, expanded: string[], id: string) {
      return fields(query).reveal(expanded, id);
    },

    /** The node at `ref`, or the nearest above it, and the bytes in which its offset counts. */
    field(ref: NodeRef) {
      const placed = place(opened, ref);
      return { ...describeNode(opened, placed), space: spaceAround(opened, placed.ref) };
    },

    fieldValue(ref: NodeRef) {
      const { value, meaning } = place(opened, ref).node;
      return value ?? meaning ?? '';
    },

    fieldJson(ref: NodeRef): string {
      const { node } = place(opened, ref);
      const isFull = (node.length ?? 0) <= MAX_BYTES_COPIED_IN_FULL;
      return JSON.stringify(treeToJson(node, isFull), null, 2);
    },
  };
}

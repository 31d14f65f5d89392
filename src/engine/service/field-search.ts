import { childCount, type TreeNode } from '../../binary/tree/tree-node';
import { childOf, type PlacedNode } from './field-outline';

const MAX_MATCHES = 1000;
/** Keeps a search of an enormous tree to about a second. */
const MAX_VISITS = 1_000_000;

function matches({ name, value, meaning }: TreeNode, query: string, isRow: boolean): boolean {
  return [isRow ? undefined : name, value, meaning].some((text) =>
    text?.toString().toLowerCase().includes(query),
  );
}

/** The nodes whose name or value has the query, in tree order. Bulk numbers are not searched. */
export function searchFields(roots: PlacedNode[], query: string): PlacedNode[] {
  const wanted = query.trim().toLowerCase();
  const found: PlacedNode[] = [];
  let visits = 0;
  const visit = (item: PlacedNode) => {
    if (item.node.rows?.bulk) return;
    const count = childCount(item.node);
    for (let i = 0; i < count && found.length < MAX_MATCHES && visits++ < MAX_VISITS; i++) {
      const child = childOf(item, i);
      if (matches(child.node, wanted, item.node.rows !== undefined)) found.push(child);
      visit(child);
    }
  };
  roots.forEach(visit);
  return found;
}

/** A tree whose nodes are made on demand and named by ids. */
export interface Hierarchy<N> {
  /** Not shown itself: its children are the top rows. */
  root: N;
  id(node: N): string;
  count(node: N): number;
  child(node: N, index: number): N;
  /** The child positions that lead from the root to the node, if it exists. */
  trail(id: string): number[] | undefined;
}

export interface OutlinePlace {
  depth: number;
  expanded: boolean;
  /** The row's position among its siblings, from 0, and their number. */
  position: number;
  siblings: number;
  /** The row of its parent, or -1. */
  parentRow: number;
}

/** Some consecutive rows of a long list. */
export interface RowWindow<R> {
  total: number;
  start: number;
  rows: R[];
}

interface Branch<N> {
  node: N;
  count: number;
  /** The rows below it. */
  size: number;
  /** Its expanded children, in order. */
  open: Map<number, Branch<N>>;
}

/**
 * The rows of a partly expanded tree. Its cost depends on how many nodes are expanded and not on
 * how many rows they have, so an array of a million elements is as cheap as one of ten.
 */
export class Outline<N> {
  private readonly top: Branch<N>;

  constructor(
    private readonly hierarchy: Hierarchy<N>,
    expanded: readonly string[],
  ) {
    this.top = this.branchOf(hierarchy.root);
    const trails = expanded.map((id) => hierarchy.trail(id) ?? []).filter(({ length }) => length);
    trails.sort((a, b) => a.length - b.length || a[a.length - 1] - b[b.length - 1]);
    for (const trail of trails) this.expand(trail);
  }

  get size(): number {
    return this.top.size;
  }

  /** The row of a node, or -1 if it is hidden or does not exist. */
  rowOf(id: string): number {
    let branch: Branch<N> | undefined = this.top;
    let row = -1;
    for (const index of this.hierarchy.trail(id) ?? []) {
      if (!branch) return -1;
      row += 1 + index;
      for (const [other, { size }] of branch.open) if (other < index) row += size;
      branch = branch.open.get(index);
    }
    return row;
  }

  window<R>(start: number, count: number, describe: (node: N) => R): RowWindow<R & OutlinePlace> {
    const length = Math.max(0, Math.min(count, this.size - start));
    const rows = Array.from({ length }, (_, i) => {
      const { node, ...place } = this.locate(start + i);
      return { ...describe(node), ...place };
    });
    return { total: this.size, start, rows };
  }

  private locate(row: number): OutlinePlace & { node: N } {
    let branch = this.top;
    let parentRow = -1;
    for (let depth = 0; ; depth++) {
      let position = row - parentRow - 1;
      let inner: Branch<N> | undefined;
      for (const [index, child] of branch.open) {
        if (position <= index) break;
        if (position <= index + child.size) {
          inner = child;
          parentRow = row - (position - index);
          break;
        }
        position -= child.size;
      }
      if (!inner) {
        const node = this.hierarchy.child(branch.node, position);
        const expanded = branch.open.has(position);
        return { node, depth, expanded, position, siblings: branch.count, parentRow };
      }
      branch = inner;
    }
  }

  private branchOf(node: N): Branch<N> {
    const count = this.hierarchy.count(node);
    return { node, count, size: count, open: new Map() };
  }

  private expand(trail: number[]): void {
    const ancestors = [this.top];
    for (const index of trail.slice(0, -1)) {
      const next = ancestors[ancestors.length - 1].open.get(index);
      if (!next) return;
      ancestors.push(next);
    }
    const parent = ancestors[ancestors.length - 1];
    const index = trail[trail.length - 1];
    if (parent.open.has(index)) return;
    const branch = this.branchOf(this.hierarchy.child(parent.node, index));
    parent.open.set(index, branch);
    for (const ancestor of ancestors) ancestor.size += branch.size;
  }
}

export interface OutlineRow extends OutlinePlace {
  id: string;
  expandable: boolean;
}

/** What a tree widget asks of its data, be that on the page or in a worker. */
export interface OutlineSource<R> {
  rows(expanded: string[], start: number, count: number): Promise<RowWindow<R & OutlineRow>>;
  /** Expands what hides a node, and finds its row (-1 if there is no such node). */
  reveal(expanded: string[], id: string): Promise<{ expanded: string[]; row: number }>;
}

export function outlineSource<N, R extends { expandable?: boolean }>(
  hierarchy: Hierarchy<N>,
  describe: (node: N) => R,
): OutlineSource<R> {
  let last: { key: string; outline: Outline<N> } | undefined;
  const outlineFor = (expanded: string[]) => {
    const key = JSON.stringify(expanded);
    if (last?.key !== key) last = { key, outline: new Outline(hierarchy, expanded) };
    return last.outline;
  };
  const describeRow = (node: N) => {
    const row = describe(node);
    return {
      ...row,
      id: hierarchy.id(node),
      expandable: row.expandable ?? hierarchy.count(node) > 0,
    };
  };
  return {
    rows: (expanded, start, count) =>
      Promise.resolve(outlineFor(expanded).window(start, count, describeRow)),
    reveal(expanded, id) {
      let node = hierarchy.root;
      const ancestors = (hierarchy.trail(id) ?? []).slice(0, -1).map((index) => {
        node = hierarchy.child(node, index);
        return hierarchy.id(node);
      });
      const all = [...new Set([...expanded, ...ancestors])];
      return Promise.resolve({ expanded: all, row: outlineFor(all).rowOf(id) });
    },
  };
}

/** A list, such as search results, as a tree of one level. */
export function flatHierarchy<N>(items: readonly N[], id: (item: N) => string) {
  const hierarchy: Hierarchy<N | undefined> = {
    root: undefined,
    id: (item) => (item === undefined ? '' : id(item)),
    count: (item) => (item === undefined ? items.length : 0),
    child: (_, index) => items[index],
    trail(wanted) {
      const index = items.findIndex((item) => id(item) === wanted);
      return index < 0 ? undefined : [index];
    },
  };
  // The root is never described, so rows see only real items.
  return hierarchy as Hierarchy<N>;
}

/** A tree that is already in memory, and all its items, parents first. */
export function storedHierarchy<N extends { id: string; children: N[] }>(root: N) {
  const items = [root];
  const places = new Map<string, { parent: string; index: number }>();
  for (const parent of items) {
    parent.children.forEach((child, index) => {
      places.set(child.id, { parent: parent.id, index });
      items.push(child);
    });
  }
  const hierarchy: Hierarchy<N> = {
    root,
    id: (item) => item.id,
    count: (item) => item.children.length,
    child: (item, index) => item.children[index],
    trail(id) {
      const trail: number[] = [];
      for (let place = places.get(id); place; place = places.get(place.parent)) {
        trail.push(place.index);
      }
      return places.has(id) ? trail.reverse() : undefined;
    },
  };
  return { hierarchy, items };
}

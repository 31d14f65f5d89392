import {
  flatHierarchy,
  outlineSource,
  type Hierarchy,
  type OutlineSource,
} from '../../display/outline';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { overriderOf } from '../../files/listing';
import { baseName, folderOf, foldPath } from '../../files/paths';
import type { FormatKind } from '../../formats/format';
import { formatsSuggestedBy } from '../detect';

export interface FileRow {
  name: string;
  path: string;
  /** Judged by the name. */
  kind: FormatKind | 'folder';
  size?: number;
  /** The file that the game loads instead of this one. */
  overriddenBy?: string;
  expandable?: boolean;
}

interface FileNode {
  path: string;
  file?: FileEntry;
  children: FileNode[];
  isSorted?: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

function sortedChildren(node: FileNode): FileNode[] {
  if (!node.isSorted) {
    node.children.sort(
      (a, b) => Number(!!a.file) - Number(!!b.file) || collator.compare(a.path, b.path),
    );
    node.isSorted = true;
  }
  return node.children;
}

function kindsOf(path: string): FormatKind[] {
  return formatsSuggestedBy(path).map((format) => format.kindByName?.(path) ?? format.kind);
}

/** The files as folders, at one revision of the tree. */
export class FolderIndex {
  readonly revision: number;
  private readonly root: FileNode = { path: '', children: [] };
  private readonly nodes = new Map([['', this.root]]);
  private lastSource?: { query: string; source: OutlineSource<FileRow> };

  constructor(private readonly files: FileTree) {
    this.revision = files.revision;
    for (const file of files.all()) this.nodeAt(file.path).file = file;
  }

  /** The tree, or with a query the files whose path has all its words. */
  source(query: string): OutlineSource<FileRow> {
    if (this.lastSource?.query !== query) {
      const hierarchy =
        query.trim() === ''
          ? this.hierarchy()
          : flatHierarchy(this.search(query), ({ path }) => path);
      const describe = (node: FileNode) =>
        query.trim() === '' ? this.describe(node) : { ...this.describe(node), expandable: false };
      this.lastSource = { query, source: outlineSource(hierarchy, describe) };
    }
    return this.lastSource.source;
  }

  /** The rows directly in a folder or archive. */
  list(path: string, start: number, count: number) {
    const node = this.nodes.get(path);
    const children = node ? sortedChildren(node) : [];
    const rows = children.slice(start, start + count).map((child) => this.describe(child));
    return { total: children.length, start, rows };
  }

  /** The first matches, for a list of choices. */
  choices(query: string, kinds: FileRow['kind'][] | undefined, max: number): FileRow[] {
    const fits = ({ path }: FileNode) =>
      !kinds || kindsOf(path).some((kind) => kinds.includes(kind));
    return this.search(query)
      .filter(fits)
      .slice(0, max)
      .map((node) => this.describe(node));
  }

  /** The same with folders too. Those come first, with archives. */
  places(query: string, max: number): FileRow[] {
    const isFile = (node: FileNode) => Number(node.children.length === 0);
    const depthOf = ({ path }: FileNode) => (query === '' ? path.split('/').length : 0);
    return this.search(query, true)
      .sort((a, b) => isFile(a) - isFile(b) || depthOf(a) - depthOf(b))
      .slice(0, max)
      .map((node) => this.describe(node));
  }

  /** Files whose own name has the words come first. */
  private search(query: string, withFolders = false): FileNode[] {
    const words = query.trim().split(/\s+/).map(foldPath);
    const byName: FileNode[] = [];
    const byFolder: FileNode[] = [];
    for (const node of this.nodes.values()) {
      const path = foldPath(node.path);
      const isWanted = node.file ?? (withFolders && node !== this.root);
      if (!isWanted || !words.every((word) => path.includes(word))) continue;
      (words.every((word) => baseName(path).includes(word)) ? byName : byFolder).push(node);
    }
    return [...byName, ...byFolder];
  }

  private nodeAt(path: string): FileNode {
    const missing: string[] = [];
    let known = path;
    for (; !this.nodes.has(known); known = folderOf(known)) missing.push(known);
    let node = this.nodes.get(known) ?? this.root;
    for (const next of missing.reverse()) {
      const child = { path: next, children: [] };
      node.children.push(child);
      this.nodes.set(next, (node = child));
    }
    return node;
  }

  private hierarchy(): Hierarchy<FileNode> {
    return {
      root: this.root,
      id: (node) => node.path,
      count: (node) => node.children.length,
      child: (node, index) => sortedChildren(node)[index],
      trail: (id) => {
        if (!this.nodes.has(id)) return undefined;
        const trail: number[] = [];
        for (let path = id; path !== ''; path = folderOf(path)) {
          trail.unshift(sortedChildren(this.nodeAt(folderOf(path))).indexOf(this.nodeAt(path)));
        }
        return trail;
      },
    };
  }

  private describe({ path, file, children }: FileNode): FileRow {
    if (!file) return { name: baseName(path), path, kind: 'folder' };
    const kind = children.length > 0 ? 'archive' : (kindsOf(path).at(0) ?? 'other');
    return {
      name: baseName(path),
      path,
      kind,
      size: file.size,
      overriddenBy: overriderOf(this.files, file)?.path,
      expandable: kind === 'archive',
    };
  }
}

import {
  flatHierarchy,
  outlineSource,
  type Hierarchy,
  type OutlineSource,
} from '../../display/outline';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { asGameSees } from '../../files/game-view';
import { overriderOf } from '../../files/listing';
import { baseName, folderOf, foldPath, stemOf } from '../../files/paths';
import type { FormatKind } from '../../formats/format';
import { ASSET_KINDS, assetsAmong } from '../catalogue/assets';
import { isModelKind } from '../catalogue/kinds';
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
  /** As the game sees it: the archive that it comes from, and the files in whose place it is loaded. */
  archive?: string;
  overrides?: string[];
  /** Set on a folder as the game sees it, whose path need not be that of any one folder. */
  isMerged?: boolean;
  /** For a folder's tile: how many rows it has, and a few files to picture it by. */
  items?: number;
  samples?: string[];
}

interface FileNode {
  path: string;
  file?: FileEntry;
  overridden?: FileEntry[];
  children: FileNode[];
  isSorted?: boolean;
}

const MAX_SAMPLES = 4;
/** Samples are chosen among this many of the nearest files and folders. */
const MAX_SAMPLED_NODES = 600;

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

const idOf = ({ file, path }: FileNode) => file?.path ?? path;

function kindsOf(path: string): FormatKind[] {
  return formatsSuggestedBy(path).map((format) => format.kindByName?.(path) ?? format.kind);
}

/** The files as folders, at one revision of the tree. */
export class FolderIndex {
  readonly revision: number;
  private readonly root: FileNode = { path: '', children: [] };
  private readonly nodes = new Map([['', this.root]]);
  private lastSource?: { query: string; source: OutlineSource<FileRow> };

  /** The nodes of files, where those lie elsewhere than their own paths say. */
  private readonly placed = new Map<string, FileNode>();

  /** `asGame` lays the archives over one another. */
  constructor(
    private readonly files: FileTree,
    private readonly asGame = false,
  ) {
    this.revision = files.revision;
    if (!asGame) for (const file of files.all()) this.nodeAt(file.path).file = file;
    for (const { place, file, overridden } of asGame ? asGameSees(files.all()) : []) {
      this.placed.set(file.path, Object.assign(this.nodeAt(place), { file, overridden }));
    }
  }

  hasFolder(path: string): boolean {
    return !!this.nodes.get(path)?.children.length;
  }

  /** The tree, or with a query the files whose path has all its words. */
  source(query: string): OutlineSource<FileRow> {
    if (this.lastSource?.query !== query) {
      const hierarchy =
        query.trim() === '' ? this.hierarchy() : flatHierarchy(this.search(query), idOf);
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
    const rows = children.slice(start, start + count).map((child): FileRow => ({
      ...this.describe(child),
      items: child.children.length,
      samples: this.samplesOf(child),
    }));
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

  /** The foremost models in a folder or, if it has none, its first images. */
  private samplesOf(folder: FileNode): string[] {
    const nodes = folder.children.slice(0, MAX_SAMPLED_NODES);
    for (const { children } of nodes)
      nodes.push(...children.slice(0, MAX_SAMPLED_NODES - nodes.length));
    const assets = assetsAmong(
      this.files,
      nodes.flatMap(({ file }) => file ?? []),
    );
    const models = assets.filter(({ kind }) => isModelKind(kind));
    return (models.length > 0 ? models : assets.filter(({ kind }) => kind === 'image'))
      .sort((a, b) => ASSET_KINDS.indexOf(a.kind) - ASSET_KINDS.indexOf(b.kind))
      .slice(0, MAX_SAMPLES)
      .map(({ file }) => file);
  }

  /** Files whose own name has the words come first. */
  private search(query: string, withFolders = false): FileNode[] {
    const words = query.trim().split(/\s+/).map(foldPath);
    const whole = words.join(' ');
    const exact: FileNode[] = [];
    const byName: FileNode[] = [];
    const byFolder: FileNode[] = [];
    for (const node of this.nodes.values()) {
      const path = foldPath(node.path);
      const isWanted = node.file ?? (withFolders && node !== this.root);
      if (!isWanted || !words.every((word) => path.includes(word))) continue;
      const name = baseName(path);
      if (whole !== '' && (name === whole || stemOf(name) === whole)) exact.push(node);
      else (words.every((word) => name.includes(word)) ? byName : byFolder).push(node);
    }
    return [...exact, ...byName, ...byFolder];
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
      id: idOf,
      count: (node) => node.children.length,
      child: (node, index) => sortedChildren(node)[index],
      trail: (id) => {
        const node = this.placed.get(id) ?? this.nodes.get(id);
        if (!node) return undefined;
        const trail: number[] = [];
        for (let { path } = node; path !== ''; path = folderOf(path)) {
          trail.unshift(sortedChildren(this.nodeAt(folderOf(path))).indexOf(this.nodeAt(path)));
        }
        return trail;
      },
    };
  }

  private describe({ path, file, children, overridden }: FileNode): FileRow {
    if (!file) return { name: baseName(path), path, kind: 'folder', isMerged: this.asGame };
    const kind = children.length > 0 ? 'archive' : (kindsOf(path).at(0) ?? 'other');
    return {
      name: baseName(path),
      path: file.path,
      kind,
      size: file.size,
      overriddenBy: overriderOf(this.files, file)?.path,
      expandable: kind === 'archive',
      archive: this.asGame && file.container ? baseName(file.container.path) : undefined,
      overrides: overridden?.map((other) => other.path),
    };
  }
}

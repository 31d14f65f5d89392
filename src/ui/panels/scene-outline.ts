import { childLists, partOf } from '../../asset/model/hierarchy';
import { isInLod, type Model } from '../../asset/model/model';
import { partKey, partName, type Part } from '../../asset/model/parts';
import { flatHierarchy, outlineSource, storedHierarchy } from '../../display/outline';
import { matchesQuery } from '../widgets/ChoiceList';

export interface SceneItem {
  id: string;
  label: string;
  kind: 'group' | 'mesh' | 'helper' | 'node' | 'bone' | 'tag' | 'part';
  part?: Part;
  /** The meshes that its visibility switch stands for. */
  meshes: number[];
  /** Kept here, since a row outlives its model by a moment when the file is opened again. */
  triangles?: number;
  children: SceneItem[];
  expandable?: boolean;
}

function group(label: string, children: SceneItem[]): SceneItem[] {
  const meshes = children.flatMap((child) => child.meshes);
  return children.length > 0
    ? [{ id: `group:${label}`, label, kind: 'group', meshes, children }]
    : [];
}

function itemFor(model: Model, part: Part, kind: SceneItem['kind']): SceneItem {
  const meshes = kind === 'mesh' ? [part.index] : [];
  return {
    id: partKey(model, part),
    label: partName(model, part),
    kind,
    part,
    meshes,
    triangles: kind === 'mesh' ? model.meshes[part.index].geometry.indices.length / 3 : undefined,
    children: [],
  };
}

/** The meshes of the chosen level, those of each attached part under its name. */
function meshItems(model: Model, lod: number): SceneItem[] {
  const own: SceneItem[] = [];
  const parts = new Map<number, SceneItem>();
  model.meshes.forEach((mesh, index) => {
    if (!isInLod(mesh, lod)) return;
    const item = itemFor(model, { kind: 'mesh', index }, 'mesh');
    const node = partOf(model.nodes, mesh.node);
    if (node < 0) return void own.push(item);
    const holder = parts.get(node) ?? itemFor(model, { kind: 'node', index: node }, 'part');
    parts.set(node, holder);
    holder.children.push(item);
    holder.meshes.push(index);
  });
  return [...own, ...parts.values()];
}

/** Bones and named nodes as a hierarchy. Whatever else lies between them is passed over. */
function nodeItems(model: Model): SceneItem[] {
  const children = childLists(model.nodes);
  const roots: SceneItem[] = [];
  const waiting = [{ index: model.nodes.length - 1, siblings: roots }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { kind, name } = model.nodes[next.index];
    let { siblings } = next;
    if (kind === 'bone' || (kind === 'node' && name !== '')) {
      const item = itemFor(model, { kind: 'node', index: next.index }, kind);
      siblings.push(item);
      siblings = item.children;
    }
    for (const index of children[next.index].toReversed()) waiting.push({ index, siblings });
  }
  return roots;
}

function sceneGroups(model: Model, lod: number): SceneItem[] {
  const tags = model.nodes.flatMap(({ kind }, index) =>
    kind === 'tag' ? [itemFor(model, { kind: 'node', index }, 'tag')] : [],
  );
  const helpers = model.helpers.map((_, index) =>
    itemFor(model, { kind: 'helper', index }, 'helper'),
  );
  const hasBones = model.nodes.some(({ kind }) => kind === 'bone');
  return [
    ...group('Meshes', meshItems(model, lod)),
    ...group(hasBones ? 'Skeleton' : 'Nodes', nodeItems(model)),
    ...group('Tags', tags),
    ...group('Helpers', helpers),
  ];
}

function sceneHierarchy(model: Model, lod: number) {
  const children = sceneGroups(model, lod);
  return storedHierarchy<SceneItem>({ id: '', label: '', kind: 'group', meshes: [], children });
}

export function sceneItems(model: Model, lod: number): SceneItem[] {
  return sceneHierarchy(model, lod).items;
}

/** The model's parts as a tree or, with a query, as a list of those whose name matches. */
export function sceneOutline(model: Model, lod: number, query: string) {
  const { hierarchy: tree, items: all } = sceneHierarchy(model, lod);
  const matches = () => all.filter((item) => item.part && matchesQuery(item.label, query));
  const hierarchy = query.trim() === '' ? tree : flatHierarchy(matches(), (item) => item.id);
  const startsOpen = all
    .filter((item) => item.kind === 'group' || item.kind === 'part')
    .map(({ id }) => id);
  return { source: outlineSource(hierarchy, (item) => item), startsOpen };
}

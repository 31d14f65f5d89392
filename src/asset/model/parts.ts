import { uniqueNames } from './hierarchy';
import { isInLod, type Model } from './model';

export type PartKind = 'mesh' | 'node' | 'material' | 'helper';

export interface Part {
  kind: PartKind;
  index: number;
}

export const PART_LISTS = {
  mesh: 'meshes',
  node: 'nodes',
  material: 'materials',
  helper: 'helpers',
} as const;

interface Names {
  byKind: Record<PartKind, string[]>;
  parts: Map<string, Part>;
}

const namesByModel = new WeakMap<Model, Names>();

function namesOf(model: Model): Names {
  let names = namesByModel.get(model);
  if (!names) {
    const unique = (kind: PartKind) =>
      uniqueNames(
        model[PART_LISTS[kind]].map((item, index) => ({
          name: item.name || `${'kind' in item ? item.kind : kind} ${index}`,
        })),
      );
    const byKind = {
      mesh: unique('mesh'),
      node: unique('node'),
      material: unique('material'),
      helper: unique('helper'),
    };
    const parts = new Map<string, Part>();
    for (const kind of Object.keys(byKind) as PartKind[]) {
      byKind[kind].forEach((name, index) => parts.set(`${kind}:${name}`, { kind, index }));
    }
    namesByModel.set(model, (names = { byKind, parts }));
  }
  return names;
}

/** A name that no other part of its kind has. It survives a re-export that reorders the parts. */
export function partName(model: Model, { kind, index }: Part): string {
  return namesOf(model).byKind[kind][index];
}

export function partKey(model: Model, part: Part): string {
  return `${part.kind}:${partName(model, part)}`;
}

export function findPart(model: Model | undefined, key: string | undefined): Part | undefined {
  return model && key !== undefined ? namesOf(model).parts.get(key) : undefined;
}

export interface MeshState {
  material: number;
  /** By the file, the variant and the user. */
  shown: boolean;
  /** Shown, and in the chosen level of detail. */
  drawn: boolean;
}

/** The choices that decide which meshes show, and with what. */
export interface Look {
  variant?: string;
  lod: number;
  /** Meshes that the user has shown or hidden, by name, against what the file says. */
  visibility: Record<string, boolean>;
}

export function meshStates(model: Model, view: Look): MeshState[] {
  const hasSurfaces = model.meshes.some((mesh) => !mesh.auxiliary);
  const stored = model.meshes.map(({ material, hidden, auxiliary }) => ({
    material,
    hidden: hidden ?? (!!auxiliary && hasSurfaces),
  }));
  const variant = model.variants.find(({ name }) => name === view.variant) ?? model.variants.at(0);
  for (const { mesh, material, hidden } of variant?.changes ?? []) {
    if (!(mesh in stored)) continue;
    if (material !== undefined && material in model.materials) stored[mesh].material = material;
    if (hidden !== undefined) stored[mesh].hidden = hidden;
  }
  const chosen = new Map(Object.entries(view.visibility));
  return stored.map(({ material, hidden }, index) => {
    const shown = chosen.get(partName(model, { kind: 'mesh', index })) ?? !hidden;
    return { material, shown, drawn: shown && isInLod(model.meshes[index], view.lod) };
  });
}

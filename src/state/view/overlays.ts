import type { Model } from '../../asset/model/model';

export interface Overlay {
  id: string;
  label: string;
  on: boolean;
}

export function helperOverlayId(group: string): string {
  return `helpers:${group}`;
}

/** The overlays that this model has something for, as the user has set them. */
export function overlaysOf(model: Model, switched: Record<string, boolean>): Overlay[] {
  const has = (kind: string) => model.nodes.some((node) => node.kind === kind);
  // A model with nothing else to draw shows its skeleton and tags by default.
  const isBare = model.meshes.every((mesh) => mesh.geometry.indices.length === 0);
  const isEmpty = isBare && !model.effects?.some((effect) => effect.isSubject);
  const groups = new Map<string, boolean>();
  for (const { group, shown = false } of model.helpers)
    groups.set(group, !!groups.get(group) || shown);

  const defaults: (Overlay | false)[] = [
    { id: 'grid', label: 'Grid', on: !model.isLevel },
    !isBare && !model.isLevel && { id: 'shadow', label: 'Ground shadow', on: true },
    has('bone') && { id: 'skeleton', label: 'Skeleton', on: isEmpty },
    has('tag') && { id: 'tags', label: 'Tags', on: isEmpty },
    (has('bone') || has('tag')) && { id: 'names', label: 'Names', on: false },
    !!model.effects?.length && { id: 'effects', label: 'Effects', on: true },
    !isBare && { id: 'bounds', label: 'Bounds', on: false },
    ...[...groups].map(([label, on]) => ({ id: helperOverlayId(label), label, on })),
  ];
  return defaults
    .filter((overlay) => overlay !== false)
    .map((overlay) => ({ ...overlay, on: switched[overlay.id] ?? overlay.on }));
}

export function activeOverlays(model: Model, switched: Record<string, boolean>): Set<string> {
  return new Set(overlaysOf(model, switched).flatMap(({ id, on }) => (on ? [id] : [])));
}

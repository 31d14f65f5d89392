import type { Model } from '../asset/model';
import type { NodeRef } from '../binary/tree-node';
import { engine } from './engine-client';
import { findPart, PART_LISTS, partKey, partName, type Part } from './parts';
import { updateView, useApp, type Opened } from './store';

export function selectedPart(): Part | undefined {
  const { opened, view } = useApp.getState();
  return findPart(opened?.asset.model, view.part);
}

export function selectPart(model: Model, part: Part | undefined): void {
  const field = part && model[PART_LISTS[part.kind]][part.index].source;
  useApp.setState({ cursor: undefined });
  updateView({ part: part && partKey(model, part), vertex: undefined, field });
}

export function selectField(field: NodeRef | undefined): void {
  useApp.setState({ cursor: undefined });
  updateView({ field });
}

export async function selectByte(opened: Opened, space: NodeRef, offset: number, length = 1) {
  const cursor = { opened, space, offset, length };
  useApp.setState({ cursor });
  const field = await engine.ask(opened.request, 'fieldAt', space, offset).catch(() => undefined);
  if (useApp.getState().cursor === cursor) updateView({ field });
}

export function setMeshesShown(model: Model, meshes: number[], shown: boolean): void {
  const names = meshes.map((index) => partName(model, { kind: 'mesh', index }));
  const changes = Object.fromEntries(names.map((name) => [name, shown]));
  updateView({ visibility: { ...useApp.getState().view.visibility, ...changes } });
}

export interface Picked {
  part: Part;
  /** On a mesh: the triangle that was hit, and its corner nearest to the hit. */
  triangle?: number;
  vertex?: number;
}

export function selectPicked(model: Model, picked: Picked | undefined, wantsVertex: boolean): void {
  selectPart(model, picked?.part);
  if (wantsVertex) updateView({ vertex: picked?.vertex });
}

import type { Model } from '../../asset/model/model';
import { recordOf } from '../../asset/model/part-sources';
import { findPart, PART_LISTS, partKey, partName, type Part } from '../../asset/model/parts';
import type { NodeRef } from '../../binary/tree/tree-node';
import { playback } from '../playback/playback';
import { updateView, useApp, type Opened } from '../store';
import { engine } from '../worker/engine-client';
import { partAtField, type Picked } from './part-at-field';

export function selectedPart(): Part | undefined {
  const { opened, view } = useApp.getState();
  return findPart(opened?.asset.model, view.part);
}

function setSelection(picked: Picked | undefined, field: NodeRef | undefined): void {
  const model = useApp.getState().opened?.asset.model;
  const part = model && picked && partKey(model, picked.part);
  updateView({ part, vertex: picked?.vertex, triangle: picked?.triangle, field });
}

/** The record of the picked vertex, else of the triangle, else of the part. */
export function recordOfPicked(model: Model, { part, vertex, triangle }: Picked) {
  const { source } = model[PART_LISTS[part.kind]][part.index];
  // The source of a point cloud is the array of its points.
  if (part.kind !== 'mesh') {
    return source && vertex !== undefined ? recordOf({ array: source }, vertex) : source;
  }
  const { geometry, node } = model.meshes[part.index];
  const { vertexSource, triangleSource } = geometry;
  if (vertex !== undefined && vertexSource) {
    return recordOf(vertexSource, vertex, playback.poseOf(model).vertexFrames[node * 3]);
  }
  return triangle !== undefined && triangleSource ? recordOf(triangleSource, triangle) : source;
}

export function selectPicked(model: Model, picked: Picked | undefined): void {
  useApp.setState({ cursor: undefined });
  setSelection(picked, picked && recordOfPicked(model, picked));
}

export function selectPart(model: Model, part: Part | undefined): void {
  selectPicked(model, part && { part });
}

/** A first click takes a mesh. A second, or one with Alt, takes its nearest vertex, as any does in a cloud. */
export function selectInViewport(model: Model, picked: Picked | undefined, isAlt: boolean): void {
  if (!picked) return selectPicked(model, undefined);
  const { part, triangle } = picked;
  const { view } = useApp.getState();
  // A level's mesh is many walls, and the triangle tells which of them is meant.
  const first: Picked = model.isLevel ? { part, triangle } : { part };
  const isAgain =
    partKey(model, part) === view.part &&
    (!model.isLevel ||
      recordOfPicked(model, first)?.path ===
        recordOfPicked(model, { part, triangle: view.triangle })?.path);
  selectPicked(model, isAlt || isAgain || part.kind === 'helper' ? picked : first);
  updateView({ leftPanel: 'scene' });
}

function selectAround(field: NodeRef | undefined): void {
  const { opened, view } = useApp.getState();
  const model = opened?.asset.model;
  setSelection(model && field && partAtField(model, field, view.lod, selectedPart()), field);
}

export function selectField(field: NodeRef | undefined): void {
  useApp.setState({ cursor: undefined });
  selectAround(field);
}

export async function selectByte(opened: Opened, space: NodeRef, offset: number, length = 1) {
  const cursor = { opened, space, offset, length };
  useApp.setState({ cursor });
  const field = await engine.ask(opened.request, 'fieldAt', space, offset).catch(() => undefined);
  if (useApp.getState().cursor === cursor) selectAround(field);
}

export function setMeshesShown(model: Model, meshes: number[], shown: boolean): void {
  const names = meshes.map((index) => partName(model, { kind: 'mesh', index }));
  const changes = Object.fromEntries(names.map((name) => [name, shown]));
  updateView({ visibility: { ...useApp.getState().view.visibility, ...changes } });
}

/** Hides all meshes but these. */
export function isolateMeshes(model: Model, meshes: number[]): void {
  const entries = model.meshes.map(
    (_, index) => [partName(model, { kind: 'mesh', index }), meshes.includes(index)] as const,
  );
  const shown = entries.filter(([, isShown]) => isShown);
  updateView({ visibility: Object.fromEntries([...entries, ...shown]) });
}

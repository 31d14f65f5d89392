import { isInLod, vertexCount, type Model } from '../../asset/model/model';
import { elementAround, isWithin } from '../../asset/model/part-sources';
import { PART_LISTS, type Part, type PartKind } from '../../asset/model/parts';
import type { NodeRef } from '../../binary/tree/tree-node';

export interface Picked {
  part: Part;
  /** On a mesh: a triangle, and a vertex, which in the viewport is the corner nearest the click. */
  triangle?: number;
  vertex?: number;
}

function elementAtField({ meshes }: Model, field: NodeRef, lod: number): Picked | undefined {
  for (const [index, mesh] of meshes.entries()) {
    if (!isInLod(mesh, lod)) continue;
    const { geometry } = mesh;
    const part: Part = { kind: 'mesh', index };
    const vertex = elementAround(field, geometry.vertexSource, vertexCount(geometry));
    if (vertex >= 0) return { part, vertex };
    const triangle = elementAround(field, geometry.triangleSource, geometry.indices.length / 3);
    if (triangle >= 0) return { part, triangle };
  }
  return undefined;
}

/** What a field describes: a vertex, a triangle, or the part with the innermost record around it. */
export function partAtField(model: Model, field: NodeRef, lod: number, current?: Part) {
  let best: { part: Part; depth: number } | undefined;
  for (const kind of Object.keys(PART_LISTS) as PartKind[]) {
    for (const [index, { source }] of model[PART_LISTS[kind]].entries()) {
      if (!source || !isWithin(field, source)) continue;
      // Parts may share a record, and then the selected one stays selected.
      const depth =
        source.path.length + (current?.kind === kind && current.index === index ? 0.5 : 0);
      if (!best || depth > best.depth) best = { part: { kind, index }, depth };
    }
  }
  const picked: Picked | undefined = best && { part: best.part };
  return elementAtField(model, field, lod) ?? picked;
}

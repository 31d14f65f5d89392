import { gatherRows } from '../../asset/finish/welding';
import type { MorphTarget } from '../../asset/model/model';
import { childrenNamed } from '../shared/text/named-children';
import type { FbxObject } from './fbx-objects';
import { childNumbers, textOf, type FbxRecord, type Numbers } from './fbx-record';

export interface BlendShape {
  name: string;
  record: FbxRecord;
  /** The property that drives it, and that property's saved value, in percent. */
  object: FbxObject;
  property: string;
  saved: number;
  weightAt: (percent: number) => number;
  /** For each of its points, the percentage of the offset that counts. */
  mask?: Numbers;
}

const FULL = 100;

/** An in-between has weight 1 at its own stop and 0 at its neighbours'. The ends extrapolate. */
function weightBetween(stops: number[], own: number): BlendShape['weightAt'] {
  const at = stops.indexOf(own);
  return (percent) => {
    const isBelow = at === stops.length - 1 || (at > 0 && percent < own);
    const other = isBelow ? at - 1 : at + 1;
    const weight = (percent - stops[other]) / (own - stops[other]);
    return other === 0 || other === stops.length - 1 ? weight : Math.max(0, weight);
  };
}

/** `FullWeights` has the percentage at which each shape is whole. Blender stores a mask there. */
function channelShapes(object: FbxObject, isFromBlender: boolean): BlendShape[] {
  const property = 'DeformPercent';
  // Blender writes it only as a record.
  const saved = object.properties.number(property, childNumbers(object.record, property)[0] || 0);
  const fullWeights = childNumbers(object.record, 'FullWeights');
  const geometries = object.inputsOf('Geometry');
  const hasStops = !isFromBlender && fullWeights.length === geometries.length;
  const byStop = new Map(
    geometries.map(({ record }, i) => [(hasStops && fullWeights[i]) || FULL, record]),
  );
  const stops = [0, ...byStop.keys()].sort((a, b) => a - b);
  const last = [...byStop.keys()].at(-1);
  return [...byStop].map(([stop, record]) => ({
    name: stop === last ? object.name : `${object.name} (${stop}%)`,
    record,
    object,
    property,
    saved,
    weightAt: weightBetween(stops, stop),
    mask: isFromBlender ? fullWeights : undefined,
  }));
}

/** Each in-between is a shape of its own. Version 6 keeps shapes in the model. */
export function blendShapesOf(owner: FbxObject, isFromBlender: boolean): BlendShape[] {
  const linked = owner
    .inputsOf('Deformer', 'BlendShape')
    .flatMap((deformer) => deformer.inputsOf('Deformer', 'BlendShapeChannel'))
    .flatMap((channel) => channelShapes(channel, isFromBlender));
  const inline = childrenNamed(owner.record, 'Shape').map((record): BlendShape => {
    const name = textOf(record.values[0]);
    const saved = owner.properties.number(name, 0);
    const weightAt = (percent: number) => percent / FULL;
    return { name, record, object: owner, property: name, saved, weightAt };
  });
  return [...linked, ...inline];
}

/** A shape's offsets for the vertices at `points`, or nothing if it moves none of them. */
export function morphTarget(
  { record, mask }: BlendShape,
  points: Uint32Array,
  morph: number,
): MorphTarget | undefined {
  const shapePoints = childNumbers(record, 'Indexes');
  const rowOfPoint = new Map<number, number>();
  shapePoints.forEach((point, row) => rowOfPoint.set(point, row));
  const moved: number[] = [];
  points.forEach((point, vertex) => rowOfPoint.has(point) && moved.push(vertex));
  if (moved.length === 0) return undefined;
  const vertices = Uint32Array.from(moved);
  const rows = vertices.map((vertex) => rowOfPoint.get(points[vertex]) ?? 0);
  const positionDeltas = gatherRows(childNumbers(record, 'Vertices'), rows, 3);
  for (let i = 0; mask?.length === shapePoints.length && i < positionDeltas.length; i++)
    positionDeltas[i] *= mask[rows[Math.floor(i / 3)]] / FULL;
  return { morph, vertices, positionDeltas };
}

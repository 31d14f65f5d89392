import { mat4 } from 'gl-matrix';
import {
  boxLines,
  capsuleLines,
  markerLines,
  sphereLines,
  transformLines,
} from '../../../asset/model/shapes';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { enumOf } from '../../../binary/struct/annotations';
import { rawBytes, struct, vector } from '../../../binary/struct/composites';
import { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i16, i32, u16 } from '../../../binary/struct/scalars';
import type { Budget } from '../../shared/budget';
import type { Property } from '../property';
import { UNITS_PER_METRE } from './assembly';

const SHAPE_TYPES = ['Box', 'Sphere', 'Capsule', 'ConvexMesh', 'TriangleMesh'];
const MESH_MARKER_SIZE = 0.25;

const Actor = struct('Actor', {
  position: vector(i32, 4),
  orientation: vector(f32, 4),
  firstShape: u16,
  shapeCount: u16,
  scaleIndex: i16,
  unknown: rawBytes(10),
});
const Shape = struct('Shape', {
  size: vector(f32, 3),
  type: enumOf(i16, SHAPE_TYPES),
  materials: rawBytes(6),
  positionIndex: i16,
  rotationIndex: i16,
  flags: rawBytes(8),
});

interface CollisionShape {
  type: string;
  size: number[];
  position?: number[];
  rotation?: number[];
}

/** A body in world space. */
export interface CollisionActor {
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
  shapes: CollisionShape[];
}

const inMetres = (units: number[]) =>
  units.slice(0, 3).map((bits) => bits / UNITS_PER_METRE) as Vec3;

/** A dump has the actors read already. */
function dumpedActors(actors: Property): CollisionActor[] {
  return actors.items().map((actor) => ({
    translation: inMetres(
      ['x', 'y', 'z'].map((axis) => actor.get('Position').get(axis).get('Bits').number()),
    ),
    rotation: actor.get('Orientation').quaternion(),
    scale: actor.get('Scale').vector(1),
    shapes: actor
      .get('Shapes')
      .items()
      .map((shape) => ({
        type: shape.get('ShapeType').text('Box'),
        size: shape.get('Size').vector(),
        position: shape.get('Position').vector(),
        rotation: shape.get('Rotation').quaternion(),
      })),
  }));
}

export function readActors(node: Property, budget: Budget): CollisionActor[] {
  const compiled = node.get('compiledData');
  const buffer = compiled.buffer();
  if (!buffer) return dumpedActors(compiled.get('Data').get('Actors'));
  const reader = RecordReader.over(buffer.bytes, buffer.tree);
  const count = (name: string) => node.get(name).count();
  const actors = reader.array('actors', Actor, count('numActors'));
  const stored = reader.array('shapes', Shape, count('numShapeInfos'));
  const positions = reader.array('positions', vector(f32, 3), count('numShapePositions'));
  const rotations = reader.array('rotations', vector(f32, 4), count('numShapeRotations'));
  const scales = reader.array('scales', vector(f32, 3), count('numScales'));
  const shapes = stored.map(({ type, size, positionIndex, rotationIndex }) => ({
    type: SHAPE_TYPES[type],
    size,
    position: positions[positionIndex],
    rotation: rotations[rotationIndex],
  }));
  return actors.map(({ position, orientation, firstShape, shapeCount, scaleIndex }) => {
    budget.spendInstances(shapeCount);
    return {
      translation: inMetres(position),
      rotation: orientation as Quat,
      scale: (scales[scaleIndex] ?? [1, 1, 1]) as Vec3,
      shapes: shapes.slice(firstShape, firstShape + shapeCount),
    };
  });
}

/** A mesh shape is only a hash into the game's geometry cache, so it is a marker. */
export function shapeLines({ type, size: [x, y, z], position, rotation }: CollisionShape) {
  const outlines: Record<string, (() => Float32Array) | undefined> = {
    Box: () => boxLines([-x, -y, -z], [x, y, z]),
    Sphere: () => sphereLines(x),
    Capsule: () => capsuleLines(x, y),
  };
  const lines =
    (SHAPE_TYPES.includes(type) ? outlines[type]?.() : undefined) ?? markerLines(MESH_MARKER_SIZE);
  const placement = mat4.fromRotationTranslation(
    mat4.create(),
    rotation ?? [0, 0, 0, 1],
    position ?? [0, 0, 0],
  );
  return transformLines(lines, placement);
}

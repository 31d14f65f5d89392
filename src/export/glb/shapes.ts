import { normalizeVectors } from '../../asset/finish/normals';
import type { Geometry, Mesh, MorphTarget } from '../../asset/model/model';
import { frameValues, nearestFrame } from '../../asset/model/vertex-frames';
import type { Pose } from '../../asset/pose/pose';

/** A glTF morph target: one of the model's, or a vertex frame as its distance from the first. */
export interface Shape {
  name: string;
  deltas(): { positions: Float32Array; normals?: Float32Array };
  weightIn(pose: Pose): number;
}

/** The positions and unit normals of a vertex frame, or the only ones that there are. */
export function verticesOf({ positions, normals, frames }: Geometry, frame = 0) {
  if (!frames) return { positions, normals };
  return {
    positions: frameValues(frames, frame, 'positions').slice(),
    normals: normalizeVectors(frameValues(frames, frame, 'normals').slice()),
  };
}

function subtractInPlace(values: Float32Array, start: Float32Array): Float32Array {
  for (let i = 0; i < values.length; i++) values[i] -= start[i];
  return values;
}

function frameShapes({ geometry, node }: Mesh, played: Iterable<number>): Shape[] {
  const stored = geometry.frames;
  if (!stored) return [];
  const clamped = (frame: number) => nearestFrame(stored, frame);
  const frames = [...new Set(Array.from(played, clamped))].filter((frame) => frame > 0);
  const base = verticesOf(geometry);
  return frames
    .sort((a, b) => a - b)
    .map((frame) => ({
      name: `frame ${frame}`,
      deltas() {
        const { positions, normals } = verticesOf(geometry, frame);
        return {
          positions: subtractInPlace(positions, base.positions),
          normals: normals && base.normals && subtractInPlace(normals, base.normals),
        };
      },
      weightIn({ vertexFrames }) {
        const blend = vertexFrames[node * 3 + 2];
        const share = (side: number) => Number(clamped(vertexFrames[node * 3 + side]) === frame);
        return share(0) * (1 - blend) + share(1) * blend;
      },
    }));
}

function forAllVertices({ vertices }: MorphTarget, deltas: Float32Array, length: number) {
  const all = new Float32Array(length);
  for (let i = 0; i < deltas.length; i++) {
    all[vertices ? vertices[Math.floor(i / 3)] * 3 + (i % 3) : i] += deltas[i];
  }
  return all;
}

/** A mesh's morph targets, after those of the vertex frames that are `played`. */
export function shapesOf(mesh: Mesh, morphs: { name: string }[], played: Iterable<number>) {
  const { positions, morphTargets = [] } = mesh.geometry;
  const own = morphTargets.map((target): Shape => ({
    name: morphs[target.morph].name,
    deltas: () => ({
      positions: forAllVertices(target, target.positionDeltas, positions.length),
      normals: target.normalDeltas && forAllVertices(target, target.normalDeltas, positions.length),
    }),
    weightIn: (pose) => pose.morphWeights[target.morph],
  }));
  return [...frameShapes(mesh, played), ...own];
}

import type { Diagnostic } from '../../asset/model/asset';
import type { Geometry, Mesh, Model } from '../../asset/model/model';
import { recordOf } from '../../asset/model/part-sources';
import { partName } from '../../asset/model/parts';
import type { Vec3 } from '../../asset/model/vectors';
import { frameValues } from '../../asset/model/vertex-frames';
import { posedPositions } from '../../asset/pose/deform';
import { triangleCross } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { counted } from '../../display/wording';

/** Every shape that the mesh has in the file. A triangle may be folded away in only some frames. */
function* shapesOf(mesh: Mesh, rest: Pose): Generator<Float32Array> {
  const { positions, frames, influences } = mesh.geometry;
  yield influences?.offsets ? posedPositions(mesh, rest) : positions;
  for (let frame = 0; frames && frame < frames.count; frame++) {
    yield frameValues(frames, frame, 'positions');
  }
}

function flatTriangles(mesh: Mesh, rest: Pose): Uint32Array {
  const { indices } = mesh.geometry;
  const cross: Vec3 = [0, 0, 0];
  const flat = new Uint32Array(indices.length / 3).map((_, triangle) => triangle);
  let count = flat.length;
  for (const points of shapesOf(mesh, rest)) {
    const candidates = flat.subarray(0, count);
    count = 0;
    for (const triangle of candidates) {
      triangleCross(points, indices, triangle * 3, cross);
      if (cross[0] === 0 && cross[1] === 0 && cross[2] === 0) flat[count++] = triangle;
    }
    if (count === 0) break;
  }
  return flat.subarray(0, count);
}

/** One problem for each mesh that has triangles without area. It leads to the first of them. */
export function degenerateTriangles(model: Model): Diagnostic[] {
  const rest = new Pose(model);
  const seen = new Set<Geometry['indices']>();
  return model.meshes.flatMap((mesh, index): Diagnostic[] => {
    const { indices, triangleSource } = mesh.geometry;
    if (seen.has(indices)) return [];
    seen.add(indices);
    const flat = flatTriangles(mesh, rest);
    if (flat.length === 0) return [];
    const site = triangleSource ? recordOf(triangleSource, flat[0]) : mesh.source;
    const name = partName(model, { kind: 'mesh', index });
    const message = `mesh "${name}" has ${counted(flat.length, 'triangle')} without area`;
    return [
      {
        severity: 'info',
        code: 'degenerate-triangle',
        message,
        file: site?.file,
        field: site?.path,
      },
    ];
  });
}

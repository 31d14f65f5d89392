import { vertexCount, type Geometry } from '../../asset/model/model';
import type { AxisChange } from './axes';
import { INDEX_DATA, unlessEmpty, VERTEX_DATA, type Def, type GltfDocument } from './document';
import { verticesOf, type Shape } from './shapes';
import { conformTangents } from './tangents';
import { weightSets } from './weights';

/** As a 16-bit index, this would restart the primitive. */
const RESTART_INDEX = 0xffff;
const VERTICES = { target: VERTEX_DATA } as const;
const POSITIONS = { target: VERTEX_DATA, bounded: true } as const;

export interface GeometryUse {
  space: AxisChange;
  reversed: boolean;
  /** Whether the vertex colours tint the surface. */
  tinted: boolean;
  shapes: Shape[];
}

function indicesOf(geometry: Geometry, reversed: boolean) {
  const stored = geometry.indices;
  const Indices = vertexCount(geometry) <= RESTART_INDEX ? Uint16Array : Uint32Array;
  if (stored instanceof Indices && !reversed) return stored;
  const indices = new Indices(stored);
  for (let at = 0; reversed && at < stored.length; at += 3) {
    indices[at + 1] = stored[at + 2];
    indices[at + 2] = stored[at + 1];
  }
  return indices;
}

/** glTF's first colours always tint, so other data goes second, behind white. */
function colorAttributes(document: GltfDocument, colors: Float32Array, tinted: boolean): Def {
  const clamped = colors.map((value) => Math.min(Math.max(value, 0), 1));
  const stored = document.accessor(clamped, 4, VERTICES);
  if (tinted) return { COLOR_0: stored };
  const white = new Uint8Array(colors.length).fill(255);
  return {
    COLOR_0: document.accessor(white, 4, { ...VERTICES, normalized: true }),
    COLOR_1: stored,
  };
}

function writeShape(document: GltfDocument, shape: Shape, space: AxisChange): Def {
  const { positions, normals } = shape.deltas();
  return {
    POSITION: document.accessor(space.points(positions), 3, POSITIONS),
    NORMAL: normals && document.accessor(space.directions(normals), 3, VERTICES),
  };
}

/** Writes the arrays, and gives the members of a primitive that name them. */
export function writeGeometry(document: GltfDocument, geometry: Geometry, use: GeometryUse): Def {
  const { space } = use;
  const { uvs, colors, tangents, influences } = geometry;
  const stored = verticesOf(geometry);
  const positions = space.points(stored.positions);
  const normals = stored.normals && space.directions(stored.normals);
  const indices = indicesOf(geometry, use.reversed);

  const attributes: Def = {
    POSITION: document.accessor(positions, 3, POSITIONS),
    NORMAL: normals && document.accessor(normals, 3, VERTICES),
    ...(colors && colorAttributes(document, colors, use.tinted)),
  };
  if (tangents && normals && uvs.length > 0) {
    const surface = { positions, normals, indices, uvs: uvs[0] };
    const conformed = conformTangents(space.directions(tangents, 4), surface);
    attributes.TANGENT = document.accessor(conformed, 4, VERTICES);
  }
  uvs.forEach((set, i) => (attributes[`TEXCOORD_${i}`] = document.accessor(set, 2, VERTICES)));
  for (const [i, { joints, weights }] of (influences ? weightSets(influences) : []).entries()) {
    attributes[`JOINTS_${i}`] = document.accessor(joints, 4, VERTICES);
    attributes[`WEIGHTS_${i}`] = document.accessor(weights, 4, VERTICES);
  }
  return {
    attributes,
    indices: document.accessor(indices, 1, { target: INDEX_DATA }),
    targets: unlessEmpty(use.shapes.map((shape) => writeShape(document, shape, space))),
  };
}

import { srgbToLinear } from '../model/material';
import { vertexCount, type Conventions, type Geometry, type Influences } from '../model/model';
import { skinPoints } from '../pose/deform';
import { areUnitVectors, normalizeVectors, smoothNormals } from './normals';
import { withoutBadNumbers, withoutBadTriangles } from './repair';

export type GeometryReport = (code: string, message: string) => void;

export function reversed(indices: Geometry['indices']): Geometry['indices'] {
  const result = indices.slice();
  for (let i = 0; i < result.length; i += 3) {
    const second = result[i + 1];
    result[i + 1] = result[i + 2];
    result[i + 2] = second;
  }
  return result;
}

export function flippedV(uvs: Float32Array): Float32Array {
  const result = new Float32Array(uvs);
  for (let i = 1; i < result.length; i += 2) result[i] = 1 - result[i];
  return result;
}

const FRACTION_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => byte / 255);
const LINEAR_OF_BYTE = FRACTION_OF_BYTE.map(srgbToLinear);

function linearColors(colors: Float32Array): Float32Array {
  const linear = colors.slice();
  for (let i = 0; i < linear.length; i++) {
    if (i % 4 === 3) continue;
    // Most files store bytes, for which a table is many times faster than the curve.
    const byte = Math.round(linear[i] * 255);
    linear[i] =
      linear[i] === FRACTION_OF_BYTE[byte] ? LINEAR_OF_BYTE[byte] : srgbToLinear(linear[i]);
  }
  return linear;
}

/** Whether the right-hand rule on the stored numbers points into the surface. */
export function needsReversing({ handedness, winding }: Conventions): boolean {
  return (handedness === 'right') === (winding === 'clockwise');
}

function finishTriangles(geometry: Geometry, conventions: Conventions, report: GeometryReport) {
  const { indices, keptRows } = withoutBadTriangles(geometry.indices, vertexCount(geometry));
  let { triangleSource } = geometry;
  if (keptRows) {
    const dropped = Math.ceil(geometry.indices.length / 3) - keptRows.length;
    report('bad-index', `${dropped} triangles name vertices that do not exist, and are not drawn`);
    const { first = 0, rows } = triangleSource ?? {};
    const storedRows = keptRows.map((row) => rows?.[row] ?? first + row);
    triangleSource &&= { array: triangleSource.array, rows: storedRows };
  }
  return { indices: needsReversing(conventions) ? reversed(indices) : indices, triangleSource };
}

/** Applies the conventions, and mends what a GPU must not see. The input is left as it is. */
export function finishGeometry(
  geometry: Geometry,
  conventions: Conventions,
  report: GeometryReport,
): Geometry {
  const usable = (name: string, values: Float32Array) => {
    const mended = withoutBadNumbers(values);
    if (mended !== values) report('not-a-number', `some ${name} are not numbers, and count as 0`);
    return mended;
  };
  const perVertex = (name: string, width: number, values?: Float32Array) =>
    values?.length === vertexCount(geometry) * width ? usable(name, values) : undefined;

  const { frames, morphTargets } = geometry;
  const uvs = geometry.uvs.map((set) => perVertex('UVs', 2, set)).filter((set) => !!set);
  const colors = perVertex('colours', 4, geometry.colors);
  const finishNormals = (stored?: Float32Array) => {
    if (stored?.length === geometry.positions.length && areUnitVectors(stored)) return stored;
    const normals = perVertex('normals', 3, stored);
    return normals?.some((value) => value !== 0) ? normalizeVectors(normals.slice()) : undefined;
  };
  const { indices, triangleSource } = finishTriangles(geometry, conventions, report);
  return {
    indices,
    positions: usable('positions', geometry.positions),
    normals: finishNormals(geometry.normals),
    tangents: perVertex('tangents', 4, geometry.tangents),
    uvs: conventions.uvOrigin === 'bottom' ? uvs.map(flippedV) : uvs,
    colors: colors && !conventions.linearColors ? withoutBadNumbers(linearColors(colors)) : colors,
    influences: geometry.influences,
    frames: frames && { ...frames, positions: usable('frames', frames.positions) },
    morphTargets: morphTargets?.map((target) => ({
      ...target,
      positionDeltas: usable('morph deltas', target.positionDeltas),
      normalDeltas: target.normalDeltas && withoutBadNumbers(target.normalDeltas),
    })),
    vertexSource: geometry.vertexSource,
    triangleSource,
  } satisfies Record<keyof Geometry, unknown>;
}

/** Normals for per-weight offsets: found at rest, then taken into each first joint's space. */
export function jointSpaceNormals(
  geometry: Geometry,
  influences: Influences,
  restMatrices: Float32Array,
): Float32Array {
  const points = new Float32Array(geometry.positions.length);
  skinPoints(points, influences, restMatrices);
  const normals = smoothNormals(points, geometry.indices);
  for (let at = 0; at < normals.length; at += 3) {
    const [x, y, z] = normals.subarray(at, at + 3);
    const matrix = influences.joints[(at / 3) * influences.perVertex] * 16;
    for (let axis = 0; axis < 3; axis++) {
      const column = matrix + axis * 4;
      normals[at + axis] =
        restMatrices[column] * x + restMatrices[column + 1] * y + restMatrices[column + 2] * z;
    }
  }
  return normalizeVectors(normals);
}

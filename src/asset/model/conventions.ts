import { vec3 } from 'gl-matrix';
import type { Axis, Conventions } from './model';
import { decomposeMatrix, identityMatrix, type Transform } from './transforms';

/** What a finished model is in, which is also what glTF uses. */
export const VIEWER_CONVENTIONS: Conventions = {
  up: '+y',
  forward: '+z',
  handedness: 'right',
  winding: 'counter-clockwise',
  uvOrigin: 'top',
  metresPerUnit: 1,
};

export const DIRECT3D_CONVENTIONS: Conventions = {
  ...VIEWER_CONVENTIONS,
  handedness: 'left',
  winding: 'clockwise',
};

function axisVector(axis: Axis): vec3 {
  const vector = vec3.create();
  vector['xyz'.indexOf(axis[1])] = axis.startsWith('-') ? -1 : 1;
  return vector;
}

/** The matrix from a file's space to the viewer's: right-handed, Y up, facing +Z. */
export function basisMatrix({ up, forward, handedness }: Conventions): Float32Array {
  const [y, z] = [axisVector(up), axisVector(forward)];
  const x =
    handedness === 'right' ? vec3.cross(vec3.create(), y, z) : vec3.cross(vec3.create(), z, y);
  const matrix = identityMatrix();
  for (let column = 0; column < 3; column++)
    matrix.set([x[column], y[column], z[column]], column * 4);
  return matrix;
}

const rootTransforms = new Map<string, Transform>();

/** The same as a node's transform. */
export function rootTransform(conventions: Conventions): Transform {
  const key = conventions.up + conventions.forward + conventions.handedness;
  const known = rootTransforms.get(key) ?? decomposeMatrix(basisMatrix(conventions));
  rootTransforms.set(key, known);
  return { translation: [0, 0, 0], rotation: [...known.rotation], scale: [...known.scale] };
}

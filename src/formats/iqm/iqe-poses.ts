import { vec3 } from 'gl-matrix';
import {
  decomposeMatrix,
  identityMatrix,
  quatFromEuler,
  quatWithNegativeW,
  type Transform,
} from '../../asset/model/transforms';
import type { Vec3 } from '../../asset/model/vectors';
import type { TextScanner } from '../../binary/text/text-scanner';

function readVector(scanner: TextScanner, fallback: number): Vec3 {
  return [scanner.number(fallback), scanner.number(fallback), scanner.number(fallback)];
}

/** Reads the rest of a `pq` (quaternion), `pm` (matrix) or `pa` (Euler angles) line. */
export function readPose(command: string, scanner: TextScanner): Transform {
  const translation = readVector(scanner, 0);
  if (command === 'pm') {
    const matrix = identityMatrix();
    for (let i = 0; i < 9; i++) matrix[(i % 3) * 4 + Math.floor(i / 3)] = scanner.number();
    const { rotation, scale } = decomposeMatrix(matrix);
    vec3.multiply(scale, scale, readVector(scanner, 1));
    return { translation, rotation, scale };
  }
  const turn = readVector(scanner, 0);
  const rotation = command === 'pa' ? quatFromEuler(...turn) : quatWithNegativeW(...turn);
  if (command === 'pq') rotation[3] = scanner.number(rotation[3]);
  return { translation, rotation, scale: readVector(scanner, 1) };
}

import { mat4 } from 'gl-matrix';
import { basisMatrix } from '../../asset/model/conventions';
import type { Conventions } from '../../asset/model/model';

/** How many of the target's units one of the source's is. Formats that share a unit keep it. */
function unitFactor(source: Conventions, target: Conventions): number {
  const sharesUnit =
    source.otherUnit === target.metresPerUnit || target.otherUnit === source.metresPerUnit;
  return sharesUnit ? 1 : source.metresPerUnit / target.metresPerUnit;
}

/** The matrix from a finished model's world space to a target format's axes and unit. */
export function worldToTarget(source: Conventions, target: Conventions): Float32Array {
  const matrix = basisMatrix(target);
  const factor = unitFactor(source, target);
  mat4.transpose(matrix, matrix);
  mat4.scale(matrix, matrix, [factor, factor, factor]);
  return matrix;
}

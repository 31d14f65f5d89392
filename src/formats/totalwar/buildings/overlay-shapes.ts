import { cylinderLines, markerLines, transformLines } from '../../../asset/model/shapes';
import { sequence, unrollLine } from '../../shared/geometry/topology';

const MARKER_RADIUS = 0.3;
/** Stands a round shape, which is made along Z, on the ground. */
const UPRIGHT = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

export function onGround([x, z]: number[]): number[] {
  return [x, 0, z];
}

export function pathLines(points: number[][], isClosed: boolean): Float32Array {
  const ends = unrollLine(sequence(points.length), isClosed);
  return Float32Array.from([...ends].flatMap((index) => points[index]));
}

/** A line, with a tick from its middle that shows which way it faces. */
export function facingLine(start: number[], end: number[], direction: number[]): Float32Array {
  const middle = start.map((value, axis) => (value + end[axis]) / 2);
  const tip = middle.map((value, axis) => value + direction[axis]);
  return Float32Array.from([...start, ...end, ...middle, ...tip]);
}

export function markerAt(matrix: number[]): Float32Array {
  return transformLines(markerLines(MARKER_RADIUS), matrix);
}

/** A cylinder that stands on the matrix's origin. */
export function postAt(matrix: number[], [radius, height]: number[]): Float32Array {
  const lines = transformLines(cylinderLines(radius, height), UPRIGHT.with(13, height / 2));
  return transformLines(lines, matrix);
}

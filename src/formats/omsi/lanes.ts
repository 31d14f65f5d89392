import type { Helper } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import { numberAt, pointAt, type Block } from './blocks';

const GROUPS = ['Road lanes', 'Footpaths', 'Tracks', 'Flight paths'];
/** Which ways a lane is used, by its `direction`: along it, against it, or both. */
const WAYS = [[1], [-1], [1, -1]];
const PARAMETER = {
  heading: 3,
  radius: 4,
  length: 5,
  startGradient: 6,
  endGradient: 7,
  type: 8,
  width: 9,
  direction: 10,
};
const CURVE_SEGMENTS = 16;
const ARROW_METRES = { least: 0.25, most: 0.6 };

/** The point `along` metres down the lane and `aside` metres to its right. */
function pointOn(block: Block, along: number, aside = 0): Vec3 {
  const value = (name: keyof typeof PARAMETER) => numberAt(block, PARAMETER[name]);
  const [x, y, z] = pointAt(block, 0);
  const start = (value('heading') * Math.PI) / 180;
  // Headings grow clockwise, and a positive radius turns right.
  const turn = value('radius') === 0 ? 0 : along / value('radius');
  const chord = turn === 0 ? along : 2 * value('radius') * Math.sin(turn / 2);
  const change = (value('endGradient') - value('startGradient')) / (value('length') || 1);
  const rise = ((value('startGradient') + (change * along) / 2) * along) / 100;
  return [
    x + chord * Math.sin(start + turn / 2) + aside * Math.cos(start + turn),
    y + rise,
    z + chord * Math.cos(start + turn / 2) - aside * Math.sin(start + turn),
  ];
}

function laneLines(block: Block): Float32Array {
  const length = numberAt(block, PARAMETER.length);
  const points: Vec3[] = [];
  for (let segment = 0; segment < CURVE_SEGMENTS; segment++) {
    for (const end of [segment, segment + 1])
      points.push(pointOn(block, (length * end) / CURVE_SEGMENTS));
  }
  const wanted = Math.max(numberAt(block, PARAMETER.width) / 6, ARROW_METRES.least);
  const size = Math.min(wanted, ARROW_METRES.most, length / 6);
  for (const way of WAYS.at(numberAt(block, PARAMETER.direction)) ?? []) {
    const tip = length / 2 + way * size * 2.5;
    for (const side of [-1, 1])
      points.push(pointOn(block, tip), pointOn(block, tip - way * size * 2, side * size));
  }
  return Float32Array.from(points.flat());
}

/** The paths that traffic follows: each a centre line, with an arrow for each way that it is used. */
export function lanes(blocks: Block[]): Helper[] {
  return blocks
    .filter(({ keyword }) => keyword === '[path]' || keyword === '[path_2]')
    .map((block, index) => ({
      name: `Path ${index}`,
      group: GROUPS.at(numberAt(block, PARAMETER.type)) ?? 'Other paths',
      node: -1,
      lines: laneLines(block),
      shown: true,
      source: block.source,
    }));
}

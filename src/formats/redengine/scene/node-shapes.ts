import { boxLines, sphereLines } from '../../../asset/model/shapes';
import type { Vec3 } from '../../../asset/model/vectors';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { decodeBase64 } from '../../shared/text/base64';
import type { Property } from '../property';

const SPLINE_STEPS = 12;
const CONE_SIDES = 24;
/** What a file means by leaving the value out. */
const DEFAULTS = { areaHeight: 2, lightRadius: 5, lightAngle: 45, waterDepth: 1 };

/** The lines of a node that has no mesh, and whether the placement's scale applies to them. */
export interface NodeShape {
  lines: Float32Array;
  isScaled: boolean;
}

/** A dump's `points` and `height` are the class's defaults. The real ones are in its `buffer`. */
function readOutline(outline: Property): { points: Vec3[]; height: number } {
  const packed = outline.get('buffer');
  if (packed.text() === '') {
    const points = outline
      .get('points')
      .items()
      .map((point) => point.vector());
    return { points, height: outline.get('height').number(DEFAULTS.areaHeight) };
  }
  const view = viewOf(decodeBase64(packed.text(), packed.path));
  const count = view.byteLength >= 8 ? view.getUint32(0, true) : Infinity;
  if (8 + count * 16 > view.byteLength)
    throw packed.fault("expected an outline's points and height");
  const float = (index: number) => view.getFloat32(4 + index * 4, true);
  const points = Array.from({ length: count }, (_, i): Vec3 => [
    float(i * 4),
    float(i * 4 + 1),
    float(i * 4 + 2),
  ]);
  return { points, height: float(count * 4) };
}

function areaLines(outline: Property): number[] {
  const { points, height } = readOutline(outline);
  const raised = ([x, y, z]: Vec3) => [x, y, z + height];
  return points.flatMap((point, index) => {
    const next = points[(index + 1) % points.length];
    return [point, next, raised(point), raised(next), point, raised(point)].flat();
  });
}

/** Each point has the handles of a Bézier curve: one backwards, then one forwards. */
function splineLines(spline: Property): number[] {
  const points = spline
    .get('points')
    .items()
    .map((point) => {
      const position = point.get('position').vector();
      const tangents = point.get('tangents').items();
      const handle = (side: number) =>
        position.map((along, axis) => along + (tangents.at(side)?.vector()[axis] ?? 0));
      return { position, before: handle(0), after: handle(1) };
    });
  const starts = spline.get('looped').flag() ? points : points.slice(0, -1);
  return starts.flatMap((from, index) => {
    const to = points[(index + 1) % points.length];
    const at = (t: number) =>
      from.position.map(
        (start, axis) =>
          (1 - t) ** 3 * start +
          3 * (1 - t) ** 2 * t * from.after[axis] +
          3 * (1 - t) * t ** 2 * to.before[axis] +
          t ** 3 * to.position[axis],
      );
    const step = (_: unknown, i: number) => [
      ...at(i / SPLINE_STEPS),
      ...at((i + 1) / SPLINE_STEPS),
    ];
    return Array.from({ length: SPLINE_STEPS }, step).flat();
  });
}

/** A spot light shines along Y. Any other is drawn as the sphere that it reaches. */
function lightLines(light: Property): ArrayLike<number> {
  const radius = light.get('radius').number(DEFAULTS.lightRadius);
  if (light.get('type').text() !== 'LT_Spot') return sphereLines(radius);
  const half = (light.get('outerAngle').number(DEFAULTS.lightAngle) * Math.PI) / 360;
  const rim = (side: number) => {
    const [turn, spread] = [(2 * Math.PI * side) / CONE_SIDES, radius * Math.sin(half)];
    return [spread * Math.cos(turn), radius * Math.cos(half), spread * Math.sin(turn)];
  };
  return Array.from({ length: CONE_SIDES }, (_, side) => {
    const ray = side % (CONE_SIDES / 4) === 0 ? [0, 0, 0, ...rim(side)] : [];
    return [...rim(side), ...rim(side + 1), ...ray];
  }).flat();
}

function linesOf(node: Property): { lines: ArrayLike<number>; isScaled: boolean } | undefined {
  if (node.get('outline').exists) return { lines: areaLines(node.get('outline')), isScaled: true };
  const spline = node.get('splineData');
  if (spline.exists) return { lines: splineLines(spline), isScaled: true };
  if (node.type.endsWith('LightNode')) return { lines: lightLines(node), isScaled: false };
  if (node.type.endsWith('DecalNode')) {
    return { lines: boxLines([-0.5, -0.5, -0.5], [0.5, 0.5, 0.5]), isScaled: true };
  }
  if (node.type === 'worldWaterPatchNode') {
    const depth = node.get('depth').number(DEFAULTS.waterDepth);
    return { lines: boxLines([-0.5, -0.5, -depth], [0.5, 0.5, 0]), isScaled: true };
  }
  return undefined;
}

/** The shape of an area, a spline, a light, a decal or a patch of water. */
export function shapeOf(node: Property): NodeShape | undefined {
  const shape = node.context.attempt("a node's shape", () => linesOf(node));
  return shape?.lines.length ? { ...shape, lines: Float32Array.from(shape.lines) } : undefined;
}

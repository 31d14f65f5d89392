/** Every curved span is cut alike, so that neighbouring patches meet without cracks. */
const CURVE_STEPS = 8;
/** In the map's units. */
const STRAIGHT_ENOUGH = 0.25;

/** A place along one direction of a patch: the weights of three control points from `first`. */
export interface PatchStep {
  first: number;
  weights: [number, number, number];
}

/**
 * The places at which a patch is sampled along a direction that has `count` control points.
 * `bendAt` tells how far the span from a control point is from being straight.
 */
export function patchSteps(count: number, bendAt: (first: number) => number): PatchStep[] {
  const steps: PatchStep[] = [{ first: 0, weights: [1, 0, 0] }];
  for (let first = 0; first + 2 < count; first += 2) {
    const cuts = bendAt(first) > STRAIGHT_ENOUGH ? CURVE_STEPS : 1;
    for (let cut = 1; cut <= cuts; cut++) {
      const t = cut / cuts;
      steps.push({ first, weights: [(1 - t) ** 2, 2 * t * (1 - t), t * t] });
    }
  }
  return steps;
}

/** The control point that lies nearest to a step. */
export function nearestControl({ first, weights }: PatchStep): number {
  return first + weights.indexOf(Math.max(...weights));
}

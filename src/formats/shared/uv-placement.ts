export interface UvPlacement {
  scale?: number[];
  /** Counter-clockwise about `pivot`, before the scale. */
  degrees?: number;
  pivot?: number[];
  offset?: number[];
}

/** A binding's `transform`, from values that count v from the bottom. Nothing if it moves nothing. */
export function uvPlacement(placement: UvPlacement): number[] | undefined {
  const { scale: [u = 1, v = 1] = [], offset: [offsetU = 0, offsetV = 0] = [] } = placement;
  const { degrees = 0, pivot: [pivotU = 0, pivotV = 0] = [] } = placement;
  if (u === 1 && v === 1 && offsetU === 0 && offsetV === 0 && degrees === 0) return undefined;
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  const [a, b, c, d] = [u * cos, v * sin, -u * sin, v * cos];
  const e = u * pivotU - a * pivotU - c * pivotV + offsetU;
  const f = v * pivotV - b * pivotU - d * pivotV + offsetV;
  // Adding 0 turns -0 into 0.
  return [a, -b + 0, -c + 0, d, c + e, 1 - d - f];
}

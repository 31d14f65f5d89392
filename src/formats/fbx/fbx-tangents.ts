/** The straight line from a key to its neighbour. */
export interface Chord {
  slope: number;
  seconds: number;
  /** The share of those seconds that the key's handle takes. */
  weight: number;
}

/** Finds the slopes into and out of a key that stores none. An end key lacks a chord. */
export type TangentRule = (before?: Chord, after?: Chord) => [into: number, out: number];

export interface AutoTangent {
  /** Weighs both chords by their lengths alone. */
  isTimeIndependent: boolean;
  /** Is flat beside a key of the same value. */
  isClamped: boolean;
  /** Is flat at the ends and at peaks, and never overshoots a neighbour. */
  isProgressive: boolean;
}

function autoSlope(kind: AutoTangent, before?: Chord, after?: Chord): number {
  if (!before || !after) return kind.isProgressive ? 0 : ((before ?? after)?.slope ?? 0);
  if (kind.isClamped && (before.slope === 0 || after.slope === 0)) return 0;
  const share = kind.isTimeIndependent ? before.seconds / (before.seconds + after.seconds) : 0.5;
  const slope = before.slope * share + after.slope * (1 - share);
  if (!kind.isProgressive) return slope;
  if (before.slope * after.slope <= 0) return 0;
  const limits = [before, after].map((chord) => Math.abs(chord.slope) / chord.weight);
  return Math.sign(slope) * Math.min(Math.abs(slope), ...limits);
}

export function autoTangent(kind: AutoTangent): TangentRule {
  return (before, after) => {
    const slope = autoSlope(kind, before, after);
    return [slope, slope];
  };
}

/** Kochanek and Bartels' spline. */
export function tcbTangent(tension: number, continuity: number, bias: number): TangentRule {
  return (before, after) => {
    const scale = (1 - tension) / (before && after ? 2 : 1);
    const behind = (before?.slope ?? 0) * (1 + bias) * scale;
    const ahead = (after?.slope ?? 0) * (1 - bias) * scale;
    const corner = (ahead - behind) * continuity;
    return [behind + ahead + corner, behind + ahead - corner];
  };
}

/** Vertex animation: whole copies of the vertices, one frame after another. */
export interface VertexFrames {
  count: number;
  positions: Float32Array;
  normals: Float32Array;
}

export type FrameAttribute = 'positions' | 'normals';

/** The frame that exists and is nearest to `frame`. */
export function nearestFrame({ count }: VertexFrames, frame: number): number {
  return Math.min(Math.max(Math.round(frame), 0), count - 1);
}

/** A view of one frame's positions or normals. */
export function frameValues(
  frames: VertexFrames,
  frame: number,
  attribute: FrameAttribute,
): Float32Array {
  const values = frames[attribute];
  const length = values.length / frames.count;
  return values.subarray(frame * length, (frame + 1) * length);
}

/** Adds `weight` times one frame to `out`, which has three numbers for each vertex. */
export function addFrame(
  out: Float32Array,
  frames: VertexFrames,
  frame: number,
  attribute: FrameAttribute,
  weight: number,
): void {
  const values = frames[attribute];
  const first = frame * out.length;
  for (let i = 0; i < out.length; i++) out[i] += values[first + i] * weight;
}

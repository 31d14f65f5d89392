import { MAX_INFLUENCES, type Influences } from '../../../asset/model/model';
import { checkBlockSize } from '../../../binary/limits';

/** Collects skin weights in any order and number, and keeps the heaviest of each point. */
export class WeightTable {
  private readonly joints: Uint16Array;
  private readonly weights: Float32Array;
  private readonly counts: Uint8Array;

  constructor(readonly pointCount: number) {
    checkBlockSize(pointCount * MAX_INFLUENCES * 6, 'the skin weights');
    this.joints = new Uint16Array(pointCount * MAX_INFLUENCES);
    this.weights = new Float32Array(pointCount * MAX_INFLUENCES);
    this.counts = new Uint8Array(pointCount);
  }

  add(point: number, joint: number, weight: number): void {
    if (!(weight > 0 && point >= 0 && point < this.pointCount)) return;
    const { weights, counts } = this;
    const first = point * MAX_INFLUENCES;
    let slot = first;
    if (counts[point] < MAX_INFLUENCES) {
      slot += counts[point]++;
    } else {
      for (let i = first + 1; i < first + MAX_INFLUENCES; i++)
        if (weights[i] < weights[slot]) slot = i;
      if (weights[slot] >= weight) return;
    }
    this.joints[slot] = joint >= 0 && joint < 0xffff ? joint : 0xffff;
    weights[slot] = weight;
  }

  /** Scales each point's weights to sum to 1, for formats that leave that to the reader. */
  normalize(): this {
    const { weights, counts } = this;
    for (let point = 0; point < counts.length; point++) {
      const first = point * MAX_INFLUENCES;
      let sum = 0;
      for (let i = 0; i < counts[point]; i++) sum += weights[first + i];
      for (let i = 0; i < counts[point]; i++) weights[first + i] /= sum;
    }
    return this;
  }

  /** The influences of vertices that lie at `points`; without them, of every point in turn. */
  influences(points?: Int32Array | Uint32Array): Influences {
    const count = points?.length ?? this.pointCount;
    let perVertex = 1;
    for (let vertex = 0; vertex < count; vertex++) {
      const used = this.counts[points ? points[vertex] : vertex];
      if (used > perVertex) perVertex = used;
    }
    const joints = new Uint16Array(count * perVertex);
    const weights = new Float32Array(count * perVertex);
    for (let vertex = 0; vertex < count; vertex++) {
      const point = points ? points[vertex] : vertex;
      for (let i = 0; i < this.counts[point]; i++) {
        joints[vertex * perVertex + i] = this.joints[point * MAX_INFLUENCES + i];
        weights[vertex * perVertex + i] = this.weights[point * MAX_INFLUENCES + i];
      }
    }
    return { perVertex, joints, weights };
  }
}

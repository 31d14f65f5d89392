/** Gives each distinct tuple of integers a number, in the order in which they are first met. */
export class TupleIndex {
  count = 0;
  private tuples: Int32Array;
  /**
   * Double hashing. An entry is a tuple's number plus one. The first probe goes by a tuple's first
   * place alone, since neighbouring corners have neighbouring positions and so share cache lines.
   */
  private table: Uint32Array;

  constructor(
    readonly width: number,
    expectedCount = 0,
  ) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(16, expectedCount + 1)));
    this.tuples = new Int32Array(capacity * width);
    this.table = new Uint32Array(capacity * 2);
  }

  /** The number of the tuple that lies at `at` in `values`. */
  add(values: Int32Array, at = 0): number {
    const { width, tuples, table } = this;
    const mask = table.length - 1;
    let slot = values[at] & mask;
    for (let step = 0; table[slot] !== 0; slot = (slot + step) & mask) {
      const known = (table[slot] - 1) * width;
      let i = 0;
      while (i < width && tuples[known + i] === values[at + i]) i++;
      if (i === width) return table[slot] - 1;
      step ||= this.stepOf(values, at);
    }
    for (let i = 0; i < width; i++) tuples[this.count * width + i] = values[at + i];
    table[slot] = ++this.count;
    if (this.count * width === tuples.length) this.grow();
    return this.count - 1;
  }

  /** One place of every tuple. */
  column(place: number): Int32Array {
    const { count, tuples, width } = this;
    const column = new Int32Array(count);
    for (let i = 0; i < count; i++) column[i] = tuples[i * width + place];
    return column;
  }

  /** It is odd, so that it reaches every slot. */
  private stepOf(values: Int32Array, at: number): number {
    let hash = 0;
    for (let i = 0; i < this.width; i++) {
      hash = Math.imul(hash ^ values[at + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash | 1;
  }

  private grow(): void {
    const tuples = new Int32Array(this.tuples.length * 2);
    tuples.set(this.tuples);
    const table = new Uint32Array(this.table.length * 2);
    const mask = table.length - 1;
    for (let index = 0; index < this.count; index++) {
      const at = index * this.width;
      let slot = tuples[at] & mask;
      while (table[slot] !== 0) slot = (slot + this.stepOf(tuples, at)) & mask;
      table[slot] = index + 1;
    }
    this.tuples = tuples;
    this.table = table;
  }
}

const NEGATIVE_ZERO = 1 << 31;

/** For each row of `values`, the first row that equals it. Corners that agree can then be welded. */
export function firstEqualRows(values: Float32Array, width: number): Int32Array {
  const bits = new Int32Array(values.slice().buffer);
  for (let i = 0; i < bits.length; i++) if (bits[i] === NEGATIVE_ZERO) bits[i] = 0;
  const firsts = new Int32Array(Math.floor(values.length / width));
  const distinct = new TupleIndex(width, firsts.length);
  const firstOfTuple = new Int32Array(firsts.length);
  for (let row = 0; row < firsts.length; row++) {
    const known = distinct.count;
    const tuple = distinct.add(bits, row * width);
    if (tuple === known) firstOfTuple[tuple] = row;
    firsts[row] = firstOfTuple[tuple];
  }
  return firsts;
}

/**
 * `width` numbers from each of `rows` of `values`, whose rows are `stride` long. What `values`
 * lacks is `filler`.
 */
export function gatherRows(
  values: ArrayLike<number>,
  rows: Int32Array | Uint32Array,
  width: number,
  stride = width,
  filler = 0,
): Float32Array {
  const gathered = new Float32Array(rows.length * width);
  if (filler !== 0) gathered.fill(filler);
  const copied = Math.min(width, stride);
  for (let i = 0; i < rows.length; i++) {
    const from = rows[i] * stride;
    if (from < 0 || from + copied > values.length) continue;
    for (let c = 0; c < copied; c++) gathered[i * width + c] = values[from + c];
  }
  return gathered;
}

import { FormatError } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';

const MAX_INSTANCES = 250_000;

/** Bounds the memory and time that a small file can demand by using the same data many times. */
export class Budget {
  private bytes = 0;
  private instances = 0;
  private work = 0;

  /** `maxWork` is the limit for `spend`, in any unit. It usually follows from the file's size. */
  constructor(
    private readonly what: string,
    private readonly maxWork = Infinity,
  ) {}

  spend(work: number): void {
    this.work += work;
    if (this.work <= this.maxWork) return;
    const message = `the file asks for more ${this.what} than its size can account for`;
    throw new FormatError(message, {}, 'too-large');
  }

  /** Call this before allocating `count` 32-bit numbers. */
  spendNumbers(count: number): void {
    const total = this.bytes + Math.ceil(count) * 4;
    checkBlockSize(total, this.what);
    this.bytes = total;
  }

  spendInstances(count = 1): void {
    this.instances += count;
    if (this.instances <= MAX_INSTANCES) return;
    throw new FormatError(`${this.what} has more than ${MAX_INSTANCES} parts`, {}, 'too-large');
  }
}

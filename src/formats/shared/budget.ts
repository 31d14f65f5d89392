import { FormatError } from '../../binary/format-error';
import { checkBlockSize } from '../../binary/limits';

const MOST_INSTANCES = 250_000;

/** Bounds the memory that a small file can unfold into by referring to the same data again and again. */
export class Budget {
  private bytes = 0;
  private instances = 0;

  constructor(private readonly what: string) {}

  spendNumbers(count: number): void {
    const total = this.bytes + Math.ceil(count) * 4;
    checkBlockSize(total, this.what);
    this.bytes = total;
  }

  spendInstances(count = 1): void {
    this.instances += count;
    if (this.instances <= MOST_INSTANCES) return;
    throw new FormatError(`${this.what} has more than ${MOST_INSTANCES} parts`, {}, 'too-large');
  }
}

/** The same for work whose limit the caller knows, mostly from the size of the file. */
export class WorkBudget {
  constructor(
    private remaining: number,
    private readonly what: string,
  ) {}

  spend(amount: number): void {
    this.remaining -= amount;
    if (this.remaining >= 0) return;
    const message = `the file asks for more ${this.what} than its size can account for`;
    throw new FormatError(message, {}, 'too-large');
  }
}

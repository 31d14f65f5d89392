import { FormatError } from '../../binary/format-error';

/** Bounds the work that records can ask for by all referring to the same data. */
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

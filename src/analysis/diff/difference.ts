import type { FaultSite } from '../../binary/format-error';
import { counted, formatCount } from '../../display/wording';

export const DEFAULT_TOLERANCE = 1e-5;

/** Beyond these, differences are only counted. */
const MAX_PER_SECTION = 2000;
const MAX_DIFFERENCES = 100_000;

export type Section = 'entries' | 'model' | 'image' | 'tables' | 'fields' | 'text' | 'bytes';

export interface Difference {
  kind: 'added' | 'removed' | 'changed';
  section: Section;
  /** Where archives or folders are compared, the entry in which it lies. */
  entry?: string;
  /** What differs: a field's path, a row's key, a mesh. */
  subject: string;
  before?: string;
  after?: string;
  /** Stands for the values, where they are too many to list. */
  summary?: string;
  /** Where it is in the first file, and in the second. */
  a?: FaultSite;
  b?: FaultSite;
}

export interface DiffReport {
  differences: Difference[];
  /** How many more there are. */
  omitted: number;
  /** Set when two models were compared, which can then be shown together. */
  areModels?: boolean;
}

/** Gathers the differences of one pair of files. */
export class DiffLog {
  /** Set once something has differed in a way that does not count: by rounding, or in order. */
  hasTolerated = false;
  private readonly counts = new Map<Section, number>();

  constructor(
    readonly tolerance = DEFAULT_TOLERANCE,
    readonly report: DiffReport = { differences: [], omitted: 0 },
    readonly entry?: string,
  ) {}

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  /** The log for an entry of these archives, which adds to the same report. */
  forEntry(name: string): DiffLog {
    const entry = this.entry === undefined ? name : `${this.entry}/${name}`;
    return new DiffLog(this.tolerance, this.report, entry);
  }

  add(difference: Difference): void {
    const { report, entry } = this;
    const count = (this.counts.get(difference.section) ?? 0) + 1;
    this.counts.set(difference.section, count);
    if (count > MAX_PER_SECTION || report.differences.length >= MAX_DIFFERENCES) report.omitted++;
    else report.differences.push({ ...difference, entry });
  }

  /** Adds what only one of the files has. */
  addSingle(
    isInFirst: boolean,
    section: Section,
    subject: string,
    summary?: string,
    site?: FaultSite,
  ): void {
    if (isInFirst) this.add({ kind: 'removed', section, subject, summary, a: site });
    else this.add({ kind: 'added', section, subject, summary, b: site });
  }

  /** The tolerance is relative, and absolute for numbers below 1. */
  floatsAgree(a: number, b: number): boolean {
    if (a === b || Object.is(a, b)) return true;
    const gap = Math.abs(a - b);
    const agree = gap < Infinity && gap <= this.tolerance * Math.max(1, Math.abs(a), Math.abs(b));
    this.hasTolerated ||= agree;
    return agree;
  }

  /** Whole numbers must be equal unless their `type` says that they are floats. */
  valuesAgree(a: unknown, b: unknown, type = ''): boolean {
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length && a.every((item, i) => this.valuesAgree(item, b[i], type));
    }
    if (typeof a !== 'number' || typeof b !== 'number') return a === b;
    const areWhole =
      Number.isInteger(a) && Number.isInteger(b) && !/^(f\d|float|double)/i.test(type);
    return areWhole ? a === b : this.floatsAgree(a, b);
  }
}

export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** For example `212 of 1,861 positions moved, at most 0.4`. */
export function bulkSummary(changed: number, total: number, noun: string, verb: string, max = 0) {
  const extent = max > 0 ? `, at most ${shortNumber(max)}` : '';
  return `${formatCount(changed)} of ${counted(total, noun)} ${verb}${extent}`;
}

/** What the difference is, without saying where. */
export function describeChange({ before, after, summary }: Difference): string {
  if (summary !== undefined) return summary;
  return before !== undefined && after !== undefined
    ? `${before} → ${after}`
    : (before ?? after ?? '');
}

export function summarizeDiff({ differences, omitted }: DiffReport): string {
  if (differences.length === 0) return 'No differences';
  const unlisted = omitted > 0 ? `, of which ${formatCount(omitted)} are not listed` : '';
  return counted(differences.length + omitted, 'difference') + unlisted;
}

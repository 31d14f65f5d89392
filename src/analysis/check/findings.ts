import type { CheckReport, Finding, SkippedKind } from '../../api/types';
import type { Diagnostic, Severity } from '../../asset/model/asset';
import { counted } from '../../display/wording';

export const SEVERITIES: Severity[] = ['error', 'warning', 'info'];

export interface Problem extends Diagnostic {
  /** The problems of one code that have the same cause are one finding. */
  cause?: string;
  /** Ends the message, to say which model and surface it matters to. */
  usage?: string;
}

/** All that is kept of one checked file. */
export interface FileVerdict {
  kind: 'model' | 'image' | 'foreign' | 'other';
  diagnostics: Problem[];
  /** Why it cannot be opened by itself. It is reported only if no other file uses this one. */
  refusal?: Problem;
  /** The files that it refers to. */
  uses: string[];
  /** The files whose names it holds, for whatever reason. */
  mentions?: string[];
  /** For an archive, its entries, which are checked in turn. */
  entries: string[];
  /** For a foreign file, what it is. */
  skipped?: SkippedKind;
}

/** For the codes whose messages differ within one cause. */
const SUMMARIES: Record<string, ((count: number) => string) | undefined> = {
  'base-game-file': (count) =>
    `${counted(count, 'reference')} lead to files that are expected in the base game`,
};

const rankOf = ({ severity }: Diagnostic) => SEVERITIES.indexOf(severity);
const compareText = (a = '', b = '') => Number(a > b) - Number(a < b);

function byRank(a: Diagnostic, b: Diagnostic): number {
  return (
    rankOf(a) - rankOf(b) ||
    compareText(a.code, b.code) ||
    compareText(a.file, b.file) ||
    (a.offset ?? 0) - (b.offset ?? 0) ||
    compareText(a.message, b.message)
  );
}

function causeOf({ code, severity, message, cause }: Problem): string | undefined {
  if (code in SUMMARIES) return code;
  // What follows in brackets describes the one file.
  if (code === 'protected') return message.replace(/ \(.*\)$/, '');
  const isShared =
    code === 'missing-file' || (severity === 'info' && /^(tolerated|not-|code-page)/.test(code));
  return cause ?? (isShared ? message : undefined);
}

function worded({ cause, usage, ...diagnostic }: Problem): Diagnostic {
  return usage ? { ...diagnostic, message: `${diagnostic.message}, ${usage}` } : diagnostic;
}

/** The first problem stands for the others. */
function findingOf(problems: Problem[]): Finding {
  const all = problems.map(worded);
  const [first] = all;
  if (all.length === 1) return first;
  const message = SUMMARIES[first.code]?.(all.length) ?? first.message;
  const places = all.map(({ severity, code, ...place }) => place);
  return { ...first, message, count: all.length, places };
}

export function addSkipped(totals: SkippedKind[], more: SkippedKind): void {
  const total = totals.find(({ kind }) => kind === more.kind);
  if (!total) totals.push({ ...more });
  else Object.assign(total, { files: total.files + more.files, bytes: total.bytes + more.bytes });
}

/** Gathers the verdicts on files into a report. */
export class Findings {
  private files = 0;
  private hasModels = false;
  private readonly skippedKinds: SkippedKind[] = [];
  private readonly problems = new Map<string, Problem>();
  private readonly refusals: Problem[] = [];
  private readonly images: string[] = [];
  private readonly used = new Set<string>();
  private readonly mentioned = new Set<string>();

  add(
    path: string,
    { kind, diagnostics, refusal, uses, mentions = [], skipped }: FileVerdict,
  ): void {
    if (skipped) addSkipped(this.skippedKinds, skipped);
    else this.files++;
    if (kind === 'image') this.images.push(path);
    this.hasModels ||= kind === 'model';
    for (const other of uses) this.used.add(other);
    for (const other of mentions) this.mentioned.add(other);
    if (refusal) this.refusals.push(refusal);
    for (const diagnostic of diagnostics) this.keep(diagnostic);
  }

  /** The images that none of the checked files names. */
  unnamedImages(): string[] {
    const isNamed = (path: string) => this.used.has(path) || this.mentioned.has(path);
    return this.hasModels ? this.images.filter((path) => !isNamed(path)) : [];
  }

  report(unusedImages: string[]): CheckReport {
    for (const file of unusedImages) {
      const message = "no file names this image, though the game's own code may load it";
      this.keep({ severity: 'info', code: 'unused-texture', message, file });
    }
    for (const refusal of this.refusals) if (!this.used.has(refusal.file ?? '')) this.keep(refusal);

    const groups = new Map<string | Problem, Problem[]>();
    for (const problem of [...this.problems.values()].sort(byRank)) {
      const cause = causeOf(problem);
      const key = cause === undefined ? problem : `${problem.severity} ${problem.code} ${cause}`;
      if (!groups.get(key)?.push(problem)) groups.set(key, [problem]);
    }
    const skippedKinds = this.skippedKinds.toSorted(
      (a, b) => b.bytes - a.bytes || compareText(a.kind, b.kind),
    );
    return {
      files: this.files,
      skipped: skippedKinds.reduce((sum, { files }) => sum + files, 0),
      skippedKinds,
      diagnostics: [...groups.values()].map(findingOf),
    };
  }

  /**
   * A companion's problem is reported by every file that reads it. The most severe is kept, and of
   * those the same one in whatever order they come.
   */
  private keep(problem: Problem): void {
    const { code, file, field, line, message } = problem;
    const key = JSON.stringify([code, file, field, line, message]);
    const known = this.problems.get(key);
    const lead =
      known && (rankOf(known) - rankOf(problem) || compareText(problem.usage, known.usage));
    if (lead === undefined || lead > 0) this.problems.set(key, problem);
  }
}

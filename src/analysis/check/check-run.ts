import type { Diagnostic, Progress, Severity } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { counted } from '../../display/wording';
import { TimeSlicer } from '../time-slicer';

/** All that is kept of one checked file. */
export interface FileVerdict {
  kind: 'model' | 'image' | 'foreign' | 'other';
  diagnostics: Diagnostic[];
  /** Why it cannot be opened by itself. It is reported only if no other file uses this one. */
  refusal?: Diagnostic;
  /** The files that it refers to. */
  uses: string[];
  /** For an archive, its entries, which are checked in turn. */
  entries: string[];
}

export interface CheckReport {
  files: number;
  /** How many were of no format that Rigscope knows. */
  skipped: number;
  /** The worst first, then by code and file. */
  diagnostics: Diagnostic[];
}

export type Checker = (path: string) => Promise<FileVerdict>;

export const SEVERITIES: Severity[] = ['error', 'warning', 'info'];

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

class Findings {
  private files = 0;
  private skipped = 0;
  private hasModels = false;
  private readonly diagnostics = new Map<string, Diagnostic>();
  /** The problems that a file has only if no other refers to it. */
  private readonly unlessUsed: Diagnostic[] = [];
  private readonly images: string[] = [];
  private readonly used = new Set<string>();

  add(path: string, { kind, diagnostics, refusal, uses }: FileVerdict): void {
    if (kind === 'foreign') this.skipped++;
    else this.files++;
    if (kind === 'image') this.images.push(path);
    this.hasModels ||= kind === 'model';
    for (const other of uses) this.used.add(other);
    if (refusal) this.unlessUsed.push(refusal);
    for (const diagnostic of diagnostics) this.keep(diagnostic);
  }

  report(): CheckReport {
    for (const file of this.hasModels ? this.images : []) {
      const message = 'none of the checked files refers to this image';
      this.unlessUsed.push({ severity: 'info', code: 'unused-texture', message, file });
    }
    for (const diagnostic of this.unlessUsed) {
      if (!this.used.has(diagnostic.file ?? '')) this.keep(diagnostic);
    }
    const diagnostics = [...this.diagnostics.values()].sort(byRank);
    return { files: this.files, skipped: this.skipped, diagnostics };
  }

  /** A companion's problem is reported by every file that reads it. Only the most severe is kept. */
  private keep(diagnostic: Diagnostic): void {
    const { code, file, field, line, message } = diagnostic;
    const key = JSON.stringify([code, file, field, line, message]);
    const known = this.diagnostics.get(key);
    if (!known || rankOf(diagnostic) < rankOf(known)) this.diagnostics.set(key, diagnostic);
  }
}

function crashVerdict(file: string, error: unknown): FileVerdict {
  const message = `Rigscope failed while checking this file (${messageOf(error)})`;
  const diagnostics: Diagnostic[] = [{ severity: 'error', code: 'internal', message, file }];
  return { kind: 'other', diagnostics, uses: [], entries: [] };
}

/** Shares the files, and the entries of archives among them, between the checkers. */
export async function runCheck(
  paths: string[],
  checkers: Checker[],
  { onProgress, signal }: { onProgress?: (progress: Progress) => void; signal?: AbortSignal } = {},
): Promise<CheckReport> {
  const findings = new Findings();
  const queue = [...paths];
  const slicer = new TimeSlicer();
  let next = 0;

  // Each round ends where the queue did at its start, so all checkers share an archive's entries.
  async function drain(check: Checker, end: number): Promise<void> {
    while (next < end && !signal?.aborted) {
      onProgress?.({ label: queue[next], fraction: next / queue.length });
      const path = queue[next++];
      const verdict = await check(path).catch((error: unknown) => crashVerdict(path, error));
      findings.add(path, verdict);
      for (const entry of verdict.entries) queue.push(entry);
      await slicer.yieldIfDue();
    }
  }
  while (next < queue.length && !signal?.aborted) {
    await Promise.all(checkers.map((check) => drain(check, queue.length)));
  }
  signal?.throwIfAborted();
  return findings.report();
}

/** For example `2 errors, 1 warning and 0 notes in 40 files`. */
export function summarizeCheck({ files, skipped, diagnostics }: CheckReport): string {
  const [errors, warnings, notes] = SEVERITIES.map((wanted) =>
    counted(
      diagnostics.filter(({ severity }) => severity === wanted).length,
      wanted === 'info' ? 'note' : wanted,
    ),
  );
  const others = skipped > 0 ? `; ${counted(skipped, 'file')} of other kinds skipped` : '';
  return `${errors}, ${warnings} and ${notes} in ${counted(files, 'file')}${others}`;
}

import type { CheckReport, SkippedKind } from '../../api/types';
import type { Diagnostic, Progress } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { counted, formatCount } from '../../display/wording';
import { TimeSlicer } from '../time-slicer';
import { Findings, SEVERITIES, type FileVerdict } from './findings';

export type { CheckReport };

export type Checker = (path: string) => Promise<FileVerdict>;

interface RunOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Of the images that no checked file names, picks those that no other file does either. */
  confirmUnused?: (images: string[]) => Promise<string[]>;
}

const MAX_NAMED_KINDS = 5;

function crashVerdict(file: string, error: unknown): FileVerdict {
  const message = `Rigscope failed while checking this file (${messageOf(error)})`;
  const diagnostics: Diagnostic[] = [{ severity: 'error', code: 'internal', message, file }];
  return { kind: 'other', diagnostics, uses: [], entries: [] };
}

/** Shares the files, and the entries of archives among them, between the checkers. */
export async function runCheck(
  paths: string[],
  checkers: Checker[],
  { onProgress, signal, confirmUnused }: RunOptions = {},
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
  const images = findings.unnamedImages();
  return findings.report(confirmUnused && images.length > 0 ? await confirmUnused(images) : images);
}

function listKinds(kinds: SkippedKind[]): string {
  const named = kinds
    .slice(0, MAX_NAMED_KINDS)
    .map(({ kind, files }) => `${formatCount(files)} × ${kind}`);
  return [...named, ...(kinds.length > named.length ? ['…'] : [])].join(', ');
}

/** For example `2 errors, 1 warning and 0 notes in 40 files`. */
export function summarizeCheck({ files, skipped, skippedKinds, diagnostics }: CheckReport): string {
  const [errors, warnings, notes] = SEVERITIES.map((wanted) =>
    counted(
      diagnostics.filter(({ severity }) => severity === wanted).length,
      wanted === 'info' ? 'note' : wanted,
    ),
  );
  const others =
    skipped > 0
      ? `; ${counted(skipped, 'file')} of other kinds skipped (${listKinds(skippedKinds)})`
      : '';
  return `${errors}, ${warnings} and ${notes} in ${counted(files, 'file')}${others}`;
}

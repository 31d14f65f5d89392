import { availableParallelism } from 'node:os';
import { summarizeCheck, type CheckReport } from '../../analysis/check/check-run';
import { addSkipped } from '../../analysis/check/findings';
import { check as checkSource } from '../../api/operations';
import type { Finding } from '../../api/types';
import { describeDiagnostic, type Diagnostic } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { formatCount } from '../../display/wording';
import type { Scope } from '../../engine/scope';
import type { DropOptions } from '../../platform/node/locate';
import { CheckThread } from '../check-threads';
import { EXIT, isWrongCall } from '../errors';
import { showProgress, tell, writeJson, writeLines } from '../output';
import { expandWildcards } from '../wildcards';

interface Options extends DropOptions {
  json?: boolean;
  strict?: boolean;
  ignore?: string[];
}

/** Each thread loads the decoders and lists the files anew, which pays only for this much work. */
const BYTES_FOR_A_THREAD = 4 * 2 ** 20;
const MAX_THREADS = 4;

function threadCount({ files }: Scope, paths: string[]): number {
  const bytes = paths.reduce((sum, path) => sum + (files.known(path)?.size ?? 0), 0);
  const count = Math.min(
    Math.floor(bytes / BYTES_FOR_A_THREAD),
    availableParallelism(),
    MAX_THREADS,
  );
  return count > 1 ? count : 0;
}

async function checkPath(path: string, options: Options): Promise<CheckReport> {
  const threads: CheckThread[] = [];
  const checkersFor = (scope: Scope, paths: string[]) => {
    const count = threadCount(scope, paths);
    while (threads.length < count) threads.push(new CheckThread({ path, options }));
    return threads.map((thread) => thread.check);
  };
  try {
    return await checkSource(path, { ...options, checkersFor, onProgress: showProgress });
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}

function unreadablePath(file: string, error: unknown): CheckReport {
  if (isWrongCall(error)) throw error;
  const message = messageOf(error).replace(`${file}: `, '');
  return {
    files: 1,
    skipped: 0,
    skippedKinds: [],
    diagnostics: [{ severity: 'error', code: 'unreadable', message, file }],
  };
}

function lineOf(finding: Finding): string {
  const times = finding.count === undefined ? '' : ` (in ${formatCount(finding.count)} places)`;
  return `${finding.severity}: ${describeDiagnostic(finding)}${times} [${finding.code}]`;
}

export async function check(patterns: string[], options: Options) {
  const paths = expandWildcards(patterns);
  const total: CheckReport = { files: 0, skipped: 0, skippedKinds: [], diagnostics: [] };
  for (const path of paths) {
    const report = await checkPath(path, options).catch((error) => unreadablePath(path, error));
    const kept = report.diagnostics.filter(({ code }) => !options.ignore?.includes(code));
    total.files += report.files;
    total.skipped += report.skipped;
    for (const kind of report.skippedKinds) addSkipped(total.skippedKinds, kind);
    total.diagnostics = total.diagnostics.concat(kept);
  }
  showProgress();
  await (options.json ? writeJson(total) : writeLines(total.diagnostics.map(lineOf)));
  tell(summarizeCheck(total));
  const fails = ({ severity }: Diagnostic) =>
    severity === 'error' || (options.strict && severity === 'warning');
  return total.diagnostics.some(fails) ? EXIT.badFile : EXIT.done;
}

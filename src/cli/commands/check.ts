import { availableParallelism } from 'node:os';
import { runCheck, summarizeCheck, type CheckReport } from '../../analysis/check/check-run';
import { describeDiagnostic, type Diagnostic } from '../../asset/model/asset';
import { messageOf } from '../../binary/format-error';
import { pathsToCheck } from '../../engine/jobs/check-file';
import { checkerFor, CheckThread } from '../check-threads';
import { CliError, EXIT } from '../errors';
import { mountScope, type DropOptions, type Scope } from '../../node/locate';
import { showProgress, tell, writeJson, writeLines } from '../output';

interface Options extends DropOptions {
  json?: boolean;
  strict?: boolean;
  ignore?: string[];
}

/** Each thread loads the decoders and lists the files anew, which pays only for this much work. */
const BYTES_FOR_A_THREAD = 4 * 2 ** 20;
const MOST_THREADS = 4;

function threadCount({ files }: Scope, paths: string[]): number {
  const bytes = paths.reduce((sum, path) => sum + (files.known(path)?.size ?? 0), 0);
  const count = Math.min(
    Math.floor(bytes / BYTES_FOR_A_THREAD),
    availableParallelism(),
    MOST_THREADS,
  );
  return count > 1 ? count : 0;
}

async function checkPath(path: string, options: Options): Promise<CheckReport> {
  const scope = await mountScope(path, options);
  const { files, request, shellPath } = scope;
  const paths = await pathsToCheck(files, request.path);
  const threads = Array.from(
    { length: threadCount(scope, paths) },
    () => new CheckThread({ path, options }),
  );
  const checkers = threads.length > 0 ? threads.map(({ check }) => check) : [checkerFor(scope)];
  const report = await runCheck(paths, checkers, { onProgress: showProgress });
  await Promise.all(threads.map((thread) => thread.stop()));
  const diagnostics = report.diagnostics.map((diagnostic) => ({
    ...diagnostic,
    file: shellPath(diagnostic.file ?? request.path),
  }));
  return { ...report, diagnostics };
}

function unreadablePath(file: string, error: unknown): CheckReport {
  if (error instanceof CliError && error.status === EXIT.wrongCall) throw error;
  const message = messageOf(error).replace(`${file}: `, '');
  return {
    files: 1,
    skipped: 0,
    diagnostics: [{ severity: 'error', code: 'unreadable', message, file }],
  };
}

function lineOf(diagnostic: Diagnostic): string {
  return `${diagnostic.severity}: ${describeDiagnostic(diagnostic)} [${diagnostic.code}]`;
}

export async function check(paths: string[], options: Options) {
  const total: CheckReport = { files: 0, skipped: 0, diagnostics: [] };
  for (const path of paths) {
    const report = await checkPath(path, options).catch((error) => unreadablePath(path, error));
    const kept = report.diagnostics.filter(({ code }) => !options.ignore?.includes(code));
    total.files += report.files;
    total.skipped += report.skipped;
    total.diagnostics = total.diagnostics.concat(kept);
  }
  showProgress();
  await (options.json ? writeJson(total) : writeLines(total.diagnostics.map(lineOf)));
  tell(summarizeCheck(total));
  const fails = ({ severity }: Diagnostic) =>
    severity === 'error' || (options.strict && severity === 'warning');
  return total.diagnostics.some(fails) ? EXIT.badFile : EXIT.done;
}

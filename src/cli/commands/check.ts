import { runCheck, summarizeCheck, type CheckReport } from '../../analysis/check/check-run';
import { describeDiagnostic, type Diagnostic } from '../../asset/asset';
import { messageOf } from '../../binary/format-error';
import { checkFile, pathsToCheck } from '../../engine/jobs/check-file';
import { foldPath } from '../../files/paths';
import { CliError, EXIT } from '../errors';
import { mountScope, type DropOptions } from '../locate';
import { showProgress, tell, writeJson, writeLines } from '../output';

interface Options extends DropOptions {
  json?: boolean;
  strict?: boolean;
  ignore?: string[];
}

async function checkPath(path: string, options: Options): Promise<CheckReport> {
  const { files, request, shellPath } = await mountScope(path, options);
  const checker = (file: string) =>
    foldPath(file) === foldPath(request.path)
      ? checkFile(files, request, true)
      : checkFile(files, { path: file });
  const paths = await pathsToCheck(files, request.path);
  // Two take turns, so that one works while the other waits for the disk.
  const report = await runCheck(paths, [checker, checker], { onProgress: showProgress });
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

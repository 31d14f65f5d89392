import { runCheck, type Checker } from '../analysis/check/check-run';
import { InvalidArgument } from '../engine/faults';
import { checkerFor, pathsToCheck } from '../engine/jobs/check-file';
import { chooseMainFile } from '../engine/main-file';
import { openAsset } from '../engine/open-asset';
import type { Scope } from '../engine/scope';
import { baseName } from '../files/paths';
import { AssetHandle } from './asset-handle';
import { mount, type Input } from './mount';
import { failureError, runTask } from './task';
import type { DiffOptions, OpenOptions, SourceOptions } from './types';

/** Of a whole set of files, it is the one that a drop would open. */
async function pathToOpen({ files, request }: Scope): Promise<string> {
  if (request.path !== '') return request.path;
  await files.indexArchives();
  const main = await chooseMainFile(
    files.all().filter(({ path }) => !request.applied?.includes(path)),
  );
  if (main) return main.path;
  throw new InvalidArgument('there is no file to open');
}

export function open(input: Input, options: OpenOptions = {}) {
  return runTask(options, async (report) => {
    const scope = await mount(input, options);
    const path = await pathToOpen(scope);
    report({ label: `Opening ${baseName(path)}` });
    const opened = await openAsset(scope.files, { ...scope.request, path }, report);
    const { failure } = opened.asset;
    if (failure && !options.partial) throw failureError(failure);
    return new AssetHandle(opened);
  });
}

interface CheckOptions extends SourceOptions {
  /** Lets the command share the files between threads. With none, this thread checks them. */
  checkersFor?: (scope: Scope, paths: string[]) => Checker[];
}

export function check(input: Input, options: CheckOptions = {}) {
  return runTask(options, async (onProgress) => {
    const scope = await mount(input, options);
    const { files, request, displayPath = (path: string) => path } = scope;
    const paths = await pathsToCheck(files, request.path);
    const offered = options.checkersFor?.(scope, paths) ?? [];
    const checkers = offered.length > 0 ? offered : [checkerFor(scope)];
    const report = await runCheck(paths, checkers, { onProgress, signal: options.signal });
    const diagnostics = report.diagnostics.map((diagnostic) => ({
      ...diagnostic,
      file: displayPath(diagnostic.file ?? request.path),
    }));
    return { ...report, diagnostics };
  });
}

export function diff(a: Input, b: Input, options: DiffOptions = {}) {
  return runTask(options, async (report) => {
    const { diffPaths } = await import('../engine/jobs/diff-files');
    return diffPaths([await mount(a, options), await mount(b, options)], options.tolerance, report);
  });
}

import { isStoredAt, writeFile } from '#platform/write-file';
import { runCheck, type Checker } from '../analysis/check/check-run';
import type { ProgressListener } from '../engine/decode-session';
import { InvalidArgument } from '../engine/faults';
import { checkerFor, pathsToCheck } from '../engine/jobs/check-file';
import { chooseMainFile } from '../engine/main-file';
import { openAsset } from '../engine/open-asset';
import { toBlob } from '../engine/pack/written-file';
import type { Scope } from '../engine/scope';
import { ARCHIVE_FORMATS } from '../export/export-formats';
import { baseName, extensionOf } from '../files/paths';
import { AssetHandle } from './asset-handle';
import { mount, type Input } from './mount';
import { failureError, runTask } from './task';
import type {
  ArchiveFormat,
  DiffOptions,
  Finding,
  OpenOptions,
  PackOptions,
  Site,
  SourceOptions,
} from './types';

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
    const confirmUnused = async (images: string[]) =>
      (await import('../engine/jobs/unused-images')).unusedImages(files, request.path, images);
    const { signal } = options;
    const report = await runCheck(paths, checkers, { onProgress, signal, confirmUnused });
    const rename = <T extends Site>(site: T): T => ({
      ...site,
      file: displayPath(site.file ?? request.path),
    });
    const diagnostics = report.diagnostics.map(({ places, ...finding }): Finding =>
      places ? { ...rename(finding), places: places.map(rename) } : rename(finding),
    );
    return { ...report, diagnostics };
  });
}

export function diff(a: Input, b: Input, options: DiffOptions = {}) {
  return runTask(options, async (report) => {
    const { diffPaths } = await import('../engine/jobs/diff-files');
    return diffPaths([await mount(a, options), await mount(b, options)], options.tolerance, report);
  });
}

type PackCall = Omit<PackOptions, 'like'> & { like?: Input };

async function packed(
  input: Input,
  name: string,
  options: PackCall,
  report: ProgressListener,
  excludes?: (scope: Scope, path: string) => boolean,
) {
  const format = ARCHIVE_FORMATS.find((known) => known === extensionOf(name));
  if (!format)
    throw new InvalidArgument(`cannot pack ${name}; the formats are ${ARCHIVE_FORMATS.join(', ')}`);
  const { packFolder } = await import('../engine/pack/pack-folder');
  const scope = await mount(input, options);
  const like = options.like === undefined ? undefined : await mount(options.like, {});
  if (like) like.request.path = await pathToOpen(like);
  return packFolder(
    scope,
    { name, format, like, excludes: (path) => excludes?.(scope, path) ?? false },
    report,
  );
}

export function pack(input: Input, format: ArchiveFormat, options: PackCall = {}) {
  return runTask(options, async (report) =>
    toBlob(await packed(input, `archive.${format}`, options, report)),
  );
}

export function packTo(input: Input, output: string, options: PackCall = {}) {
  return runTask(options, async (report) => {
    // The result may lie in the folder that is packed, from an earlier time.
    const isOutput = ({ files }: Scope, path: string) => isStoredAt(files.known(path), output);
    await writeFile(await packed(input, baseName(output), options, report, isOutput), output);
  });
}

import { stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { counted } from '../../display/wording';
import { messageOf } from '../../binary/format-error';
import { entriesUnder } from '../../engine/jobs/entries-under';
import { exportAsset, exportIfSuited, NoSuchPart } from '../../engine/jobs/export-asset';
import type { ExportChoice, ExportedFile } from '../../engine/jobs/export-asset';
import { openAsset } from '../../engine/open-asset';
import { NoSuchMoment } from '../../engine/summary';
import { runBatch } from '../../export/batch';
import { EXPORT_FORMATS, type ExportFormat } from '../../export/export-formats';
import { baseName, extensionOf } from '../../files/paths';
import { diskSink, tellRemarks } from '../disk-sink';
import { CliError, EXIT, wrongCall } from '../errors';
import { mountFile, mountScope, type DropOptions } from '../../node/locate';
import { showProgress, tell } from '../output';

interface Options extends DropOptions, Pick<ExportChoice, 'hidden' | 'variant' | 'lod' | 'table'> {
  output: string;
  to?: ExportFormat;
  clip?: string[];
}

interface Job {
  name: string;
  /** The file that it reads, as an absolute path. */
  input: string;
  run: () => Promise<ExportedFile[]>;
}

function choiceOf({ hidden, variant, lod, table, clip }: Options, format?: ExportFormat) {
  return { format, hidden, variant, lod, table, clips: clip };
}

async function convertToFile(path: string, format: ExportFormat, options: Options) {
  const { files, request } = await mountFile(path, options);
  const opened = await openAsset(files, request);
  const [first, ...others] = await exportAsset(
    opened,
    path,
    choiceOf(options, format),
    showProgress,
  ).catch((error: unknown) => {
    const isWrongCall = error instanceof NoSuchPart || error instanceof NoSuchMoment;
    throw new CliError(`${path}: ${messageOf(error)}`, isWrongCall ? EXIT.wrongCall : EXIT.badFile);
  });
  const sink = diskSink(dirname(options.output), new Set([resolve(path)]));
  await sink.write(basename(options.output), first.chunks);
  showProgress();
  for (const note of first.notes ?? []) tell(`note: ${note}`);
  if (others.length > 0) {
    const what = format === 'png' ? 'layers' : 'tables (or choose one with --table)';
    tell(`note: this is the first of ${others.length + 1}; give -o a folder for all ${what}`);
  }
  return EXIT.done;
}

/** A folder or archive stands for those of its files that suit the format. */
async function jobsFor(path: string, options: Options): Promise<Job[]> {
  const { files, request, shellPath } = await mountScope(path, options);
  const choice = choiceOf(options, options.to);
  const entries = await entriesUnder(files, request.path);
  if (entries) {
    return entries.map(({ name, file }) => ({
      name,
      input: resolve(shellPath(file.path)),
      run: () => exportIfSuited(files, { ...request, path: file.path }, name, choice),
    }));
  }
  const run = async () => exportAsset(await openAsset(files, request), baseName(path), choice);
  return [{ name: path, input: resolve(path), run }];
}

async function convertToFolder(paths: string[], options: Options) {
  let jobs: Job[] = [];
  for (const path of paths) {
    const found = await jobsFor(path, options).catch((error: Error): Job[] => {
      if (error instanceof CliError && error.status === EXIT.wrongCall) throw error;
      return [{ name: path, input: resolve(path), run: () => Promise.reject(error) }];
    });
    jobs = jobs.concat(found);
  }
  const sink = diskSink(options.output, new Set(jobs.map(({ input }) => input)));
  const result = await runBatch(jobs, ({ run }) => run(), sink, { onProgress: showProgress });
  tellRemarks(result);
  tell(`Wrote ${counted(result.written, 'file')} to ${options.output}`);
  return result.failures.length > 0 || result.written === 0 ? EXIT.badFile : EXIT.done;
}

export async function convert(paths: string[], options: Options) {
  const { output, to } = options;
  const extension = extensionOf(output);
  const format = EXPORT_FORMATS.find((known) => known === extension);
  if (!format) {
    const isFolder = (await stat(output).catch(() => undefined))?.isDirectory();
    if (isFolder || extension === '') return convertToFolder(paths, options);
    const known = EXPORT_FORMATS.join(', ');
    throw wrongCall(`cannot write .${extension}, only ${known}; for a folder, end it with a slash`);
  }
  if (paths.length > 1) throw wrongCall(`several files cannot all become ${output}; name a folder`);
  if (to && to !== format) throw wrongCall(`--to ${to} does not go with ${output}`);
  return convertToFile(paths[0], format, options);
}

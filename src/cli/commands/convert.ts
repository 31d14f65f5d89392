import { stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { RigscopeError } from '../../api/error';
import { open } from '../../api/operations';
import { counted } from '../../display/wording';
import { entriesUnder } from '../../engine/jobs/entries-under';
import {
  exportIfSuited,
  type ExportChoice,
  type ExportedFile,
} from '../../engine/jobs/export-asset';
import { runBatch } from '../../export/batch';
import { EXPORT_FORMATS, type ExportFormat } from '../../export/export-formats';
import { baseName, extensionOf } from '../../files/paths';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile, mountPath } from '../../platform/node/mount-path';
import { diskSink, tellRemarks } from '../disk-sink';
import { EXIT, isWrongCall, wrongCall } from '../errors';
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
  const asset = await open(await mountFile(path, options), { partial: true });
  const [first, ...others] = await asset
    .exportFiles(path, choiceOf(options, format), { onProgress: showProgress })
    .catch(({ message, code }: RigscopeError) => {
      throw new RigscopeError(`${path}: ${message}`, code);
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
  const { files, request, displayPath } = await mountPath(path, options);
  const choice = choiceOf(options, options.to);
  const entries = await entriesUnder(files, request.path);
  if (entries) {
    return entries.map(({ name, file }) => ({
      name,
      input: resolve(displayPath(file.path)),
      run: () => exportIfSuited(files, { ...request, path: file.path }, name, choice),
    }));
  }
  const run = async () =>
    (await open({ files, request }, { partial: true })).exportFiles(baseName(path), choice);
  return [{ name: path, input: resolve(path), run }];
}

async function convertToFolder(paths: string[], options: Options) {
  let jobs: Job[] = [];
  for (const path of paths) {
    const found = await jobsFor(path, options).catch((error: Error): Job[] => {
      if (isWrongCall(error)) throw error;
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

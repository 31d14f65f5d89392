import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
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
import { modelOptionsOf, type ModelFlags } from '../model-options';
import { showProgress, tell } from '../output';
import { expandWildcards } from '../wildcards';

interface Options
  extends
    DropOptions,
    ModelFlags,
    Pick<ExportChoice, 'hidden' | 'variant' | 'lod' | 'table' | 'rpfm'> {
  output: string;
  to?: ExportFormat;
}

interface Job {
  name: string;
  /** The file that it reads, as an absolute path. */
  input: string;
  run: () => Promise<ExportedFile[]>;
}

function choiceOf(options: Options, format?: ExportFormat): ExportChoice {
  const { hidden, variant, lod, table, rpfm } = options;
  return { format, hidden, variant, lod, table, rpfm, ...modelOptionsOf(options) };
}

/** Engines name a texture by its path from the game's root, where `models` lies. */
function gameFolderOf(output: string): string | undefined {
  return /(?:^|\/)(models(?:\/(?!models\/)[^/]+)*)$/i.exec(
    dirname(resolve(output)).replaceAll('\\', '/'),
  )?.[1];
}

/** A companion takes the name that games know, unless another file in the folder has that. */
async function nameIn(folder: string, { name, usualName, chunks }: ExportedFile): Promise<string> {
  if (usualName === undefined) return name;
  const existing = await readFile(join(folder, usualName)).catch(() => undefined);
  if (!existing || existing.equals(chunks[0])) return usualName;
  tell(`note: there is another ${usualName}, so this one is written as ${name}`);
  return name;
}

async function convertToFile(path: string, format: ExportFormat, options: Options) {
  const { output, textureFolder = gameFolderOf(output) } = options;
  const scope = await mountFile(path, options);
  const asset = await open(scope, { partial: true });
  const [first, ...others] = await asset
    .exportFiles(
      basename(output),
      { ...choiceOf(options, format), textureFolder },
      { onProgress: showProgress },
    )
    .catch(({ message, code }: RigscopeError) => {
      throw new RigscopeError(`${path}: ${message}`, code);
    });
  showProgress();
  for (const note of first.notes ?? []) tell(`note: ${note}`);

  const used = asset.references.flatMap((reference) => reference.path ?? []);
  const inputs = new Set([path, ...used.map(scope.displayPath)].map((input) => resolve(input)));
  const folder = dirname(output);
  const sink = diskSink(folder, inputs, { readsBack: true });
  await sink.write(basename(output), first.chunks);
  const companions = others.filter(({ isCompanion }) => isCompanion);
  for (const file of companions) await sink.write(await nameIn(folder, file), file.chunks);
  if (others.length > companions.length) {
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
  const sink = diskSink(options.output, new Set(jobs.map(({ input }) => input)), {
    readsBack: true,
  });
  const result = await runBatch(jobs, ({ run }) => run(), sink, { onProgress: showProgress });
  tellRemarks(result);
  tell(`Wrote ${counted(result.written, 'file')} to ${options.output}`);
  return result.failures.length > 0 || result.written === 0 ? EXIT.badFile : EXIT.done;
}

export async function convert(patterns: string[], options: Options) {
  const paths = expandWildcards(patterns);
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

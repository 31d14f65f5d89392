import { decodeText } from '../../../binary/text/text-decoding';
import { readAll } from '../../../files/byte-source';
import { belongTogether, type FileEntry } from '../../../files/file-entry';
import { overriderOf } from '../../../files/listing';
import { lookUp } from '../../../files/lookup';
import { baseName, folderOf, foldPath, isWithin, sharedParts, stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { evaluate, isTrue, parseCubeScript, type CubeScript, type Statement } from './cube-script';

/** The start of a config's name and of its commands, as in `md5.cfg` and `md5skin`. */
export type CubeFormat = 'iqm' | 'md5' | 'md3' | 'obj' | 'smd';

export interface CubeCommand {
  /** Without the format's prefix: `skin`, `anim`. */
  name: string;
  args: string[];
  /** The config that has it, and its field there. */
  context: DecodeContext;
  field: string;
  /** The game path of a file that the command names. */
  pathTo(name: string): string;
}

/** The commands of the Cube engines' configs that describe one model. */
export interface CubeConfig {
  commands: CubeCommand[];
}

interface Step {
  file: FileEntry;
  /** Absent for what the engine does unasked. */
  statement?: Statement;
  name: string;
  args: string[];
  folder: string;
}

const MAX_TRIED_CONFIGS = 48;
const MAX_SCRIPTS_PER_CONFIG = 16;
const MAX_SCRIPT_BYTES = 2 ** 20;

const scripts = new WeakMap<FileEntry, Promise<CubeScript>>();

/** Most configs that are tried belong to other models, so this leaves no tree and no problem. */
function peekCubeScript(file: FileEntry): Promise<CubeScript> {
  const script =
    scripts.get(file) ??
    file
      .open()
      .then(readAll)
      .then((bytes) => parseCubeScript(decodeText(bytes.subarray(0, MAX_SCRIPT_BYTES))))
      .catch(() => ({ top: [], all: [] }));
  scripts.set(file, script);
  return script;
}

async function recordCubeScript(context: DecodeContext): Promise<DecodeContext> {
  const list = context.tree.list('commands', 'command[]');
  for (const { words, span } of (await peekCubeScript(context.file)).all) {
    const shown = words.map((word) => (typeof word === 'string' ? word : '[…]'));
    list.add({ name: '', type: shown[0], value: shown.join(' '), ...span });
  }
  return context;
}

/** Without a `…load`, the engine takes these files, and gives those that are `tris` one skin. */
function defaultModel(format: CubeFormat, folder: string) {
  return format === 'md3' || format === 'obj'
    ? { paths: [`./tris.${format}`, `../tris.${format}`], skin: 'skin' }
    : { paths: [`./${baseName(folder)}.${format === 'md5' ? 'md5mesh' : format}`] };
}

/** Follows a config as the engine would, and keeps the commands that concern one model file. */
class ConfigRun {
  readonly steps: Step[] = [];
  readonly includes: Step[] = [];
  isLoaded = false;
  private isCurrent = false;
  private hasLoad = false;
  /** The format's commands before any `…load`, which concern the default model. */
  private readonly early: Step[] = [];
  private readonly home: string;
  private folder: string;

  constructor(
    private readonly model: DecodeContext,
    private readonly format: CubeFormat,
    readonly config: FileEntry,
  ) {
    this.home = this.folder = folderOf(config.gamePath);
  }

  async start(): Promise<void> {
    await this.run(this.config);
    if (this.hasLoad) return;
    const { paths, skin } = defaultModel(this.format, this.home);
    if ((await this.locate(paths)) !== this.model.file) return;
    this.isLoaded = true;
    if (skin)
      this.steps.push({ file: this.config, name: 'skin', args: ['*', skin], folder: this.home });
    this.steps.push(...this.early);
  }

  private async run(file: FileEntry, block?: Statement[]): Promise<void> {
    for (const statement of block ?? (await peekCubeScript(file)).top) {
      const [first, ...rest] = statement.words;
      const name = typeof first === 'string' ? first.toLowerCase() : '';
      const values = rest.map((word) => evaluate(word, this.home));
      if (name === 'if' && values[0] !== undefined) {
        const branch = rest.at(isTrue(values[0]) ? 1 : 2);
        if (Array.isArray(branch)) await this.run(file, branch);
      } else if (values.length > 0 && values[0] !== undefined) {
        const args = values.map((value) => value ?? '');
        await this.perform({ file, statement, name, args, folder: this.folder });
      }
    }
  }

  private async perform(step: Step): Promise<void> {
    const [target] = step.args;
    if (step.name === 'exec') {
      const file = await this.locate([target, `./${baseName(target)}`]);
      if (this.includes.push(step) <= MAX_SCRIPTS_PER_CONFIG && file) await this.run(file);
    } else if (step.name === `${this.format}dir`) {
      this.folder = target;
    } else if (step.name === `${this.format}load`) {
      this.hasLoad = true;
      this.isCurrent = (await this.locate([`${this.folder}/${target}`])) === this.model.file;
      // A model's folder is often passed on under another name than its config states.
      this.isCurrent ||= await this.leaveAbsentFolder(target);
      this.isLoaded ||= this.isCurrent;
    } else if (step.name.startsWith(this.format)) {
      const command = { ...step, name: step.name.slice(this.format.length) };
      if (!this.hasLoad) this.early.push(command);
      else if (this.isCurrent) this.steps.push(command);
    }
  }

  private async leaveAbsentFolder(target: string): Promise<boolean> {
    if (await this.locate([`${this.folder}/${target}`])) return false;
    if ((await this.locate([`./${target}`])) !== this.model.file) return false;
    this.folder = this.home;
    return true;
  }

  private async locate(paths: string[]): Promise<FileEntry | undefined> {
    const { file, match } = await lookUp(this.model.files, this.config, { paths, optional: true });
    return match === 'guessed' ? undefined : file;
  }
}

/** The configs that could load the model: in or below its folder's parent, the nearest first. */
async function configsNear(context: DecodeContext, name: string): Promise<FileEntry[]> {
  // A host cannot be listed, but asking it for the usual config adds that to the tree.
  await context.peek({ paths: [`./${name}`], optional: true });
  const { file: model, files } = context;
  const folder = foldPath(folderOf(model.gamePath));
  const own = folder.split('/');
  const distance = (file: FileEntry) => {
    const parts = foldPath(folderOf(file.gamePath)).split('/');
    const isBelow = sharedParts(own, parts) === own.length;
    // Of a model's several uses, the one that is named after it comes first.
    const isNamesake = foldPath(stemOf(model.path)).endsWith(parts.at(-1) ?? '');
    return (isBelow ? 0 : 100) + 2 * parts.length - Number(isNamesake);
  };
  return files
    .named(name)
    .filter((file) => belongTogether(file, model) && !overriderOf(files, file))
    .filter((file) => isWithin(foldPath(file.gamePath), folderOf(folder)))
    .sort((a, b) => distance(a) - distance(b) || (a.path < b.path ? -1 : 1))
    .slice(0, MAX_TRIED_CONFIGS);
}

/** Lists the configs of a run as references, and gives each command its field. */
async function adopt(context: DecodeContext, run: ConfigRun): Promise<CubeConfig> {
  const { path } = run.config;
  context.listReference({ name: baseName(path), role: 'config', path, match: 'exact', tried: [] });
  const fieldOf = ({ statement }: Step) => (statement ? `commands[${statement.index}]` : '');
  await context.read(run.config, recordCubeScript);
  for (const step of run.includes) {
    const [name] = step.args;
    const request = { name, role: 'config', paths: [name], fallbacks: [`./${baseName(name)}`] };
    const owner = await context.read(step.file, recordCubeScript);
    await owner?.find({ ...request, field: fieldOf(step) });
  }
  const commands: CubeCommand[] = [];
  for (const step of run.steps) {
    const { name, args, folder } = step;
    const owner = await context.read(step.file, recordCubeScript);
    const pathTo = (file: string) => `${folder}/${file}`;
    if (owner) commands.push({ name, args, context: owner, field: fieldOf(step), pathTo });
  }
  return { commands };
}

/** The config that loads the opened model. Where several do, the user can choose. */
export async function findCubeConfig(context: DecodeContext, format: CubeFormat) {
  if (!context.isOpened) return undefined;
  const runs: ConfigRun[] = [];
  for (const config of await configsNear(context, `${format}.cfg`)) {
    const run = new ConfigRun(context, format, config);
    await run.start();
    if (run.isLoaded) runs.push(run);
  }
  if (runs.length < 2) return runs.length > 0 ? adopt(context, runs[0]) : undefined;
  const choices = runs.map(({ config }) => config.gamePath.split('/').slice(-3).join('/'));
  const chosen = context.option({ id: 'config', label: 'Config', choices, value: choices[0] });
  return adopt(context, runs[choices.indexOf(chosen)]);
}

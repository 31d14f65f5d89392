import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_TOLERANCE } from '../analysis/diff/difference';
import { SEARCH_KINDS } from '../engine/search/search-kinds';
import { ARCHIVE_FORMATS, EXPORT_FORMATS } from '../export/export-formats';
import type { DropOptions } from '../platform/node/locate';
import { collect, parseAmount, parseIndex, parsePort } from './arguments';
import { cat } from './commands/cat';
import { check } from './commands/check';
import { convert } from './commands/convert';
import { diff, type DiffOptions } from './commands/diff';
import { dump } from './commands/dump';
import { extract } from './commands/extract';
import { get } from './commands/get';
import { inspect } from './commands/inspect';
import { ls } from './commands/ls';
import { pack } from './commands/pack';
import { refs } from './commands/refs';
import { search } from './commands/search';
import { DEFAULT_PORT, serve } from './commands/serve';
import { set } from './commands/set';
import { addModelOptions } from './model-options';

/** Turns a command that returns its exit status into an action. */
function withStatus<P, O>(command: (path: P, options: O) => Promise<number>) {
  return async (path: P, options: O) => {
    process.exitCode = await command(path, options);
  };
}

export function createProgram(): Command {
  const program = new Command('rigscope')
    .description('View and inspect game models, animations, textures and archives.')
    .version(version)
    .addHelpText(
      'after',
      '\nA path may lead into an archive: pak0.pk3/models/players/sarge/lower.md3',
    )
    .showHelpAfterError('Run "rigscope --help" for the commands and their options.')
    .exitOverride();

  const add = (usage: string, description: string, isDefault = false) =>
    program
      .command(usage, { isDefault })
      .description(description)
      .option('--root <dir>', "where companions are sought (default: from the file's surroundings)")
      .option('--with <file>', 'apply an animation, texture, skin or part; repeatable', collect);

  add('serve [path]', 'serve the app on this machine and open a file or folder in it', true)
    .option('--port <n>', `0 picks a free one (default: ${DEFAULT_PORT}, if it is free)`, parsePort)
    .option('--no-open', 'only print the address')
    .action(withStatus(serve));

  add('inspect <path>', 'summarise a file, in its rest pose or at a moment of a clip')
    .option('--json', 'print JSON')
    .option('--clip <name>', 'the clip to pose')
    .option('--frame <n>', "counted from the clip's start, or else from the file's", parseIndex)
    .addOption(new Option('--time <s>', 'in seconds').argParser(parseAmount).conflicts('frame'))
    .action(withStatus(inspect));

  add('dump <path>', 'print the property tree and all table rows as JSON')
    .option('--full', 'do not shorten bulk arrays')
    .action(withStatus(dump));

  add('ls <path>', 'list an archive, or a folder in one')
    .option('-l, --long', 'show sizes')
    .option('--json', 'print JSON')
    .action(withStatus(ls));

  add('cat <path>', "write an entry's bytes to standard output").action(withStatus(cat));

  add('extract <path>', 'unpack an archive, or a folder or entry in one')
    .requiredOption('-o, --output <dir>', 'the folder to write into')
    .action(withStatus(extract));

  addModelOptions(add('convert <paths...>', 'export models, images, tables or property trees'))
    .requiredOption('-o, --output <out>', 'a file, whose extension is its format, or a folder')
    .addOption(
      new Option('--to <format>', 'for a folder (default: by content)').choices(EXPORT_FORMATS),
    )
    .option('--hidden', 'include hidden surfaces')
    .option('--variant <name>', 'the skin or appearance to show')
    .option('--lod <n>', 'the level of detail, from 0', parseIndex)
    .option('--table <name>', 'export only this table')
    .option('--rpfm', "write a Total War table's TSV as RPFM imports it")
    .action(withStatus(convert));

  add('get <path> <field>', 'print the value at a field path as JSON').action(
    (path: string, field: string, options: DropOptions) => withStatus(get)([path, field], options),
  );

  add('set <path> <field=value...>', 'change fields')
    .option('-o, --output <out>', "a copy; with its archive's extension, a copy of that archive")
    .addOption(new Option('--in-place', 'replace the file, or its archive').conflicts('output'))
    .action((path: string, assignments: string[], options: DropOptions) =>
      withStatus(set)([path, ...assignments], options),
    );

  add('pack <dir>', 'make an archive of a folder')
    .requiredOption(
      '-o, --output <out>',
      `its extension is its format: ${ARCHIVE_FORMATS.join(', ')}`,
    )
    .option('--like <archive>', 'take the version, keys and flags of another')
    .action(withStatus(pack));

  add('check <paths...>', 'look for problems in files, folders or archives')
    .option('--json', 'print JSON')
    .option('--strict', 'fail on warnings too')
    .option('--ignore <code>', 'leave out problems with this code; repeatable', collect)
    .action(withStatus(check));

  add('search <path> <text>', 'find text in names, fields, table cells, scripts and bytes')
    .option('--regex', 'take the text as a regular expression')
    .option('--kind <kind>', `only in these files; repeatable: ${SEARCH_KINDS.join(', ')}`, collect)
    .option('--json', 'print JSON')
    .action((path: string, text: string, options: DropOptions) =>
      withStatus(search)([path, text], options),
    );

  add('refs <path>', 'show what a file uses, and what uses it')
    .option('--json', 'print JSON')
    .action(withStatus(refs));

  add('diff <a> <b>', 'show how two files, archives or folders differ')
    .option('--json', 'print JSON')
    .option('--tolerance <n>', `for floats, relative (default: ${DEFAULT_TOLERANCE})`, parseAmount)
    .action((a: string, b: string, options: DiffOptions) => withStatus(diff)([a, b], options));

  return program;
}

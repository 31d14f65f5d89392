import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { cat } from './commands/cat';
import { dump } from './commands/dump';
import { extract } from './commands/extract';
import { inspect } from './commands/inspect';
import { ls } from './commands/ls';
import { DEFAULT_PORT, serve } from './commands/serve';

function numberParser(expected: string, accept: (value: number) => boolean) {
  return (text: string) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= 0 && accept(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

const parsePort = numberParser('0 to 65535', (value) => Number.isInteger(value) && value <= 65535);
const parseFrame = numberParser('a whole number of 0 or more', Number.isInteger);
const parseSeconds = numberParser('a number of 0 or more', Number.isFinite);

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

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
    .option('--frame <n>', "counted from the clip's start, or else from the file's", parseFrame)
    .addOption(new Option('--time <s>', 'in seconds').argParser(parseSeconds).conflicts('frame'))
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

  return program;
}

// Gives the built command small files that ask for much. Each must end in a result or a plain
// refusal, within the limits. Time is processor time, so a busy machine changes nothing.
//   npm run check-heavy -- FOLDER
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { writeDds } from '../fixtures/images';
import { BUILT_COMMAND } from './start-serve';

const MAX_SECONDS = 10;
const MAX_MEGABYTES = 1000;
const DXGI_R16_UNORM = 56;
const IMAGE = /\.(bmp|dds|jpg|png|tga|webp)$/i;

/** Runs in the command's process, and tells its cost on a descriptor of its own. */
const METER = `import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function run(file: string, output: string) {
  const job = IMAGE.test(file)
    ? ['convert', file, '-o', `${output}.png`]
    : ['extract', file, '-o', output];
  const meter = `data:text/javascript,${encodeURIComponent(METER)}`;
  const { status, output: streams } = spawnSync(
    process.execPath,
    ['--import', meter, BUILT_COMMAND, ...job],
    { stdio: ['ignore', 'ignore', 'pipe', 'pipe'], encoding: 'utf8', timeout: 300_000 },
  );
  const [message, usage] = streams.slice(2).map((text) => text?.trim() ?? '');
  return {
    status,
    message,
    usage: usage ? (JSON.parse(usage) as NodeJS.ResourceUsage) : undefined,
  };
}

function holds(file: string, output: string): boolean {
  const { status, message, usage } = run(file, output);
  const seconds = (usage?.userCPUTime ?? Infinity) / 1e6;
  const megabytes = (usage?.maxRSS ?? Infinity) / 1000;
  const isPlain = status === 0 || (status === 1 && !/\[internal\]|\n\s+at /.test(message));
  const isWithin = isPlain && seconds <= MAX_SECONDS && megabytes <= MAX_MEGABYTES;
  const cost = `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const outcome = status === 0 ? 'read' : message;
  console.log(`${isWithin ? 'ok' : 'FAILED'} ${basename(file)} (${cost}): ${outcome}`);
  return isWithin;
}

const [folder] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'rigscope-'));
try {
  const dds = join(scratch, 'r16-4096.dds');
  const data = new Uint8Array(4096 * 4096 * 2);
  writeFileSync(dds, writeDds({ size: 4096, format: DXGI_R16_UNORM, data }));
  const given = readdirSync(folder).filter((name) => !name.endsWith('.md'));
  for (const [index, file] of [...given.map((name) => join(folder, name)), dds].entries()) {
    if (!holds(file, join(scratch, String(index)))) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}

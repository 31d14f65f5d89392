// Opens seeded mutations of every format's files. Each must end in a result or a plain refusal.
// It also opens them under other encodings, line endings and names, which must change nothing.
//   npm run fuzz -- [FORMAT]... [--count N] [--from N] [--keep-seeds]
// A fault is printed with its number; `--from NUMBER --count 1 --keep-seeds` runs it again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { FORMATS } from '../src/engine/detect';
import { bombFaults } from './fuzz/bombs';
import { respellingFaults } from './fuzz/respellings';
import { collectSeeds, readSeeds } from './fuzz/seeds';

const SEEDS = '.cache/fuzz';
/** The limit on a mutation is in processor time. This only ends one that would never finish. */
const HUNG_AFTER_MS = 120_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '100' },
    from: { type: 'string', default: '0' },
    'keep-seeds': { type: 'boolean' },
  },
});
const end = Number(values.from) + Number(values.count);

/** Runs until the end or until a mutation kills the process, and gives the number to go on from. */
async function runFrom(format: string, from: number, faults: string[]): Promise<number> {
  const node = ['--enable-source-maps', '--max-old-space-size=1024', '.cache/tools/fuzz-format.js'];
  const args = [...node, join(SEEDS, format), String(from), String(end)];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const closed = once(child, 'close');
  const watchdog = setTimeout(() => child.kill('SIGKILL'), HUNG_AFTER_MS);
  let current = from;
  for await (const line of createInterface({ input: child.stdout })) {
    watchdog.refresh();
    if (/^\d+$/.test(line)) current = Number(line);
    else faults.push(line);
  }
  clearTimeout(watchdog);
  await closed;
  if (child.exitCode !== 0)
    faults.push(`${current} ${child.killed ? 'it hung' : 'the process died'}`);
  return current + 1;
}

if (positionals.length === 0) {
  const faults = await bombFaults();
  console.log([`bombs: ${faults.length} faults`, ...faults].join('\n  '));
  if (faults.length > 0) process.exitCode = 1;
}
if (!values['keep-seeds']) {
  rmSync(SEEDS, { recursive: true, force: true });
  mkdirSync(SEEDS, { recursive: true });
  await collectSeeds(SEEDS);
}
const formats = positionals.length > 0 ? positionals : new Set(FORMATS.map(({ id }) => id));
for (const format of formats) {
  if (!existsSync(join(SEEDS, format))) {
    console.log(`${format}: no test or corpus case opens such a file`);
    continue;
  }
  const faults = await respellingFaults(readSeeds(join(SEEDS, format)));
  for (let next = Number(values.from); next < end;) next = await runFrom(format, next, faults);
  console.log(`${format}: ${values.count} mutations, ${faults.length} faults`);
  const byKind = new Map(faults.map((fault) => [fault.replace(/-?\d+/g, ''), fault]));
  for (const fault of byKind.values()) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

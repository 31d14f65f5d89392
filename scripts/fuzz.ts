// Opens seeded mutations of every format's files. Each must end in a result or a plain refusal.
// It also opens them under other encodings, line endings and names, which must change nothing.
//   npm run fuzz -- [FORMAT]... [--count N] [--from N] [--keep-seeds]
// A fault is printed with its number; `--from NUMBER --count 1 --keep-seeds` runs it again.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { FORMATS } from '../src/engine/detect';
import { bombFaults } from './fuzz/bombs';
import { Runner } from './fuzz/runner';
import { collectSeeds } from './fuzz/seeds';

const SEEDS = '.cache/fuzz';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '100' },
    from: { type: 'string', default: '0' },
    'keep-seeds': { type: 'boolean' },
  },
});
const from = Number(values.from);
const to = from + Number(values.count);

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
const runner = new Runner();
for (const format of formats) {
  const seedFile = join(SEEDS, format);
  if (!existsSync(seedFile)) {
    console.log(`${format}: no test or corpus case opens such a file`);
    continue;
  }
  const { faults, cpuSeconds, slowest } = await runner.run({ seedFile, from, to, skip: 0 });
  const time = `${cpuSeconds.toFixed(1)} s, the slowest ${slowest.toFixed(1)} s`;
  console.log(`${format}: ${values.count} mutations, ${faults.length} faults (${time})`);
  const byKind = new Map(faults.map((fault) => [fault.replace(/-?\d+/g, ''), fault]));
  for (const fault of byKind.values()) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
runner.close();

// Runs the mutations that `scripts/fuzz.ts` asks for. It names each one before it starts, so that
// the one that hung or crashed is known.
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { utf8 } from '../../fixtures/byte-writer';
import { open } from '../../fixtures/open';
import { messageOf } from '../../src/binary/format-error';
import { looksLikeText } from '../../src/binary/text/text-decoding';
import { baseName } from '../../src/files/paths';
import { exercise } from './exercise';
import { mutate, seededRandom, type Random, type Target } from './mutate';
import { respellingFaults } from './respellings';
import { readSeeds, type Seed } from './seeds';

export interface Job {
  seedFile: string;
  from: number;
  to: number;
  /** How many of its steps an earlier process took before it died. */
  skip: number;
}

export type Report = { step: string } | { fault: string } | { cpuSeconds: number; slowest: number };

const MAX_SECONDS = 10;
const MAX_BYTES = 2 ** 30;
/** What an opening costs beside its bytes. */
const BASE_COST = 8000;

const report = (message: Report) => writeSync(1, `${JSON.stringify(message)}\n`);
const cpuSecondsSince = (start: NodeJS.CpuUsage) => process.cpuUsage(start).user / 1e6;

interface Mutation {
  index: number;
  seed: number;
  random: Random;
}

/**
 * Each seed gets about the same time, so small ones get more mutations. Those of one seed come
 * together, so that it is opened once and no other is kept alive.
 */
function planMutations(seeds: Seed[], { from, to }: Job): Mutation[] {
  const weights = seeds.map(({ cost }) => Math.ceil(1e7 / (cost + BASE_COST)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return Array.from({ length: to - from }, (_, offset) => {
    const random = seededRandom(from + offset);
    let left = random(total);
    const seed = weights.findIndex((weight) => (left -= weight) < 0);
    return { index: from + offset, seed, random };
  }).sort((a, b) => a.seed - b.seed);
}

async function targetOf({ drop, request, target }: Seed): Promise<Target> {
  const content = drop[target];
  const bytes = typeof content === 'string' ? utf8(content) : content;
  const tree = (await open(drop, request)).session.trees.get(target) ?? { name: '', type: '' };
  const isText = looksLikeText(new TextDecoder().decode(bytes.subarray(0, 1024)));
  return { name: baseName(target), bytes, tree, isText };
}

/** Gives the processor time that it took, in seconds. */
async function runMutation(random: Random, seed: Seed, target: Target): Promise<number> {
  const drop = { ...seed.drop, [seed.target]: mutate(random, target) };
  const [started, held] = [process.cpuUsage(), process.memoryUsage().arrayBuffers];
  await exercise(random, await open(drop, seed.request));
  const seconds = cpuSecondsSince(started);
  if (seconds > MAX_SECONDS) throw new Error(`it took ${seconds.toFixed(0)} s`);
  if (process.memoryUsage().arrayBuffers - held > MAX_BYTES) throw new Error('it took over 1 GiB');
  return seconds;
}

function describe(error: unknown): string {
  const place = error instanceof Error ? error.stack?.match(/src\/[\w/.-]+:\d+/)?.[0] : '';
  return `${messageOf(error).split('\n')[0]} ${place ?? ''}`;
}

async function runJob(job: Job): Promise<void> {
  const started = process.cpuUsage();
  const seeds = readSeeds(job.seedFile);
  if (job.skip === 0) {
    report({ step: 'respelling' });
    for (const fault of await respellingFaults(seeds)) report({ fault });
  }
  let current: { seed: number; target: Target } | undefined;
  let slowest = 0;
  for (const { index, seed, random } of planMutations(seeds, job).slice(
    Math.max(job.skip - 1, 0),
  )) {
    report({ step: String(index) });
    try {
      if (current?.seed !== seed) current = { seed, target: await targetOf(seeds[seed]) };
      slowest = Math.max(slowest, await runMutation(random, seeds[seed], current.target));
    } catch (error) {
      report({ fault: `${index} ${describe(error)}` });
    }
  }
  report({ cpuSeconds: cpuSecondsSince(started), slowest });
}

for await (const line of createInterface({ input: process.stdin })) {
  await runJob(JSON.parse(line) as Job);
}

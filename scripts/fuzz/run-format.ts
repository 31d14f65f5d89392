// Runs mutations FROM to TO of one file of seeds. It prints each one's number before it starts, so
// that whoever runs it can tell which one hung or crashed.
import { writeSync } from 'node:fs';
import { utf8 } from '../../fixtures/byte-writer';
import { open } from '../../fixtures/open';
import { messageOf } from '../../src/binary/format-error';
import { looksLikeText } from '../../src/binary/text/text-decoding';
import { baseName } from '../../src/files/paths';
import { exercise } from './exercise';
import { mutate, seededRandom, type Random, type Target } from './mutate';
import { readSeeds, type Seed } from './seeds';

const MAX_SECONDS = 10;
const MAX_BYTES = 2 ** 30;
/** What an opening costs beside its bytes. */
const BASE_COST = 8000;
/** A tree keeps its whole asset alive, and a few large ones would fill the heap by themselves. */
const COSTLIEST_KEPT = 500_000;

const [file, from, to] = process.argv.slice(2);
const seeds = readSeeds(file);
const weights = seeds.map(({ cost }) => Math.ceil(1e7 / (cost + BASE_COST)));
const targets = new Map<Seed, Target>();

/** Each seed gets about the same time, so small ones get more mutations. */
function chooseSeed(random: Random): Seed {
  let left = random(weights.reduce((sum, weight) => sum + weight));
  return seeds[weights.findIndex((weight) => (left -= weight) < 0)];
}

async function targetOf({ drop, request, target }: Seed): Promise<Target> {
  const content = drop[target];
  const bytes = typeof content === 'string' ? utf8(content) : content;
  const tree = (await open(drop, request)).session.trees.get(target) ?? { name: '', type: '' };
  const isText = looksLikeText(new TextDecoder().decode(bytes.subarray(0, 1024)));
  return { name: baseName(target), bytes, tree, isText };
}

async function runMutation(index: number): Promise<void> {
  const random = seededRandom(index);
  const seed = chooseSeed(random);
  const target = targets.get(seed) ?? (await targetOf(seed));
  if (seed.cost <= COSTLIEST_KEPT) targets.set(seed, target);
  const drop = { ...seed.drop, [seed.target]: mutate(random, target) };
  const [started, held] = [process.cpuUsage(), process.memoryUsage().arrayBuffers];
  await exercise(random, await open(drop, seed.request));
  const seconds = process.cpuUsage(started).user / 1e6;
  if (seconds > MAX_SECONDS) throw new Error(`it took ${seconds.toFixed(0)} s`);
  if (process.memoryUsage().arrayBuffers - held > MAX_BYTES) throw new Error('it took over 1 GiB');
}

for (let index = Number(from); index < Number(to); index++) {
  writeSync(1, `${index}\n`);
  await runMutation(index).catch((error: unknown) => {
    const place = error instanceof Error ? error.stack?.match(/src\/[\w/.-]+:\d+/)?.[0] : '';
    writeSync(1, `${index} ${messageOf(error).split('\n')[0]} ${place ?? ''}\n`);
  });
}

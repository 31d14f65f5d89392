import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { open, type RecordedDrop } from '../../fixtures/open';
import { openAsset } from '../../src/engine/open-asset';
import { bundledFiles, filesInUse } from '../../src/engine/service/files-in-use';
import { readAll } from '../../src/files/byte-source';
import { corpusCases, mountCase, topicCases } from '../corpus';

/** A drop, and which of its files to mutate. */
export interface Seed extends RecordedDrop {
  target: string;
  /** The bytes that opening it reads, which stands for the time that it takes. */
  cost: number;
}

const MAX_SEED_BYTES = 4 * 2 ** 20;
const MAX_SEEDS_PER_FORMAT = 40;

function dropsOfTests(folder: string): RecordedDrop[] {
  mkdirSync(folder);
  execSync('npx vitest run', {
    env: { ...process.env, RIGSCOPE_RECORD_DROPS: folder },
    stdio: 'ignore',
  });
  return readdirSync(folder)
    .sort()
    .map((name) => deserialize(readFileSync(join(folder, name))) as RecordedDrop);
}

async function* dropsOfCorpus(): AsyncIterable<RecordedDrop> {
  for (const item of [...corpusCases(), ...topicCases()]) {
    const { files, request } = await mountCase(item);
    const opened = await openAsset(files, request).catch(() => undefined);
    const inUse = opened ? bundledFiles(filesInUse(opened)) : [];
    const nameOf = (path: string) => inUse.find(({ file }) => file.path === path)?.name ?? path;
    const drop: RecordedDrop['drop'] = {};
    for (const { file, name } of inUse) {
      if (file.size <= MAX_SEED_BYTES)
        drop[name] = await file
          .open()
          .then(readAll)
          .catch(() => '');
    }
    yield { drop, request: { path: nameOf(request.path), applied: request.applied?.map(nameOf) } };
  }
}

/** A seed for each file that opening the drop reads, by that file's format. */
async function addSeeds(
  { drop, request }: RecordedDrop,
  seeds: Map<string, Seed[]>,
): Promise<void> {
  const opened = await open(drop, request).catch(() => undefined);
  if (!opened || opened.asset.failure) return;
  const { asset, session } = opened;
  const read = asset.trees.filter((path) => path in drop);
  const cost = read.reduce((sum, path) => sum + drop[path].length, 0);
  for (const file of filesInUse(opened).filter(({ path }) => drop[path]?.length > 0)) {
    const { id } = await session.formatOf(file);
    const target = file.path;
    const content = drop[target];
    const alone = { drop: { [target]: content }, request: { path: target }, cost: content.length };
    const seed = read.includes(target) ? { drop, request, cost } : alone;
    // A companion that is only a placeholder is no seed.
    if (!read.includes(target) && (await open(alone.drop)).asset.failure) continue;
    seeds.set(id, [...(seeds.get(id) ?? []), { ...seed, target }]);
  }
}

/** Writes a file of seeds for each format, from what the unit tests open and from the corpus. */
export async function collectSeeds(folder: string): Promise<void> {
  const seeds = new Map<string, Seed[]>();
  for (const drop of dropsOfTests(join(folder, '.tests'))) await addSeeds(drop, seeds);
  for (const [id, all] of seeds) seeds.set(id, all.slice(0, MAX_SEEDS_PER_FORMAT));
  for await (const drop of dropsOfCorpus()) await addSeeds(drop, seeds);
  for (const [id, all] of seeds) {
    writeFileSync(join(folder, id), serialize(all.sort((a, b) => a.cost - b.cost)));
  }
}

/** The cheapest come first. */
export function readSeeds(file: string): Seed[] {
  return deserialize(readFileSync(file)) as Seed[];
}

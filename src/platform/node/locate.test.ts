import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { resolveDrop } from './locate';

it("takes a WolvenKit project's source folder as the root, past nearer root folders", async () => {
  const project = await mkdtemp(join(tmpdir(), 'rigscope-'));
  onTestFinished(() => rm(project, { recursive: true }));
  const folder = join(project, 'source/archive/base/characters/hat');
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'a.mesh'), '');
  expect((await resolveDrop(join(folder, 'a.mesh'), {})).root).toBe(join(project, 'source'));
});

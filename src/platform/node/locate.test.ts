import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { resolveDrop } from './locate';

it.each([
  ['source/archive/base/characters/hat/a.mesh', 'source'],
  ['source/resources/r6/tweaks/hat/a.yaml', 'source'],
  ['packed/r6/tweaks/hat/a.yaml', 'packed'],
])('takes the whole Cyberpunk mod as the root of %s', async (path, root) => {
  const project = await mkdtemp(join(tmpdir(), 'rigscope-'));
  onTestFinished(() => rm(project, { recursive: true }));
  const file = join(project, path);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, '');
  expect((await resolveDrop(file, {})).root).toBe(join(project, root));
});

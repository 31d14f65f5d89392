import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Drop } from '../fixtures/open';
import { BUILT_COMMAND } from '../scripts/start-serve';
import { test } from './app';

/** Writes the files into the running test's own folder, and returns that folder. */
export function writeFolder(drop: Drop): string {
  const folder = test.info().outputPath('drop');
  for (const [path, content] of Object.entries(drop)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function rigscope(folder: string, ...args: string[]) {
  return spawnSync(process.execPath, [BUILT_COMMAND, ...args], { cwd: folder, encoding: 'utf8' });
}

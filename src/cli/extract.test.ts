import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { writeTar } from '../../fixtures/archives';
import { extract } from './commands/extract';
import { diskSink } from './disk-sink';
import { expandWildcards } from './wildcards';

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'rigscope-'));
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

it('keeps its input, and every entry of a repeated name', async () => {
  const tar = writeTar({ 'mod.tar': 'not the archive', './a.txt': 'first', 'a.txt': 'last' });
  writeFileSync(join(folder, 'mod.tar'), tar);
  expect(await extract(join(folder, 'mod.tar'), { output: folder })).toBe(1);
  const read = (name) => readFileSync(join(folder, name));
  expect(read('mod.tar').equals(tar)).toBe(true);
  expect([String(read('a.txt')), String(read('a (2).txt'))]).toEqual(['last', 'first']);
});

it('leaves no partial file when it is interrupted', async () => {
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => undefined);
  function* chunks() {
    yield new Uint8Array(10);
    process.listeners('SIGINT').at(-1)('SIGINT');
    yield new Uint8Array(10);
  }
  await expect(diskSink(folder).write('a.bin', chunks())).rejects.toThrow();
  expect([readdirSync(folder), exit.mock.calls]).toEqual([[], [[130]]]);
});

it('expands the wildcards that a shell has left', () => {
  for (const name of ['a.md3', 'B.MD3', 'c.txt']) writeFileSync(join(folder, name), '');
  const paths = (...names) => names.map((name) => join(folder, name));
  expect(expandWildcards(paths('*.md3', '?.iqm'))).toEqual(paths('B.MD3', 'a.md3', '?.iqm'));
});

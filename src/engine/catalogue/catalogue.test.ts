import { expect, test } from 'vitest';
import { RED, writeTga } from '../../../fixtures/images';
import { flagSpec, writeMd3 } from '../../../fixtures/md3';
import { treeOf } from '../../../fixtures/open';
import { writeZip } from '../../../fixtures/zip';
import { buildCatalogue, isHosted } from './catalogue';
import { refsOf } from './usage';

const MOD = {
  'models/a/a.md3': writeMd3(flagSpec('textures/a.tga')),
  'models/b/b.md3': writeMd3(flagSpec('textures/b.tga')),
  'textures/a.tga': writeTga([[RED]]),
  'notes/menu.txt': 'shows textures/b.tga',
};

async function visit(entries, earlier?) {
  const stored = earlier && structuredClone([...earlier.entries.values()]);
  return buildCatalogue(treeOf({ 'mod.pk3': writeZip(entries) }), { stored });
}

const usersOf = (catalogue, path) =>
  refsOf(catalogue, catalogue.files.known(`mod.pk3/${path}`)).usedBy.map(({ file }) => file);

test('a second visit reads the archive index, and only the files that changed', async () => {
  const first = await visit(MOD);
  expect(first.readCount).toBe(4);
  expect((await visit(MOD, first)).readCount).toBe(1);

  const edited = await visit(
    { ...MOD, 'models/b/b.md3': writeMd3(flagSpec('textures/a.tga')) },
    first,
  );
  expect(edited.readCount).toBe(2);
  expect(usersOf(edited, 'textures/a.tga')).toEqual([
    'mod.pk3/models/a/a.md3',
    'mod.pk3/models/b/b.md3',
  ]);
});

test('a new file is linked to the unchanged files that named it', async () => {
  const added = await visit({ ...MOD, 'textures/b.tga': writeTga([[RED]]) }, await visit(MOD));
  expect(added.readCount).toBe(2);
  expect(usersOf(added, 'textures/b.tga')).toEqual([
    'mod.pk3/models/b/b.md3',
    'mod.pk3/notes/menu.txt',
  ]);
});

test('a file with unsaved changes is read again, though its archive says the same of it', async () => {
  const stored = [...(await visit(MOD)).entries.values()];
  const files = treeOf({ 'mod.pk3': writeZip(MOD) });
  const original = await files.get('mod.pk3/notes/menu.txt');
  const { size, open } = treeOf({ edited: 'shows textures/a.tga' }).all()[0];
  files.substitute(original.path, { ...original, size, open, isChanged: true });
  expect(usersOf(await buildCatalogue(files, { stored }), 'textures/a.tga')).toContain(
    original.path,
  );
});

test('files that were read at a crash go first and alone, and one that crashed twice is left out', async () => {
  const batches = [];
  const crashes = new Map([
    ['models/b/b.md3', 2],
    ['notes/menu.txt', 1],
  ]);
  const onReading = (paths) => batches.push(paths);
  const { entries } = await buildCatalogue(treeOf(MOD), { crashes, onReading });
  expect(batches).toEqual([['notes/menu.txt'], ['models/b/b.md3'], ['models/a/a.md3']]);
  expect(entries.get('models/b/b.md3').problem).toMatch(/crashed/);
  expect(entries.get('notes/menu.txt').mentions).toHaveLength(1);
});

test('hosted files are not read unless that is asked for', async () => {
  const files = treeOf({ 'mod.pk3': writeZip(MOD) });
  files.all()[0].origin = 'host';
  const catalogue = await buildCatalogue(files, { reads: (file) => !isHosted(file) });
  expect(catalogue.readCount).toBe(0);
  expect(catalogue.kindOf('mod.pk3/models/a/a.md3')).toBe('model');
});

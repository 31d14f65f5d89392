import { expect, test } from 'vitest';
import { treeOf } from '../../../fixtures/open';
import { writeZip } from '../../../fixtures/zip';
import { FolderIndex } from './file-outline';

test('as the game sees them, archives merge in any case, and a file says what it overrides', async () => {
  const files = treeOf({
    'pak0.pk3': writeZip({ 'models/a/lower.md3': '1', 'models/a/upper.md3': '2' }),
    'pak1.pk3': writeZip({ 'Models/a/upper.md3': '3', 'Models/b/skin.tga': '4' }),
  });
  await files.indexArchives();
  const index = new FolderIndex(files, true);
  expect(index.list('models', 0, 9).rows).toMatchObject([
    { name: 'a', items: 2, samples: ['pak0.pk3/models/a/lower.md3'] },
    { name: 'b', samples: ['pak1.pk3/Models/b/skin.tga'] },
  ]);
  expect(index.list('models/a', 0, 9).rows[1]).toMatchObject({
    path: 'pak1.pk3/Models/a/upper.md3',
    archive: 'pak1.pk3',
    overrides: ['pak0.pk3/models/a/upper.md3'],
  });
  expect(await index.source('').reveal([], 'pak1.pk3/Models/a/upper.md3')).toMatchObject({
    row: 3,
  });
});

test('a search gives the very name first, then longer names, then files in such a folder', () => {
  const files = treeOf({ 'gun/flash.md3': '', 'ammo/gunam.md3': '', 'gun/Gun.md3': '' });
  const names = new FolderIndex(files, false).choices('gun', undefined, 9).map(({ name }) => name);
  expect(names).toEqual(['Gun.md3', 'gunam.md3', 'flash.md3']);
});

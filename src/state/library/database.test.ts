import 'fake-indexeddb/auto';
import { expect, it } from 'vitest';
import { listLibrary } from './contents';
import { Library } from './database';

// This is the database as version 1 stores it, written without Dexie. Never change it.
const VIEW = {
  name: 'a.iqm',
  link: 'v=1&open=a.iqm&t=0.5&file=3:352441c2:a.iqm',
  drops: ['1-7'],
  savedAt: 1_700_000_000_000,
  thumbnail: { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) },
};
const VERSION_1 = {
  drops: {
    indexes: ['*names'],
    record: {
      id: '1-7',
      names: ['a.iqm'],
      storedAt: 1,
      size: 3,
      files: [{ path: 'a.iqm', blob: new Blob(['abc']) }],
    },
  },
  recents: {
    indexes: ['stamp', 'savedAt', '*drops'],
    record: { ...VIEW, id: 'r', stamp: '3:352441c2' },
  },
  bookmarks: { indexes: ['savedAt', '*drops'], record: { ...VIEW, id: 'b', name: 'Waving' } },
  kept: { indexes: [], record: { name: 'schema.ron', blob: new Blob(['()']) } },
  settings: { indexes: [], record: { name: 'theme', value: 'dark' } },
};

async function writeVersion1(name) {
  // Dexie stores ten times its own version number.
  const request = indexedDB.open(name, 10);
  request.onupgradeneeded = () => {
    for (const [table, { indexes, record }] of Object.entries(VERSION_1)) {
      const store = request.result.createObjectStore(table, {
        keyPath: 'id' in record ? 'id' : 'name',
      });
      for (const index of indexes) {
        const key = index.replace('*', '');
        store.createIndex(key, key, { multiEntry: key !== index });
      }
      store.add(record);
    }
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
}

it('opens a version 1 database whole', async () => {
  await writeVersion1('frozen');
  const library = new Library('frozen');
  expect(await listLibrary(library)).toMatchObject({
    recents: [VIEW],
    bookmarks: [{ ...VIEW, name: 'Waving' }],
    kept: [{ name: 'schema.ron' }],
    bytes: 5,
  });
  const drop = await library.drops.where('names').equals('a.iqm').first();
  expect(await drop!.files![0].blob.text()).toBe('abc');
  expect((await library.settings.get('theme'))?.value).toBe('dark');
});

it('gives a version 1 database a place for catalogues, and keeps what it had', async () => {
  await writeVersion1('upgraded');
  const library = new Library('upgraded');
  await library.catalogues.put({ id: 'game', savedAt: 2, snapshot: new Blob(['{}']) });
  expect(library.verno).toBe(2);
  expect(await library.catalogues.orderBy('savedAt').primaryKeys()).toEqual(['game']);
  expect(await library.bookmarks.toArray()).toEqual([VERSION_1.bookmarks.record]);
});

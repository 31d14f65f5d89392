import 'fake-indexeddb/auto';
import { afterEach, expect, it, vi } from 'vitest';
import { describeDrop } from '../files/drop-list';
import { canRead, listHandles } from '../files/file-handles';
import { mountWithin } from '../files/mounting';
import { readLibrary } from './access';
import { mountDrop, storeDrop } from './drops';

vi.mock('../files/file-handles');
vi.mock('../files/mounting');
vi.mock('../notices');

afterEach(() => vi.unstubAllGlobals());

const fileAt = (path, text) => ({ path, blob: new Blob([text]) });

it('keeps the files that a folder handle hides, and asks for lasting storage', async () => {
  const persist = vi.fn().mockResolvedValue(true);
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('navigator', { storage: { persist } });
  const dropped = [fileAt('mod/a.o3d', 'old mesh'), fileAt('mod/model.cfg', 'hidden')];
  vi.mocked(listHandles).mockResolvedValue([fileAt('mod/a.o3d', 'mesh on disk')]);
  vi.mocked(canRead).mockResolvedValue(true);

  const drop = describeDrop(dropped, [{ kind: 'directory', name: 'mod' }]);
  await storeDrop(drop, dropped);
  expect(persist).toHaveBeenCalledOnce();

  const record = await readLibrary((library) => library.drops.get(drop.id));
  await mountDrop({ check() {} }, { ...record, files: undefined });
  const [, { files }] = vi.mocked(mountWithin).mock.lastCall;
  expect(await Promise.all(files.map(({ blob }) => blob.text()))).toEqual([
    'mesh on disk',
    'hidden',
  ]);
});

import { mkdir } from 'node:fs/promises';
import { parse } from 'node:path';
import { expect, it, vi } from 'vitest';
import { ensureFolder } from './disk-safety';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), mkdir: vi.fn() }));

it('does not try to make the root of a drive, which Windows refuses', async () => {
  vi.mocked(mkdir).mockRejectedValue(new Error('EPERM'));
  await expect(ensureFolder(parse(process.cwd()).root)).resolves.toBeUndefined();
  await expect(ensureFolder('a folder that is not there')).rejects.toThrow('EPERM');
});

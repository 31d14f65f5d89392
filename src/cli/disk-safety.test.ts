import { promises } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, parse } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ensureFolder } from './disk-safety';

it('does not try to make the root of a drive, which Windows refuses', async () => {
  const mkdir = vi.spyOn(promises, 'mkdir').mockRejectedValue(new Error('EPERM'));
  syncBuiltinESMExports();
  onTestFinished(() => {
    mkdir.mockRestore();
    syncBuiltinESMExports();
  });
  await expect(ensureFolder(parse(process.cwd()).root)).resolves.toBeUndefined();
  await expect(ensureFolder(join(import.meta.filename, 'inner'))).rejects.toThrow('EPERM');
});

import { describe, expect, it } from 'vitest';
import { patched } from '../../../fixtures/byte-writer';
import { codesWhenCut, open, treeOf } from '../../../fixtures/open';
import { writeZip, writeZip64 } from '../../../fixtures/zip';
import { createFileTree } from '../../engine/create-file-tree';
import { readAll } from '../../files/byte-source';

async function textAt(files, path) {
  return new TextDecoder().decode(await readAll(await (await files.get(path)).open()));
}

describe('ZIP', () => {
  const drop = { 'a/one.txt': 'one', 'b/twö.txt': 'two'.repeat(100) };

  it.each([writeZip, writeZip64])('reads the entries of %o', async (write) => {
    const files = treeOf({ 'p.pk3': write(drop) });
    expect(await textAt(files, 'p.pk3/A/ONE.txt')).toBe('one');
    expect(await textAt(files, 'p.pk3/b/twö.txt')).toBe(drop['b/twö.txt']);
  });

  it('enters an archive in an archive', async () => {
    const files = treeOf({ 'o.zip': writeZip({ 'p.pk3': writeZip(drop) }) });
    expect(await textAt(files, 'o.zip/p.pk3/a/one.txt')).toBe('one');
  });

  it('costs its index and the entry, not its contents', async () => {
    const bytes = writeZip({ big: new Uint8Array(20_000_000), small: 'small' }, 0);
    let bytesRead = 0;
    const read = async (offset, length) => {
      bytesRead += length;
      return bytes.subarray(offset, offset + length);
    };
    const size = bytes.length;
    const files = createFileTree();
    files.add([{ path: 'p.zip', size, open: async () => ({ size, read }) }]);
    expect(await textAt(files, 'p.zip/small')).toBe('small');
    expect(bytesRead).toBeLessThan(size / 100);
  });

  it('notices an entry whose checksum is wrong', async () => {
    const bytes = writeZip({ a: 'payload'.repeat(20) });
    const directory = Buffer.from(bytes).indexOf('PK\x01\x02');
    bytes[directory + 16] ^= 1;
    await expect(textAt(treeOf({ 'p.zip': bytes }), 'p.zip/a')).rejects.toThrow(/checksum/i);
  });

  it.each([
    [10, /unpack/],
    [2 ** 29, /cannot unpack to the stated/],
  ])('refuses a bomb that states a size of %i', async (size, message) => {
    const zip = writeZip({ bomb: new Uint8Array(20_000_000) });
    const record = Buffer.from(zip).lastIndexOf('PK\x01\x02');
    const files = treeOf({ 'p.zip': patched(zip, record + 24, size) });
    await expect(textAt(files, 'p.zip/bomb')).rejects.toThrow(message);
  });

  it('says that a cut archive is damaged', async () => {
    const bytes = writeZip64(drop);
    expect((await open({ 'p.zip': bytes.subarray(0, 200) })).asset.failure?.code).toBe('damaged');
    expect(await codesWhenCut('p.zip', bytes)).not.toContain('internal');
  });
});

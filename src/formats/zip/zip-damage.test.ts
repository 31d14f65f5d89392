import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { open } from '../../../fixtures/open';
import { FIXED_DATE } from '../../../fixtures/zip';
import { unpackLinkFiles } from '../../engine/service/bundle';
import { readAll } from '../../files/byte-source';

it('tests the sum of a large stored entry once all of it has been read', async () => {
  const zip = zipSync({ 'a.bin': new Uint8Array(200_000) }, { level: 0, mtime: FIXED_DATE }).with(
    150_000,
    1,
  );
  const source = await (await open({ 'a.zip': zip })).content.archive.entries[0].open();
  expect(await source.read(0, 16)).toHaveLength(16);
  await expect(readAll(source)).rejects.toThrow(/checksum/);
});

it('refuses a link whose files are larger than they state', async () => {
  const zip = Buffer.from(zipSync({ 'a.bin': new Uint8Array(2 ** 20) }, { mtime: FIXED_DATE }));
  zip.writeUInt32LE(10, zip.indexOf('PK\x01\x02') + 24);
  await expect(unpackLinkFiles(new Uint8Array(zip))).rejects.toThrow(/damaged/);
});

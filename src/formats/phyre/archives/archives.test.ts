import { describe, expect, it } from 'vitest';
import { ByteWriter, patched, utf8 } from '../../../../fixtures/byte-writer';
import { codesOf, codesWhenCut, open, treeOf, type Drop } from '../../../../fixtures/open';
import { LZMA_FILE, PLAIN, ZSTD_FRAME } from '../../../../fixtures/packed';
import { lzssStream, sha256, storedPkg, withChecksum } from '../../../../fixtures/phyre-archives';
import { writeBra, writePka, writePkaIndex, writePkg } from '../../../../fixtures/phyre-archives';
import { requireFile } from '../../../engine/open-asset';
import { readAll } from '../../../files/byte-source';

async function textAt(drop: Drop, path: string) {
  const file = await requireFile(treeOf(drop), path);
  return new TextDecoder().decode(await readAll(await file.open()));
}

function unpacked(stored: Uint8Array, size: number, flags: number) {
  return textAt({ 'a.pkg': writePkg([{ name: 'x', stored, size, flags }]) }, 'a.pkg/x');
}

const plain = new TextDecoder().decode(PLAIN);
// The escape is 2: twice it is itself, and a distance above it counts one less.
const LZSS = lzssStream(11, 2, Uint8Array.of(97, 98, 99, 2, 4, 5, 2, 1, 2, 2, 2));
const LZ4 = Uint8Array.of(0x11, 97, 1, 0, 0x10, 98);

describe('packages', () => {
  it('unpacks overlapping repeats and the escape byte', async () => {
    expect(await unpacked(LZSS, 11, 1)).toBe('abcabcabbb\x02');
  });

  it('tells codecs that share a flag apart by their data', async () => {
    const lzma = new ByteWriter().bytes(LZMA_FILE.subarray(0, 5)).bytes(LZMA_FILE.subarray(13));
    expect(await unpacked(lzma.finish(), PLAIN.length, 8)).toBe(plain);
    expect(await unpacked(ZSTD_FRAME, PLAIN.length, 8)).toBe(plain);
    expect(await unpacked(ZSTD_FRAME, PLAIN.length, 0x10)).toBe(plain);
    expect(await unpacked(LZ4, 7, 1)).toBe('aaaaaab');
    expect(await unpacked(LZ4, 7, 4)).toBe('aaaaaab');
  });

  it('tests checksums', async () => {
    expect(await unpacked(withChecksum(LZSS), 11, 3)).toBe('abcabcabbb\x02');
    expect(await unpacked(withChecksum(utf8('bare')), 4, 2)).toBe('bare');
    await expect(unpacked(patched(withChecksum(LZSS), 0, 1), 11, 3)).rejects.toThrow(/checksum/);
  });

  it('refuses a size that the data cannot reach', async () => {
    await expect(unpacked(LZSS, 2 ** 29, 1)).rejects.toThrow(/cannot unpack/);
  });

  it('follows stubs into assets.pka, and names it when it is missing', async () => {
    const stub = { name: 'x', stored: sha256(PLAIN), size: PLAIN.length, flags: 0x80 };
    const alone = { 'a.pkg': writePkg([stub]) };
    const whole = { ...alone, 'assets.pka': writePka('b.pkg', 'y', PLAIN) };
    expect(await textAt(whole, 'a.pkg/x')).toBe(plain);
    expect(await textAt(whole, 'assets.pka/b.pkg/y')).toBe(plain);
    expect((await open(whole)).asset.references).toMatchObject([{ path: 'assets.pka' }]);
    expect(codesOf(await open(alone))).toEqual(['missing-file']);
    await expect(textAt(alone, 'a.pkg/x')).rejects.toThrow(/assets\.pka/);
  });

  it('borrows entries from common.pkg, which cannot borrow itself', async () => {
    const borrower = writePkg([{ name: 'x', stored: new Uint8Array(0), size: 2, flags: 9 }]);
    const drop = { 'a.pkg': borrower, 'common.pkg': storedPkg({ x: utf8('hi') }) };
    expect(await textAt(drop, 'a.pkg/x')).toBe('hi');
    await expect(textAt({ ...drop, 'common.pkg': borrower }, 'a.pkg/x')).rejects.toThrow(/itself/);
  });

  it('knows a package by its table, not by its name', async () => {
    expect((await open({ nameless: storedPkg({ x: PLAIN }) })).asset.format).toBe('pkg');
    expect((await open({ 'a.pkg': PLAIN })).asset.format).not.toBe('pkg');
  });
});

it('reads a .pka by range beyond 4 GB', async () => {
  const offset = 2 ** 32 + 5;
  const index = writePkaIndex({ 'a.pkg': [{ name: 'x', hash: sha256(PLAIN), offset, size: 3 }] });
  const read = (at: number) => Promise.resolve(at === offset ? utf8('far') : index.subarray(at));
  const size = offset + 3;
  const files = treeOf({});
  files.add([{ path: 'assets.pka', size, open: () => Promise.resolve({ size, read }) }]);
  const file = await requireFile(files, 'assets.pka/a.pkg/x');
  expect(await readAll(await file.open())).toEqual(utf8('far'));
});

it('reads stored and deflated .bra entries with Shift-JIS paths', async () => {
  // The second byte of this character is a backslash.
  const name = Uint8Array.of(...utf8('map\\'), 0x95, 0x5c, 0, 0x7f);
  const bra = writeBra([
    { name, bytes: PLAIN, packed: true },
    { name: utf8('b'), bytes: utf8('stored'), packed: false },
  ]);
  expect(await textAt({ 'a.bra': bra }, 'a.bra/map/表')).toBe(plain);
  expect(await textAt({ 'a.bra': bra }, 'a.bra/b')).toBe('stored');
  expect(await codesWhenCut('a.bra', bra)).not.toContain('internal');
});

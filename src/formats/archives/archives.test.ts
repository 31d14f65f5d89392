import { describe, expect, it } from 'vitest';
import {
  SMALL_MPQ,
  SOLID_7Z,
  TAR_BZ2,
  TAR_XZ,
  writeRar4,
  writeRar5,
  writeTar,
} from '../../../fixtures/archives';
import { utf8 } from '../../../fixtures/byte-writer';
import { codesOf, measuresOf, open, treeOf } from '../../../fixtures/open';
import { PLAIN } from '../../../fixtures/packed';
import { writeGzip } from '../../../fixtures/zip';
import { RecordReader } from '../../binary/struct/record-reader';
import { TreeGroup } from '../../binary/tree/tree-group';
import { checkFile } from '../../engine/jobs/check-file';
import { readAll } from '../../files/byte-source';
import { readRar5 } from './rar-headers';

const FILES = { 'mod/a.txt': 'first entry', 'mod/b.txt': 'second entry' };
const textOf = async (entry) => new TextDecoder().decode(await readAll(await entry.open()));
const entriesOf = async (drop) => (await open(drop)).content.archive.entries;

/** The last entry is read first, which makes a reader that only goes forward start again. */
async function contentsOf(drop) {
  const contents = {};
  for (const entry of (await entriesOf(drop)).toReversed())
    contents[entry.path] = await textOf(entry);
  return contents;
}

function withDamaged(bytes, text) {
  const at = Buffer.from(bytes).indexOf(text);
  return bytes.with(at, bytes[at] ^ 1);
}

describe('downloaded archives', () => {
  it.each([
    ['a.tar', writeTar(FILES)],
    ['a.tar.gz', writeGzip(writeTar(FILES))],
    ['a.tar.xz', TAR_XZ],
    ['a.tar.bz2', TAR_BZ2],
    ['a.rar', writeRar4(FILES)],
    ['b.rar', writeRar5(FILES)],
  ])('reads %s', async (name, bytes) => {
    expect(await contentsOf({ [name]: bytes })).toEqual(FILES);
  });

  it('reads long tar names, and a gzip of one file or of several members', async () => {
    const long = { [`${'folder/'.repeat(20)}a.txt`]: 'deep' };
    expect(await contentsOf({ 'a.tar': writeTar(long) })).toEqual(long);
    const members = Buffer.concat([writeGzip(utf8('one, ')), writeGzip(utf8('two'))]);
    expect(await contentsOf({ 'a.txt.gz': new Uint8Array(members) })).toEqual({
      'a.txt': 'one, two',
    });
  });

  it('opens a model in a solid 7z, and keeps names that are not ASCII', async () => {
    const opened = await open({ 'a.7z': SOLID_7Z }, { path: 'a.7z/mod/a.obj' });
    expect((await measuresOf(opened)).triangles).toBe(1);
    expect((await contentsOf({ 'a.7z': SOLID_7Z }))['mod/читай.txt']).toBe('second '.repeat(40));
  });

  it('unpacks a solid archive once, with progress', async () => {
    const [first, , last] = await entriesOf({ 'a.7z': SOLID_7Z });
    const fractions = [];
    await last.open((fraction) => fractions.push(fraction));
    await first.open((fraction) => fractions.push(fraction));
    expect(fractions).toHaveLength(3);
    expect(fractions.at(-1)).toBe(1);
  });

  it('tells how far it is while a solid archive is indexed', async () => {
    const fractions = [];
    await treeOf({ 'a.rar': writeRar5(FILES, 4) }).indexArchives((_, done) => fractions.push(done));
    expect(fractions).toHaveLength(3);
    expect(fractions[2]).toBeGreaterThan(fractions[1]);
  });

  it('lists all of a solid RAR 4, reads its first file, and says why not the others', async () => {
    const opened = await open({ 'a.rar': writeRar4(FILES, 8) });
    const [first, second] = opened.content.archive.entries;
    expect([await textOf(first), second.path]).toEqual(['first entry', 'mod/b.txt']);
    await expect(second.open()).rejects.toThrow(/solid RAR 4.*unpack it with 7-Zip/);
    expect(codesOf(opened)).toEqual(['unsupported']);
  });

  it('gives libarchive a RAR 5 window that no filter can outgrow, in a sound header', () => {
    const withWindow = (doublings) => writeRar5(FILES, 0, [0x80, doublings << 3]);
    const edited = (bytes) => {
      const { files } = readRar5(RecordReader.over(bytes, TreeGroup.root('')));
      for (const { offset, value } of files.flatMap(({ edits }) => edits)) bytes[offset] = value;
      return bytes;
    };
    expect(edited(withWindow(0))).toEqual(withWindow(6));
    expect(edited(withWindow(8))).toEqual(withWindow(8));
  });

  it('reads the sectors of an MPQ', async () => {
    expect(await contentsOf({ 'a.SC2Map': SMALL_MPQ })).toEqual({
      'Base\\lines.txt': new TextDecoder().decode(PLAIN),
      'short.txt': 'short',
    });
  });

  it.each([
    ['a.rar', withDamaged(writeRar4(FILES), 'second')],
    ['b.rar', withDamaged(writeRar5(FILES), 'second')],
    ['a.mpq', withDamaged(SMALL_MPQ, 'short')],
  ])('notices a changed byte in %s', async (name, bytes) => {
    await expect(contentsOf({ [name]: bytes })).rejects.toThrow(/damaged/);
  });

  it('notices a wrong gzip checksum, and keeps the start of a cut tar', async () => {
    const packed = writeGzip(writeTar(FILES));
    const { asset } = await open({ 'a.tgz': packed.with(-6, packed.at(-6) ^ 1) });
    expect(asset.failure.message).toMatch(/checksum/);
    const cut = await open({ 'a.tar': writeTar(FILES).subarray(0, 1540) });
    expect([cut.asset.archive.entries, codesOf(cut)]).toEqual([1, ['damaged']]);
  });

  it.each([
    ['a.rar', writeRar4(FILES, 0x80), /password; unpack it/],
    ['a.part1.rar', writeRar5(FILES, 1), /split archive/],
    ['a.7z.001', SOLID_7Z.subarray(0, 90), /split archive/],
    ['a.z01', new Uint8Array(90), /split archive/],
    ['a.blend', utf8('BLENDER-v300\0\0\0\0'), /Blender file.*export it/],
    ['a.mdl', utf8('IDPO\x06\0\0\0'), /Quake model/],
    ['b.mdl', utf8('IDST\n\0\0\0'), /Half-Life.*Crowbar/],
  ])('says what %s is, and what to do', async (name, bytes, message) => {
    expect((await open({ [name]: bytes })).asset.failure.message).toMatch(message);
  });

  it('does not count a Blender file in a checked folder as a fault', async () => {
    const files = treeOf({ 'a.blend': utf8('BLENDER-v300\0\0\0\0') });
    expect((await checkFile(files, { path: 'a.blend' })).kind).toBe('foreign');
  });
});

import { expect, it } from 'vitest';
import { unlistedFiles, withUnlisted } from './unlisted';

const filesAt = (blob, ...paths) => paths.map((path) => ({ path: `mod/${path}`, blob }));
const files = filesAt('copy', 'a.o3d', 'b.o3d', 'model.cfg');

it('keeps what a folder handle hides, but not what has been deleted since', () => {
  const unlisted = unlistedFiles(files, filesAt('disk', 'a.o3d', 'b.o3d'));
  expect(withUnlisted({ files, unlisted }, filesAt('disk', 'a.o3d'))).toEqual([
    ...filesAt('disk', 'a.o3d'),
    ...filesAt('copy', 'model.cfg'),
  ]);
});

it('takes hidden files from the copies of a record that does not name them', () => {
  const listed = filesAt('disk', 'a.o3d', 'b.o3d');
  expect(withUnlisted({ files }, listed)).toEqual([...listed, ...filesAt('copy', 'model.cfg')]);
});

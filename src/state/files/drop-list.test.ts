import { expect, it } from 'vitest';
import { describeDrop, findNewVersion, inFolder } from './drop-list';

const version = (lastModified) => [
  { path: '/mod/a.md3', blob: new File(['a'], 'a.md3', { lastModified }) },
];
const first = describeDrop(version(1));

it('takes the same files again as they are', () => {
  expect(findNewVersion([first], version(1))).toBeUndefined();
});

it('gives each new version a folder, and pairs it with the one before', () => {
  expect(findNewVersion([first], version(2))).toMatchObject({ a: 'mod', b: 'Version 2/mod' });
  const second = describeDrop(inFolder('Version 2', version(2)), [], 'Version 2');
  expect(findNewVersion([first, second], version(3))).toMatchObject({
    a: 'Version 2/mod',
    b: 'Version 3/mod',
  });
});

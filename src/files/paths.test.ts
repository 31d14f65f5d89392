import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assertProperty } from '../../fixtures/properties';
import { baseName, folderOf, foldPath, joinPath, normalizePath } from './paths';

const anyPath = fc.string({
  unit: fc.constantFrom('a', 'B', 'é', 'e\u0301', '.', '..', '/', '\\', ' '),
});

it('normalises any path to one that cannot leave its root, and then leaves it alone', () => {
  assertProperty(
    fc.property(anyPath, (path) => {
      const normal = normalizePath(path);
      const parts = normal === '' ? [] : normal.split(/[\\/]/);
      expect(parts.filter((part) => ['', '.', '..'].includes(part))).toEqual([]);
      expect(normalizePath(normal)).toBe(normal);
      expect(joinPath(folderOf(normal), baseName(normal))).toBe(normal);
    }),
  );
});

it('folds away case, the direction of slashes and how accents are stored', () => {
  assertProperty(
    fc.property(anyPath, (path) => {
      const respelt = path.toUpperCase().normalize('NFD').replaceAll('/', '\\');
      expect(foldPath(respelt)).toBe(foldPath(path));
    }),
  );
});

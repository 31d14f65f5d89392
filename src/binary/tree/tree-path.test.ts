import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assertProperty } from '../../../fixtures/properties';
import { childPath, nodeAt } from './tree-path';

it('finds every field by its path, whatever the names and however often they repeat', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('a', 'a#2', '[0]', 'a.b', '"'),
  );
  assertProperty(
    fc.property(fc.array(name), (names) => {
      const root = { name: '', type: '', fields: names.map((name) => ({ name, type: '' })) };
      for (const [index, field] of root.fields.entries()) {
        expect(nodeAt(root, childPath(root, '', index))).toBe(field);
      }
    }),
  );
});

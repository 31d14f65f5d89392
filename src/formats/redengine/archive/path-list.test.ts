import { expect, it } from 'vitest';
import { open } from '../../../../fixtures/open';

it('shows a list of depot paths as a table, without its heading', async () => {
  const paths = Array.from({ length: 12 }, (_, i) => `base\\props\\crate${i}.mesh`);
  const [table] = (await open({ 'paths.csv': `path,hash\n${paths.join(',1\n')}` })).content.tables;
  expect([table.rowCount, table.row(11)[0]]).toEqual([12, paths[11]]);
});

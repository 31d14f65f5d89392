// Over the corpus: an edit changes only its own bytes, a table that is written again is identical
// to its source, and every archive survives repacking. `--refusals` lists what cannot be edited.
import { checkFieldEdits, checkRepacking, checkTables } from '../fixtures/edit-properties';
import { open } from '../src/api/operations';
import { corpusCases, mountCase } from './corpus';

const filters = process.argv.slice(2).filter((argument) => argument !== '--refusals');
const seen = new Set<string>();
const refusals = new Map<string, string>();
const counts = { fields: 0, cells: 0, archives: 0, failures: 0 };

for (const corpusCase of corpusCases(...filters)) {
  const asset = await open(await mountCase(corpusCase), { partial: true });
  const key = `${asset.path} ${asset.opened.asset.size}`;
  if (asset.failure || seen.has(key)) continue;
  seen.add(key);
  try {
    counts.fields += await checkFieldEdits(asset.opened, (path, reason) =>
      refusals.set(`${asset.format}: ${path.replace(/\d+/g, '').split('.').at(-1)}`, reason),
    );
    counts.cells += await checkTables(asset);
    counts.archives += await checkRepacking(asset.opened);
  } catch (error) {
    counts.failures++;
    console.log(`${corpusCase.id}: ${String(error)}`);
  }
}
if (process.argv.includes('--refusals')) {
  for (const [field, reason] of [...refusals].sort()) console.log(`${field}: ${reason}`);
}
const { fields, cells, archives, failures } = counts;
console.log(`edits: ${fields} fields, ${cells} cells, ${archives} archives; ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;

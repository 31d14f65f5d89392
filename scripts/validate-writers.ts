// Writes every corpus model in each model format, opens the result, and compares their shapes.
import { compareWritten } from '../fixtures/written-model';
import { RigscopeError } from '../src/api/error';
import { open } from '../src/api/operations';
import { MODEL_FORMATS } from '../src/export/export-formats';
import { corpusCases, mountCase } from './corpus';

const filters = process.argv.slice(2);
const named = MODEL_FORMATS.filter((format) => filters.includes(format));
const formats = named.length > 0 ? named : MODEL_FORMATS.filter((format) => format !== 'glb');
const caseFilters = filters.filter((filter) => !named.some((format) => format === filter));
const counts = { passed: 0, failed: 0, skipped: 0 };

for (const corpusCase of corpusCases(...caseFilters)) {
  const { opened } = await open(await mountCase(corpusCase), { partial: true });
  if (!opened.content.model?.meshes.length) continue;
  for (const format of formats) {
    try {
      const faults = await compareWritten(opened, format);
      counts[faults.length > 0 ? 'failed' : 'passed']++;
      for (const fault of faults) console.log(`${corpusCase.id} as ${format}: ${fault}`);
    } catch (error) {
      const doesNotFit = error instanceof RigscopeError && error.code === 'too-large';
      counts[doesNotFit ? 'skipped' : 'failed']++;
      console.log(`${corpusCase.id} as ${format}: ${String(error)}`);
    }
  }
}
console.log(`writers: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 ? 1 : 0;

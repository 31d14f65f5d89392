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
const counts = { passed: 0, failed: 0, inexact: 0, refused: 0 };
/** The note of a format that cannot hold a skeleton's motion exactly. */
const NAMED_LOSS = /^frame .*binding at rest/;

for (const corpusCase of corpusCases(...caseFilters)) {
  const { opened } = await open(await mountCase(corpusCase), { partial: true });
  if (!opened.content.model?.meshes.length) continue;
  for (const format of formats) {
    try {
      const faults = await compareWritten(opened, format);
      const isNamed = faults.every((fault) => NAMED_LOSS.test(fault));
      counts[faults.length === 0 ? 'passed' : isNamed ? 'inexact' : 'failed']++;
      for (const fault of faults) console.log(`${corpusCase.id} as ${format}: ${fault}`);
    } catch (error) {
      const doesNotFit = error instanceof RigscopeError && error.code === 'too-large';
      counts[doesNotFit ? 'refused' : 'failed']++;
      console.log(`${corpusCase.id} as ${format}: ${String(error)}`);
    }
  }
}
const { passed, failed, inexact, refused } = counts;
console.log(
  `writers: ${passed} passed, ${inexact} inexact and said so, ${refused} refused as too large, ${failed} failed`,
);
process.exitCode = counts.failed > 0 ? 1 : 0;

// Exports every corpus model as GLB, runs Khronos' validator on it, and opens it again to compare
// its triangles and poses. Usage: validate-exports [FAMILY | FAMILY:FORMAT | ID]... [--keep DIR]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { roundTripFaults, validatorErrors } from '../fixtures/round-trip';
import type { LazyModel } from '../src/asset/model/model';
import { messageOf } from '../src/binary/format-error';
import { openAsset } from '../src/engine/open-asset';
import { writeGlb } from '../src/export/glb/write-glb';
import { corpusCases, mountCase } from './corpus';

const MAX_FAULTS_SHOWN = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: 'string' } },
});

async function faultsOf(model: LazyModel, id: string): Promise<string[]> {
  const glb = await writeGlb(model, id, { hidden: true });
  if (values.keep) {
    mkdirSync(values.keep, { recursive: true });
    writeFileSync(join(values.keep, `${id.replaceAll('/', '-')}.glb`), glb.bytes);
  }
  if (glb.largestError > 0)
    console.log(`${id}: fitted to ${(glb.largestError * 1000).toFixed(3)} mm`);
  return [...(await validatorErrors(glb.bytes)), ...(await roundTripFaults(model, glb))];
}

let [exported, failed] = [0, 0];
for (const item of corpusCases(...positionals)) {
  const { files, request } = await mountCase(item);
  const opened = await openAsset(files, request).catch(() => undefined);
  if (!opened?.content.model) continue;
  const faults = await faultsOf(opened.content.model, item.id).catch((error: unknown) => [
    messageOf(error),
  ]);
  exported++;
  if (faults.length > 0) failed++;
  for (const fault of faults.slice(0, MAX_FAULTS_SHOWN)) console.error(`FAIL ${item.id}: ${fault}`);
}
console.log(`${exported - failed} of ${exported} models export to a valid and equal GLB`);
process.exitCode = failed > 0 ? 1 : 0;

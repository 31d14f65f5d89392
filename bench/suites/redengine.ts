import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { modelOf, open, type Drop } from '../../fixtures/open';
import { meshBlob, writeMesh } from '../../fixtures/redengine';
import { growth } from '../growth';
import { medianTime, type Figure } from '../suite';

const CAR_FOLDER = '../shared/corpus/redengine/arcadia';
const CAR = 'base/vehicles/docworks/v_sport3_docworks_arcadia_mkv__naomie_01.ent';

function readFolder(folder: string): Drop {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    files.map((path) => [path, new Uint8Array(readFileSync(join(folder, path)))]),
  );
}

async function* carFigures(): AsyncIterable<Figure> {
  const drop = readFolder(CAR_FOLDER);
  const openCar = async () => modelOf(await open(drop, { path: CAR }));
  const geometry = await medianTime(openCar, 3);
  yield { name: 'Cyberpunk car: geometry', value: geometry, unit: 'ms', atMost: 1000 };
  const whole = await medianTime(async () => {
    for (const texture of (await openCar()).textures) await texture.load?.();
  }, 3);
  yield { name: 'Cyberpunk car: whole, with textures', value: whole, unit: 'ms', atMost: 3000 };
}

export async function* figures(): AsyncIterable<Figure> {
  if (existsSync(CAR_FOLDER)) yield* carFigures();
  yield* growth('REDengine mesh', (scale) => ({
    'a.mesh': writeMesh({ renderResourceBlob: meshBlob([1, 1, 1, 1], 2000 * scale) }),
  }));
}

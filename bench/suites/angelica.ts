import { ELEMENTS_CONFIG, writeElements } from '../../fixtures/angelica-elements';
import { writePackage } from '../../fixtures/angelica-package';
import { element, PARTICLES, writeGfx } from '../../fixtures/angelica-text';
import { modelOf, open } from '../../fixtures/open';
import { identityMatrix } from '../../src/asset/model/transforms';
import { EffectSimulation } from '../../src/asset/pose/effects/simulation';
import { Pose } from '../../src/asset/pose/pose';
import { concatBytes } from '../../src/binary/struct/byte-cursor';
import { createFileTree } from '../../src/engine/create-file-tree';
import { medianTime, type Figure } from '../suite';

const ENTRIES = 41_000;
const ENTRY_TEXT = 'thirty-two bytes of stored data.';
const WEAPON_BYTES = 36;
const FIRST_ROWS = 100;
/** Empty lists that bring the config to the size of a real one. */
const WIDE_LISTS = 185;
const WIDE_FIELDS = 120;

async function* packageFigures(): AsyncIterable<Figure> {
  const entries = Array.from({ length: ENTRIES }, (_, i): [string, string] => [
    `models\\npcs\\monster${i % 3000}\\tcks_monster\\action${i}.stck`,
    ENTRY_TEXT,
  ]);
  const bytes = writePackage({ entries });
  const dataEnd = 12 + ENTRIES * ENTRY_TEXT.length;
  let dataRead = 0;
  const read = (offset: number, length: number) => {
    dataRead += Math.max(0, Math.min(offset + length, dataEnd) - offset);
    return Promise.resolve(bytes.subarray(offset, offset + length));
  };
  const size = bytes.length;
  const value = await medianTime(() => {
    dataRead = 0;
    const files = createFileTree();
    const source = Promise.resolve({ size, read });
    return files.entriesOf(files.add([{ path: 'models.pck', size, open: () => source }])[0]);
  });
  yield { name: 'list a pck of 41,000 entries', value, unit: 'ms', atMost: 500 };
  yield { name: 'bytes read before its directory', value: dataRead, unit: 'B', atMost: 8192 };
}

async function elementsFigure(): Promise<Figure> {
  const names = Array.from({ length: WIDE_FIELDS }, (_, i) => `field_${i}`);
  const wideList = `100 - WIDE\n0\n${names.join(';')}\n${'int32;'.repeat(WIDE_FIELDS)}\n`;
  const config = ELEMENTS_CONFIG.replace('3', String(3 + WIDE_LISTS)) + wideList.repeat(WIDE_LISTS);
  const rows = writeElements(Math.ceil(50e6 / WEAPON_BYTES));
  const drop = {
    'elements.data': concatBytes([rows, new Uint8Array(4 * WIDE_LISTS)]),
    'PW_v12.cfg': config,
  };
  const value = await medianTime(async () => {
    const { tables } = (await open(drop)).content;
    if (!tables) throw new Error('the generated table did not open');
    for (const table of tables) {
      for (let row = 0; row < Math.min(table.rowCount, FIRST_ROWS); row++) table.row(row);
    }
  });
  return { name: 'first rows of a 50 MB elements.data', value, unit: 'ms', atMost: 200 };
}

async function particlesFigure(): Promise<Figure> {
  const emitter = element(123, `EmissionRate: 500|${PARTICLES}|AreaSize: 1, 1, 1|Speed: 1`);
  const opened = await open({ 'a.gfx': writeGfx(...Array<string>(10).fill(emitter)) });
  const pose = new Pose(modelOf(opened));
  const simulation = new EffectSimulation(pose);
  const camera = identityMatrix();
  const value = await medianTime(() => simulation.update(pose, camera), 51);
  return { name: 'simulate a frame of 5,000 particles', value, unit: 'ms' };
}

export async function* figures(): AsyncIterable<Figure> {
  yield* packageFigures();
  yield await elementsFigure();
  yield await particlesFigure();
}

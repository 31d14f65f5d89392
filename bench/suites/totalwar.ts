import { open, treeOf } from '../../fixtures/open';
import { writeRigidModel } from '../../fixtures/totalwar-models';
import { ARMY_SCHEMA, startDb, writePackIndex } from '../../fixtures/totalwar-tables';
import { openAsset } from '../../src/engine/open-asset';
import { growth } from '../growth';
import { medianTime, type Figure } from '../suite';

const ENTRIES = 200_000;
const ENTRY_BYTES = 25_000;
const ROWS = 100_000;

/** The pack is sparse: all that follows its index reads as zeros. */
async function* packFigures(): AsyncIterable<Figure> {
  const index = writePackIndex(
    Array.from({ length: ENTRIES }, (_, i) => [
      `variantmeshes/units/${i % 500}/part_${i}.dds`,
      ENTRY_BYTES,
    ]),
  );
  const size = index.length + ENTRIES * ENTRY_BYTES;
  let furthest = 0;
  function read(offset: number, length: number) {
    furthest = Math.max(furthest, offset + length);
    const bytes = new Uint8Array(length);
    bytes.set(index.subarray(offset, offset + length));
    return Promise.resolve(bytes);
  }
  const value = await medianTime(async () => {
    const files = treeOf({});
    const [pack] = files.add([
      { path: 'a.pack', size, open: () => Promise.resolve({ size, read }) },
    ]);
    if ((await files.entriesOf(pack))?.length !== ENTRIES) throw new Error('entries are missing');
  });
  yield { name: 'list a 5 GB pack of 200,000 entries', value, unit: 'ms', atMost: 1000 };
  yield { name: 'read beyond its index', value: furthest - index.length, unit: 'bytes', atMost: 0 };
}

/** Laid out as RPFM prints it, with as many tables as make 11 MB. */
function largeSchema(): string {
  const settings = [
    'field_type: StringU8',
    'is_key: false',
    'default_value: Some("0")',
    'is_filename: false',
    'filename_relative_path: None',
    'is_reference: Some(("units", "key"))',
    'lookup: None',
    'description: "What it is for"',
    'ca_order: 3',
    'is_bitwise: 0',
    'enum_values: {}',
    'is_part_of_colour: None',
  ];
  const indent = `\n${' '.repeat(24)}`;
  const fields = Array.from(
    { length: 12 },
    (_, i) => `(${indent}name: "f${i}",${indent}${settings.join(`,${indent}`)}),`,
  );
  const versions = `[(version: 1, fields: [${fields.join('\n')}])]`;
  const tables = Array.from(
    { length: Math.ceil(11e6 / versions.length) },
    (_, i) => `"t${i}_tables": ${versions},`,
  );
  return ARMY_SCHEMA.replace('definitions: {', `definitions: {${tables.join('\n')}`);
}

async function* tableFigures(): AsyncIterable<Figure> {
  const schema = new TextEncoder().encode(largeSchema());
  const parsing = await medianTime(() => open({ 'schema.ron': schema }), 3);
  yield { name: 'open an 11 MB RON schema', value: parsing, unit: 'ms', atMost: 1000 };

  const db = startDb(2, ROWS);
  for (let row = 0; row < ROWS; row++)
    db.str8(`unit_${row}`).u8(1).str8('hammer').str8('crown').i32(1, 0, 1, 2, 3);
  const path = 'db/units_tables/many';
  const files = treeOf({ [path]: db.finish(), 'schema.ron': schema });
  const value = await medianTime(async () => {
    const { content } = await openAsset(files, { path });
    if (!content.tables?.[0].row(ROWS - 1)) throw new Error('the table did not open');
  });
  yield {
    name: 'open a table of 100,000 rows, that schema parsed',
    value,
    unit: 'ms',
    atMost: 500,
  };
}

export async function* figures(): AsyncIterable<Figure> {
  yield* packFigures();
  yield* tableFigures();
  yield* growth('rigid model', (scale) => ({
    'a.rigid_model_v2': writeRigidModel({
      format: 3,
      skinning: [0, 0, 255, 0],
      triangles: 20_000 * scale,
    }),
  }));
}

import type { FileEntry } from '../../../files/file-entry';
import { baseName } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { formatIdOf, listFound } from '../../shared/companions/drop-files';
import type { JsonValue } from '../../shared/text/json-value';
import { gameOfSchema } from './published';
import { parseRon } from './ron';

const PATCHES_FORMAT = 'rpfm-patches';

/** The settings that replace a schema's, by game, table and field. */
async function readPatches(context: DecodeContext): Promise<JsonValue> {
  return parseRon(await context.text(), context.tree).get('patches');
}

/** What the `patches.ron` files at hand say of one table. Only its name tells a schema's game. */
export async function findPatches(context: DecodeContext, schema: FileEntry, table: string) {
  const game = gameOfSchema(baseName(schema.path))?.key;
  const applied = await context.takeApplied(({ id }) => id === PATCHES_FORMAT);
  const patches: JsonValue[] = [];
  for (const file of game ? new Set([...applied, ...context.files.named('patches.ron')]) : []) {
    if ((await formatIdOf(context, file)) !== PATCHES_FORMAT) continue;
    const patch = (await context.read(file, readPatches))
      ?.get(game ?? '')
      .get('tables')
      .get(table);
    if (!patch?.exists) continue;
    listFound(context, file, 'schema patches');
    patches.push(patch);
  }
  return patches;
}

const HEADINGS = ['game', 'table', 'field', 'setting', 'value'];

export const decodePatches: Decoder = async (context) => {
  const rows: string[][] = [];
  for (const [game, patches] of (await readPatches(context)).entries()) {
    for (const [table, fields] of patches.get('tables').entries()) {
      for (const [field, settings] of fields.entries()) {
        for (const [key, value] of settings.entries())
          rows.push([game, table, field, key, value.string('')]);
      }
    }
  }
  const columns = HEADINGS.map((name) => ({ name, type: 'text', key: name !== 'value' }));
  return {
    tables: [{ name: 'Patches', columns, rowCount: rows.length, row: (index) => rows[index] }],
  };
};

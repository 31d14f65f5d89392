import type { Decoder } from '../../format';
import { findSchemas } from '../schemas/find-schemas';
import { showDb } from './decode-db';
import { LOC_TABLE, showLoc } from './loc';
import { readTsvDb } from './read-tsv';

export const decodeRpfmTsv: Decoder = async (context) => {
  const schemas = await findSchemas(context);
  const { source: text, grid, name, version, db } = await readTsvDb(context, schemas);
  if (db?.name === LOC_TABLE) return { ...showLoc(context, db), text };
  if (db) return { ...(await showDb(context, db, schemas)), text };
  const message =
    schemas.length > 0
      ? `no schema here has these columns for version ${version} of ${name}, so they are only text`
      : "without the game's RPFM schema, a TSV table's columns are only text and are not checked";
  context.report('info', 'not-typed', message);
  return { version: String(version), text, tables: [grid.toTable(name)] };
};

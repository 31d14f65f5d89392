import { statedZstdSize, unpackZstd } from '../../../binary/compression/zstd';
import { startsWith } from '../../../binary/struct/byte-cursor';
import { decodeText } from '../../../binary/text/text-decoding';
import { TreeGroup } from '../../../binary/tree/tree-group';
import { fieldsOf, type TreeNode } from '../../../binary/tree/tree-node';
import type { FileEntry } from '../../../files/file-entry';
import type { DecodeContext } from '../../format';
import { parseJson } from '../../shared/text/json';
import type { JsonValue } from '../../shared/text/json-value';
import { ZSTD_MAGIC } from '../detect';
import { readDefinition, type Definition } from './definition';
import { parseRon } from './ron';

/** One layout of a table. A schema has thousands, so each is interpreted only when it is wanted. */
export interface TableVersion {
  table: string;
  version: number;
  /** Its place in the schema. */
  stored: JsonValue;
  /** `patches` are those of a separate file. The schema's own are newer, and come first. */
  definition(patches?: JsonValue[]): Definition;
}

export interface Schema {
  version: number;
  /** By name, in lower case. */
  tables: Map<string, TableVersion[]>;
}

type NamedVersions = [table: string, versions: JsonValue];

/** Schemas have had four shapes. The one without a name for its list is the root itself. */
function listTables(root: JsonValue): NamedVersions[] {
  const files = root.isObject ? root.get('versioned_files') : root;
  const tagged = files
    .items()
    .map((entry) => entry.get('DB'))
    .filter((db) => db.exists);
  const named = root.get('tables_definitions').items();
  return [
    ...root.get('definitions').entries(),
    ...tagged.map((db): NamedVersions => [db.at(0).string(), db.at(1)]),
    ...named.map((table): NamedVersions => [table.get('name').string(), table.get('versions')]),
  ];
}

function interpret(root: JsonValue): Schema {
  const tables = new Map<string, TableVersion[]>();
  for (const [table, list] of listTables(root)) {
    const versions = list.items().map((stored) => {
      let definition: Definition | undefined;
      const read = (patches: JsonValue[]) =>
        readDefinition(stored, [root.get('patches').get(table), ...patches]);
      return {
        table,
        version: stored.get('version').number(),
        stored,
        definition: (patches: JsonValue[] = []) =>
          patches.length > 0 ? read(patches) : (definition ??= read([])),
      };
    });
    tables.set(table.toLowerCase(), versions);
  }
  return { version: root.get('version').number(0), tables };
}

/** The text, unpacked if need be, and the node in which its offsets count. */
async function readSource(context: DecodeContext, root: TreeGroup) {
  const packed = await context.bytes();
  if (!startsWith(packed, ZSTD_MAGIC)) return { source: await context.text(), tree: root };
  const bytes = await unpackZstd(packed, statedZstdSize(packed));
  return {
    source: decodeText(bytes),
    tree: root.unpacked('schema', 'zstd', 0, packed.length, bytes),
  };
}

/** A schema is megabytes of text and serves every table, so it outlives the opening that read it. */
const parsed = new WeakMap<FileEntry, { schema: Schema; nodes: TreeNode[] }>();

/** Read for a table, a schema adds only its version to the tree, which it would otherwise swamp. */
export async function readSchema(context: DecodeContext): Promise<Schema> {
  let known = parsed.get(context.file);
  if (!known) {
    const root = context.isOpened ? context.tree : TreeGroup.root('');
    const { source, tree } = await readSource(context, root);
    const parse = /[({]/.exec(source.text)?.[0] === '{' ? parseJson : parseRon;
    known = { schema: interpret(parse(source, tree)), nodes: fieldsOf(root.node) };
    parsed.set(context.file, known);
    if (context.isOpened) return known.schema;
  }
  for (const node of known.nodes) {
    if (context.isOpened || node.name === 'version') context.tree.add(node);
  }
  return known.schema;
}

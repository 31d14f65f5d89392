import type { Table } from '../../../asset/model/table';
import type { Vec3 } from '../../../asset/model/vectors';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { decodeText } from '../../../binary/text/text-decoding';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext } from '../../format';
import { toNumber } from '../../shared/idtech/scripts/lines';

export interface Entity {
  /** By key, in lower case, as the games compare them. */
  values: Map<string, { text: string; field: string }>;
  path: string;
}

/** A brace, or a quoted key with its quoted value. */
const TOKEN = /[{}]|"([^"\n]*)"[ \t]*"([^"]*)"/g;
const FILE_KEY = /^(model2?|noise|music)$/;
const FIRST_COLUMNS = ['classname', 'origin', 'targetname', 'target', 'model'];
const MAX_COLUMNS = 64;

/** Reads the `length` bytes of text at the reader's place. */
export function readEntities(reader: RecordReader, length: number): Entity[] {
  const start = reader.offset;
  // In a code page of single bytes, a place in the text is a place in the file.
  const { text } = decodeText(reader.cursor.take(length), { encoding: 'windows-1252' });
  const list = reader.tree.list('entities', 'Entity[]');
  list.cover(start, length);
  const entities: Entity[] = [];
  let open: { entity: Entity; tree: TreeGroup } | undefined;
  for (const { 0: token, 1: key, 2: value, index } of text.matchAll(TOKEN)) {
    if (token === '{') {
      const tree = list.group('', 'Entity');
      open = { tree, entity: { values: new Map(), path: tree.path } };
      entities.push(open.entity);
    }
    if (!open) continue;
    open.tree.cover(start + index, token.length);
    if (token === '}') open = undefined;
    if (!open || token === '{') continue;

    const name = key.toLowerCase();
    const offset = start + index + token.length - 1 - value.length;
    const link = linkOf(name, value);
    const field = open.tree.add({
      name,
      type: 'string',
      value,
      link,
      offset,
      length: value.length,
    });
    if (name === 'classname') open.tree.node.meaning = value;
    if (!open.entity.values.has(name)) open.entity.values.set(name, { text: value, field });
  }
  return entities;
}

function linkOf(key: string, value: string) {
  if (key === 'model' && /^\*\d+$/.test(value)) return { path: `models[${value.slice(1)}]` };
  return FILE_KEY.test(key) && value !== '' ? { file: value } : undefined;
}

export function textOf({ values }: Entity, key: string): string {
  return values.get(key)?.text ?? '';
}

export function vectorOf(entity: Entity, key: string): Vec3 | undefined {
  if (!entity.values.has(key)) return undefined;
  const [x, y, z] = textOf(entity, key).trim().split(/\s+/, 3);
  return [toNumber(x), toNumber(y), toNumber(z)];
}

/** A row for each entity, and a column for each key, the commonest first. */
export function entityTable(context: DecodeContext, entities: Entity[]): Table {
  const uses = new Map<string, number>();
  for (const { values } of entities) {
    for (const key of values.keys()) uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const byUse = [...uses].sort((a, b) => b[1] - a[1]).map(([key]) => key);
  const ordered = new Set([...FIRST_COLUMNS.filter((key) => uses.has(key)), ...byUse]);
  const keys = [...ordered].slice(0, MAX_COLUMNS);
  return {
    name: 'entities',
    columns: keys.map((name) => ({ name, type: 'string' })),
    rowCount: entities.length,
    source: context.ref('entities'),
    row: (index) => keys.map((key) => entities[index].values.get(key)?.text ?? null),
  };
}

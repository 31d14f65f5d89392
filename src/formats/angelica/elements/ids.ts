import { cellRef, type Table } from '../../../asset/model/table';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { List } from './lists';

interface Hit {
  list: List;
  row: number;
}

function rowsWithId(lists: List[], id: number): Hit[] {
  const hits: Hit[] = [];
  for (const list of lists) {
    for (let row = 0; row < list.rowCount; row++) {
      if (list.idAt(row) === id) hits.push({ list, row });
    }
  }
  return hits;
}

function refOf(hit: Hit | undefined): NodeRef | undefined {
  return hit?.list.source && cellRef(hit.list.source, hit.row);
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[a-z]{3,}/g) ?? [];
}

/**
 * Where an ID cell leads. Add-ons, recipes and dialogues are numbered apart from items, and no
 * config says which a column means, so a list that is named like the column wins, then an item.
 */
export function followId(lists: List[], from: List, row: number, column: number) {
  const id = from.row(row)[column];
  if (typeof id !== 'number' || id <= 0) return undefined;
  const wanted = wordsOf(from.columns[column].name.replace(/dialog/i, 'talk'));
  const likeness = ({ list }: Hit) => {
    const words = wordsOf(list.name);
    const shared = words.filter((word) => wanted.some((other) => other.startsWith(word)));
    return 2 * shared.length + Number(words.includes('essence'));
  };
  return refOf(rowsWithId(lists, id).toSorted((a, b) => likeness(b) - likeness(a))[0]);
}

/** The rows of all lists that have this ID, each leading to its place. */
export function tableOfId(lists: List[], id: number): Table {
  const hits = rowsWithId(lists, id);
  return {
    name: `ID ${id}`,
    rowCount: hits.length,
    columns: [
      { name: 'List', type: 'string', links: true },
      { name: 'Row', type: 'i32' },
      { name: 'Name', type: 'string' },
    ],
    row(index) {
      const { list, row } = hits[index];
      const column = list.columns.findIndex(({ name }) => name.toLowerCase() === 'name');
      return [list.name, row, column < 0 ? null : list.row(row)[column]];
    },
    follow: (index) => Promise.resolve(refOf(hits.at(index))),
  };
}

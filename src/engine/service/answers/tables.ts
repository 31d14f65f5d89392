import type { TableChoice } from '../../../asset/model/table';
import type { OpenAsset } from '../../open-asset';
import type { TableQuery } from '../table-order';
import { findTable, searchTables, TableServer, type CellRange } from '../table-server';

export function tableAnswers(opened: OpenAsset) {
  let tableServer: { key: string; server: TableServer } | undefined;

  function table(choice: TableChoice, query: TableQuery): TableServer {
    const key = JSON.stringify([choice, query]);
    if (tableServer?.key !== key) {
      tableServer = { key, server: new TableServer(findTable(opened, choice), query) };
    }
    return tableServer.server;
  }

  return {
    tableInfo(choice: TableChoice) {
      const { name, columns, rowCount, source, rowStorage } = findTable(opened, choice);
      return { name, columns, rowCount, source, rowStorage };
    },

    tableRows(choice: TableChoice, query: TableQuery, start: number, count: number) {
      return table(choice, query).rows(start, count);
    },

    tableText(choice: TableChoice, query: TableQuery, cells: CellRange, withHeadings: boolean) {
      return table(choice, query).text(cells, withHeadings);
    },

    tablePosition(choice: TableChoice, query: TableQuery, row: number) {
      return table(choice, query).positionOf(row);
    },

    followCell(choice: TableChoice, row: number, column: number) {
      return findTable(opened, choice).follow?.(row, column);
    },

    searchTables(filter: string) {
      return searchTables(opened.content.tables ?? [], filter);
    },
  };
}

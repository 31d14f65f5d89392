import { treeToJson } from '../../binary/tree/tree-json';
import type { OpenAsset } from '../open-asset';

/** The property trees and all table rows. Unless `full`, bulk arrays are shortened. */
export function dumpDocument({ asset, content, session }: OpenAsset, full: boolean) {
  const [[, tree], ...companions] = [...session.trees].map(
    ([file, root]) => [file, treeToJson(root, full)] as const,
  );
  return {
    format: asset.format,
    version: asset.version,
    tree,
    companions: Object.fromEntries(companions),
    tables: content.tables?.map((table) => ({
      name: table.name,
      columns: table.columns.map((column) => column.name),
      rows: Array.from({ length: table.rowCount }, (_, index) => table.row(index)),
    })),
    references: asset.references,
    diagnostics: asset.diagnostics,
  };
}

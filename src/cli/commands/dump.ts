import { treeToJson } from '../../binary/tree-json';
import { openAsset } from '../../engine/open-asset';
import { EXIT } from '../errors';
import { mountFile, type DropOptions } from '../locate';
import { tellDiagnostics, writeJson } from '../output';

/** A damaged file's tree is printed up to the fault. */
export async function dump(path: string, options: DropOptions & { full?: boolean }) {
  const { files, request } = await mountFile(path, options);
  const { asset, content, session } = await openAsset(files, request);
  const [[, tree], ...companions] = [...session.trees].map(
    ([file, root]) => [file, treeToJson(root, options.full ?? false)] as const,
  );
  await writeJson({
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
  });
  tellDiagnostics(asset.failure ? [asset.failure] : []);
  return asset.failure ? EXIT.badFile : EXIT.done;
}

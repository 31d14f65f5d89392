import type { Checker, FileVerdict } from '../../analysis/check/check-run';
import { degenerateTriangles } from '../../analysis/check/degenerate';
import { looseReferences } from '../../analysis/check/references';
import { UNKNOWN_FORMAT, type Diagnostic, type OpenRequest } from '../../asset/model/asset';
import { namedClips } from '../../asset/model/clip';
import type { Image } from '../../asset/model/image';
import type { LazyModel } from '../../asset/model/model';
import type { FileTree } from '../../files/file-tree';
import { overriderOf } from '../../files/listing';
import { foldPath } from '../../files/paths';
import { decodeTexels } from '../../pixels/decode-pixels';
import { diagnose, locateSite } from '../faults';
import { isForeign, openAsset, type OpenAsset } from '../open-asset';
import type { Scope } from '../scope';
import { entriesUnder } from './entries-under';

/** Runs a read, and keeps its failure as a problem of `file`. */
type Attempt = (file: string, read: () => unknown) => Promise<void>;

async function readTexels(image: Image): Promise<void> {
  // Any bits are valid blocks or texels, so only compressed files need decoding.
  if (image.format === 'png' || image.format === 'jpeg') await decodeTexels(image);
  else image.layers.forEach((_, layer) => image.surface(layer, 0));
}

async function readModelParts(model: LazyModel, path: string, attempt: Attempt): Promise<void> {
  for (const { load, embedded, path: found } of model.textures) {
    if (!load) continue;
    if (embedded) await attempt(path, async () => readTexels(await load()));
    else await attempt(found ?? path, load);
  }
  // A shared animation file is checked once, as itself, and not with each model that uses it.
  const own = namedClips(model.clips).filter(({ source }) => (source?.file ?? path) === path);
  for (const clip of own) await attempt(path, () => clip.load());
}

/** Reads what opening leaves for later: texels, keys and rows. */
async function lateFaults({ asset, content, session }: OpenAsset): Promise<Diagnostic[]> {
  const { image, model, tables = [] } = content;
  const faults: Diagnostic[] = [];
  const attempt: Attempt = async (file, read) => {
    try {
      await read();
    } catch (error) {
      faults.push(diagnose(error, 'error', file, session.trees.get(file)));
    }
  };
  if (image) await attempt(asset.path, () => readTexels(image));
  if (model) await readModelParts(model, asset.path, attempt);
  for (const table of tables) {
    await attempt(asset.path, () => {
      for (let row = 0; row < table.rowCount; row++) table.row(row);
    });
  }
  return faults;
}

/** `isNamed` marks a file that the user asked for by itself, which must be of a known format. */
export async function checkFile(
  files: FileTree,
  request: OpenRequest,
  isNamed = false,
): Promise<FileVerdict> {
  const opened = await openAsset(files, request);
  const { asset, content, session } = opened;
  if (!isNamed && isForeign(asset))
    return { kind: 'foreign', diagnostics: [], uses: [], entries: [] };

  const late = await lateFaults(opened);
  const { failure } = asset;
  const isRefusal = failure?.code === UNKNOWN_FORMAT || failure?.code === 'unsupported';
  const found = [
    ...(failure && !isRefusal ? [failure] : []),
    // What comes with an archive, such as a schema, is meant for its entries.
    ...session.diagnostics.filter(({ code }) => !content.archive || code !== 'not-applied'),
    ...late,
    ...looseReferences(asset.references),
    ...(content.model ? degenerateTriangles(content.model) : []),
  ];
  // What a later archive replaces is never loaded, so only its damage matters.
  const entry = files.known(asset.path);
  const isReplaced = !isNamed && entry && overriderOf(files, entry);
  const kept = isReplaced ? found.filter(({ severity }) => severity === 'error') : found;
  const diagnostics = kept.map((diagnostic) => {
    const file = diagnostic.file ?? asset.path;
    return { ...diagnostic, ...locateSite(diagnostic, file, session.trees.get(file)) };
  });
  const entries = content.archive && (await entriesUnder(files, asset.path));
  return {
    kind: content.model ? 'model' : content.image ? 'image' : 'other',
    diagnostics,
    refusal: isRefusal ? failure : undefined,
    uses: asset.references.flatMap(({ path }) =>
      path === null || path === asset.path ? [] : path,
    ),
    entries: entries?.map(({ file }) => file.path) ?? [],
  };
}

/** Where a check of `path` starts: at that file, or at the files of that folder. */
export async function pathsToCheck(files: FileTree, path: string): Promise<string[]> {
  const file = path === '' ? undefined : await files.get(path);
  if (file) return [file.path];
  return ((await entriesUnder(files, path)) ?? []).map((entry) => entry.file.path);
}

export function checkerFor({ files, request }: Scope): Checker {
  return (path) =>
    foldPath(path) === foldPath(request.path)
      ? checkFile(files, request, true)
      : checkFile(files, { path });
}

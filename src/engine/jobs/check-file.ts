import type { Checker } from '../../analysis/check/check-run';
import { degenerateTriangles } from '../../analysis/check/degenerate';
import type { FileVerdict, Problem } from '../../analysis/check/findings';
import { looseReferences } from '../../analysis/check/references';
import { usageOf } from '../../analysis/check/usage';
import { UNKNOWN_FORMAT, type Diagnostic, type OpenRequest } from '../../asset/model/asset';
import { namedClips } from '../../asset/model/clip';
import type { Image } from '../../asset/model/image';
import type { LazyModel } from '../../asset/model/model';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { overriderOf } from '../../files/listing';
import { extensionOf, foldPath } from '../../files/paths';
import { unknownFormat } from '../../formats/plain/family';
import { decodeTexels } from '../../pixels/decode-pixels';
import { mentionsIn } from '../catalogue/mentions';
import { nameIndexOf } from '../catalogue/name-index';
import { diagnose, locateSite } from '../faults';
import { isForeign, openAsset, requireFile, type OpenAsset } from '../open-asset';
import type { Scope } from '../scope';
import { entriesUnder } from './entries-under';

/** Runs a read, and keeps its failure as a problem of `file`. */
type Attempt = (file: string, read: () => unknown) => Promise<void>;

async function readTexels(image: Image): Promise<void> {
  // Any bits are valid blocks or texels, so only compressed files need decoding.
  if (image.format === 'png' || image.format === 'jpeg') await decodeTexels(image);
  else if (!image.isSound) image.layers.forEach((_, layer) => image.surface(layer, 0));
}

/** Images that have loaded once. Many models and maps of a game share them. */
const soundImages = new WeakSet<FileEntry>();

async function readModelParts(
  model: LazyModel,
  { asset: { path }, session }: OpenAsset,
  attempt: Attempt,
): Promise<void> {
  for (const { load, embedded, path: found } of model.textures) {
    if (!load) continue;
    const file = session.files.known(found ?? '');
    if (embedded) await attempt(path, async () => readTexels(await load()));
    else if (!file) await attempt(found ?? path, load);
    else if (!soundImages.has(file))
      await attempt(file.path, () => load().then(() => soundImages.add(file)));
  }
  // A shared animation file is checked once, as itself, and not with each model that uses it.
  const own = namedClips(model.clips).filter(({ source }) => (source?.file ?? path) === path);
  for (const clip of own) await attempt(path, () => clip.load());
}

/** Reads what opening leaves for later: texels, keys and rows. */
async function lateFaults(opened: OpenAsset): Promise<Diagnostic[]> {
  const { asset, content, session } = opened;
  const { image, model, tables = [] } = content;
  const faults: Diagnostic[] = [];
  const attempt: Attempt = async (file, read) => {
    try {
      await read();
    } catch (error) {
      faults.push(diagnose(error, 'error', file, session.trees.get(file)));
    }
  };
  if (content.check) await attempt(asset.path, content.check);
  if (image) await attempt(asset.path, () => readTexels(image));
  if (model) await readModelParts(model, opened, attempt);
  for (const table of tables) {
    await attempt(asset.path, () => {
      for (let row = 0; row < table.rowCount; row++) table.row(row);
    });
  }
  return faults;
}

/** The files whose names lie anywhere in this one's bytes. */
async function mentionedBy({ session, content }: OpenAsset, file: FileEntry): Promise<string[]> {
  if (content.image ?? content.audio ?? content.archive) return [];
  await session.files.indexArchives();
  const names = nameIndexOf(session.files);
  // Bytes that cannot be read are reported as the file's failure.
  const mentions = await session
    .sourceOf(file)
    .then((source) => mentionsIn(source, names))
    .catch(() => []);
  return mentions.flatMap(({ text }) => names.resolve(text, file).map(({ path }) => path));
}

function skippedKindOf({ format, formatName, path, size }: OpenAsset['asset']) {
  const ending = extensionOf(path) === '' ? 'no ending' : `.${extensionOf(path)}`;
  return { kind: format === unknownFormat.id ? ending : formatName, files: 1, bytes: size };
}

/** Files that are refused for one reason are one finding. Every table lacks the same schema. */
async function withCause(
  failure: Diagnostic,
  { session }: OpenAsset,
  file: FileEntry,
): Promise<Problem> {
  if (failure.code !== 'unsupported' && failure.code !== 'protected') return failure;
  const format = await session.formatOf(file).catch(() => undefined);
  return { ...failure, cause: format?.kind === 'table' ? format.id : failure.message };
}

/** `isNamed` marks a file that the user asked for by itself, which must be of a known format. */
export async function checkFile(
  files: FileTree,
  request: OpenRequest,
  isNamed = false,
): Promise<FileVerdict> {
  const opened = await openAsset(files, request);
  const { asset, content, session } = opened;
  const entry = await requireFile(files, asset.path);
  const mentions = await mentionedBy(opened, entry);
  if (!isNamed && isForeign(asset)) {
    const skipped = skippedKindOf(asset);
    return { kind: 'foreign', diagnostics: [], uses: [], mentions, entries: [], skipped };
  }

  const late = await lateFaults(opened);
  const failure = asset.failure && (await withCause(asset.failure, opened, entry));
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
  const isReplaced = !isNamed && overriderOf(files, entry);
  const kept = isReplaced ? found.filter(({ severity }) => severity === 'error') : found;
  const modelName = entry.gamePath.split('/').slice(-2).join('/');
  const diagnostics = kept.map((diagnostic) => {
    const file = diagnostic.file ?? asset.path;
    const located = { ...diagnostic, ...locateSite(diagnostic, file, session.trees.get(file)) };
    return {
      ...located,
      usage: content.model && usageOf(located, content.model, asset.path, modelName),
    };
  });
  const entries = content.archive && (await entriesUnder(files, asset.path));
  return {
    kind: content.model ? 'model' : content.image && !isReplaced ? 'image' : 'other',
    diagnostics,
    refusal: isRefusal ? failure : undefined,
    uses: asset.references.flatMap(({ path }) =>
      path === null || path === asset.path ? [] : path,
    ),
    mentions,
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

import { compareSources, diffText } from '../../analysis/diff/diff-bytes';
import { diffImages } from '../../analysis/diff/diff-images';
import { diffModels } from '../../analysis/diff/diff-models';
import { diffTables } from '../../analysis/diff/diff-tables';
import { diffTrees, type TreeSide } from '../../analysis/diff/diff-trees';
import { DiffLog, type DiffReport } from '../../analysis/diff/difference';
import { pairByKey } from '../../analysis/diff/pairing';
import { TimeSlicer } from '../../analysis/time-slicer';
import { describeDiagnostic, UNKNOWN_FORMAT } from '../../asset/model/asset';
import { FormatError, messageOf, type FaultCode } from '../../binary/format-error';
import { counted } from '../../display/wording';
import { readAll } from '../../files/byte-source';
import { foldPath } from '../../files/paths';
import type { ProgressListener } from '../decode-session';
import { openAsset, requireFile, type OpenAsset } from '../open-asset';
import type { Scope } from '../scope';
import { entriesUnder, type NamedEntry } from './entries-under';

/** The two sides may lie in different trees. */
type Sides = [Scope, Scope];

async function sourceOf({ files, request }: Scope) {
  return (await requireFile(files, request.path)).open();
}

async function openReadable({ files, request }: Scope): Promise<OpenAsset> {
  const opened = await openAsset(files, request);
  const { failure } = opened.asset;
  if (failure && failure.code !== UNKNOWN_FORMAT) {
    throw new FormatError(describeDiagnostic(failure), {}, failure.code as FaultCode);
  }
  return opened;
}

async function treeOf({ asset, content, session }: OpenAsset): Promise<TreeSide> {
  const file = await requireFile(session.files, asset.path);
  const bytes = content.text ? undefined : await readAll(await session.sourceOf(file));
  const node = session.trees.get(asset.path) ?? { name: '', type: 'file' };
  return { file: asset.path, node, path: '', bytes };
}

/** Compares what both hold. Returns whether they hold anything of one kind. */
async function diffContents({ content: a }: OpenAsset, { content: b }: OpenAsset, log: DiffLog) {
  if (a.model && b.model) await diffModels(a.model, b.model, log);
  if (a.image && b.image) await diffImages(a.image, b.image, log);
  if (a.tables && b.tables) diffTables(a.tables, b.tables, log);
  return !!((a.model && b.model) ?? (a.image && b.image) ?? (a.tables && b.tables));
}

async function diffFiles(sides: Sides, log: DiffLog): Promise<void> {
  const [a, b] = [await openReadable(sides[0]), await openReadable(sides[1])];
  const bytes = await compareSources(await sourceOf(sides[0]), await sourceOf(sides[1]));
  const isSameFormat = a.asset.format === b.asset.format;
  if (log.entry === undefined && a.content.model && b.content.model) log.report.areModels = true;
  if (!bytes && isSameFormat) return;

  const isComparable = await diffContents(a, b, log);
  if (isSameFormat) {
    // Table rows have been compared by key, which says more than their fields do.
    const tables = a.content.tables?.flatMap(({ source }) => source?.path ?? []);
    diffTrees(await treeOf(a), await treeOf(b), log, new Set(tables));
  } else if (isComparable) {
    return;
  } else {
    const formats = { before: a.asset.formatName, after: b.asset.formatName };
    log.add({ kind: 'changed', section: 'fields', subject: 'format', ...formats });
  }

  // What no field covers: a comment, padding, or a file that has no fields.
  const isUnexplained = () => log.isEmpty && !log.hasTolerated;
  const [textA, textB] = [a, b].map(
    ({ asset, content }) => content.text && { ...content.text, file: asset.path },
  );
  if (isUnexplained() && textA && textB) diffText(textA, textB, log);
  if (isUnexplained() && bytes) {
    const { offset, summary } = bytes;
    const [siteA, siteB] = [a, b].map(({ asset }) => ({ file: asset.path, offset }));
    const subject = `from offset ${offset}`;
    log.add({ kind: 'changed', section: 'bytes', subject, summary, a: siteA, b: siteB });
  }
}

async function diffEntry(sides: Sides, name: string, log: DiffLog): Promise<void> {
  const [a, b] = sides.map(({ request }) => ({ file: request.path }));
  const common = { kind: 'changed', section: 'entries', subject: name, a, b } as const;
  try {
    const bytes = await compareSources(await sourceOf(sides[0]), await sourceOf(sides[1]));
    if (!bytes) return;
    log.add({ ...common, summary: bytes.summary });
    await diffSides(sides, log.forEntry(name));
  } catch (error) {
    log.add({ ...common, summary: `cannot be compared: ${messageOf(error)}` });
  }
}

async function diffEntries(
  sides: Sides,
  [a, b]: NamedEntry[][],
  log: DiffLog,
  onProgress?: ProgressListener,
) {
  const [namesA, namesB] = [a, b].map((entries) => entries.map(({ name }) => foldPath(name)));
  const pairs = pairByKey(namesA, namesB);
  const slicer = new TimeSlicer();
  for (const [done, [before, after]] of pairs.entries()) {
    await slicer.yieldIfDue();
    const { name, file } = a[before] ?? b[after];
    onProgress?.({ label: name, fraction: done / pairs.length });
    if (before < 0 || after < 0) {
      log.addSingle(after < 0, 'entries', name, counted(file.size, 'byte'), { file: file.path });
      continue;
    }
    if (name !== b[after].name) {
      log.add({
        kind: 'changed',
        section: 'entries',
        subject: name,
        before: name,
        after: b[after].name,
      });
    }
    const first = { files: sides[0].files, request: { path: file.path } };
    const second = { files: sides[1].files, request: { path: b[after].file.path } };
    await diffEntry([first, second], name, log);
  }
}

async function diffSides(sides: Sides, log: DiffLog, onProgress?: ProgressListener): Promise<void> {
  const [a, b] = await Promise.all(
    sides.map(({ files, request }) => entriesUnder(files, request.path)),
  );
  if (a && b) return diffEntries(sides, [a, b], log, onProgress);
  if (!a && !b) return diffFiles(sides, log);
  const { asset } = await openReadable(sides[a ? 1 : 0]);
  throw new FormatError(
    `${asset.path} is a single file, and cannot be compared with a folder or archive`,
    {},
    'unsupported',
  );
}

/** Compares two files, or two archives or folders and then each entry that has changed. */
export async function diffPaths(
  sides: Sides,
  tolerance?: number,
  onProgress?: ProgressListener,
): Promise<DiffReport> {
  const log = new DiffLog(tolerance);
  await diffSides(sides, log, onProgress);
  return log.report;
}

import type { Reference } from '../../asset/model/asset';
import type { TreeNode } from '../../binary/tree/tree-node';
import { followPath } from '../../binary/tree/tree-path';
import { fieldAtOffset } from '../../binary/tree/tree-spans';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { extensionOf } from '../../files/paths';
import { unknownFormat } from '../../formats/plain/family';
import { diagnose } from '../faults';
import { versionStamp, type CatalogueEntry, type Link, type Mention } from './entry';
import { isMedia, isModelKind, kindByName } from './kinds';
import { mentionsIn } from './mentions';
import { nameIndexOf } from './name-index';
import { LightReading } from './read-lightly';

/** Finding the field at an offset walks the tree, so it is done for the first mentions only. */
const MAX_PLACED_MENTIONS = 200;

function recordNameAt(tree: TreeNode | undefined, field: string | undefined): string | undefined {
  if (!tree || !field) return undefined;
  const records = followPath(tree, field).slice(0, -1);
  return records.find(({ node }) => node.type === 'shader')?.node.meaning;
}

function linkOf({ file, session }: LightReading, reference: Reference): Link {
  const { from, name, role, path, field, found } = reference;
  const link: Link = { name, role, path, field };
  if (found === 'guessed') link.isGuess = true;
  if (from !== file.path) link.from = from;
  else link.within = recordNameAt(session.trees.get(from), field);
  return link;
}

/** The mentions that no reference of the file accounts for. */
async function otherMentions(reading: LightReading, links: Link[]): Promise<Mention[]> {
  const { source, session, tree } = reading;
  const named = new Set(links.flatMap(({ from, name, path }) => (from || !path ? [] : name)));
  const all = await mentionsIn(source, nameIndexOf(session.files));
  const mentions = all.filter(({ text }) => !named.has(text));
  for (const mention of tree ? mentions.slice(0, MAX_PLACED_MENTIONS) : []) {
    if (!tree || mention.offset === undefined || mention.line !== undefined) break;
    mention.field = fieldAtOffset(tree, '', mention.offset)?.path;
  }
  return mentions;
}

async function readInto(entry: CatalogueEntry, reading: LightReading): Promise<void> {
  const isEntered = await reading.enter();
  await reading.decode();
  const isMisnamed =
    reading.format === unknownFormat && entry.kind !== 'effect' && isModelKind(entry.kind);
  const problem = isMisnamed
    ? `it is not the kind of .${extensionOf(entry.path)} file that Rigscope reads`
    : reading.problem;
  entry.kind = reading.kind;
  if (problem !== undefined) entry.problem = problem;
  const links = reading.session.references.map((reference) => linkOf(reading, reference));
  if (links.length > 0) entry.links = links;
  const mentions = isEntered || isMedia(reading.kind) ? [] : await otherMentions(reading, links);
  if (mentions.length > 0) entry.mentions = mentions;
}

/** Learns what a file is and what it names. Any fault costs this entry alone. */
export async function describeFile(files: FileTree, file: FileEntry): Promise<CatalogueEntry> {
  const { path } = file;
  const entry: CatalogueEntry = { path, stamp: versionStamp(file), kind: kindByName(path) };
  if (isMedia(entry.kind)) return entry;
  try {
    await readInto(entry, await LightReading.of(files, file));
  } catch (error) {
    entry.problem ??= diagnose(error, 'error', path).message;
    // The file may be out of reach only for now.
    entry.stamp = undefined;
  }
  return entry;
}

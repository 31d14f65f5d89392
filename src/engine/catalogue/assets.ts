import type { CatalogueAsset, FileKind } from '../../api/types';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { overriderOf } from '../../files/listing';
import { baseName, extensionOf, folderOf, foldPath, stemOf } from '../../files/paths';
import type { CatalogueEntry } from './entry';
import { isModelKind, kindByName, prominenceOf } from './kinds';

/** The kinds that are shown as assets, in the order of the gallery. */
export const ASSET_KINDS: FileKind[] = [
  'character',
  'model',
  'effect',
  'map',
  'image',
  'sound',
  'table',
];

/** Formats that fix the name of a model's file leave it to the folder to say which model it is. */
const FIXED_NAME = /^(lower|body|model|tris|mesh|scene|data__)$/i;

type Entries = ReadonlyMap<string, CatalogueEntry>;

function nameOf({ gamePath }: FileEntry, kind: FileKind): string {
  if (kind === 'image' || kind === 'sound') return baseName(gamePath);
  const folder = baseName(folderOf(gamePath));
  const isNamedByFolder = FIXED_NAME.test(stemOf(gamePath)) || extensionOf(gamePath) === '';
  return (isNamedByFolder && folder) || stemOf(gamePath);
}

function outranks(a: string, b: string): boolean {
  return (prominenceOf(a) - prominenceOf(b) || Number(a < b)) > 0;
}

/** For each model file that is a part of another, the file that brings it along. */
function ownersOf(models: FileEntry[], entries: Entries): Map<string, string> {
  const owners = new Map<string, string>();
  const isModel = new Set(models.map(({ path }) => path));
  const linksTo = (from: string, to: string) =>
    entries.get(from)?.links?.some(({ path }) => path === to);
  for (const { path: owner } of models) {
    for (const { path } of entries.get(owner)?.links ?? []) {
      if (path === null || path === owner || !isModel.has(path)) continue;
      // The parts of a figure name each other, and a coarser copy names the parts of the finer.
      const isEqual = linksTo(path, owner) === true || prominenceOf(owner) < 0;
      const rival = owners.get(path);
      if (isEqual && !outranks(owner, path)) continue;
      if (rival === undefined || outranks(owner, rival)) owners.set(path, owner);
    }
  }

  // Until a file has been read, a more prominent one beside it is taken to bring it along.
  const placeOf = ({ gamePath }: FileEntry) =>
    foldPath(`${folderOf(gamePath)}/.${extensionOf(gamePath)}`);
  const leaders = new Map<string, string>();
  for (const file of models) {
    const leader = leaders.get(placeOf(file));
    if (leader === undefined || outranks(file.path, leader)) leaders.set(placeOf(file), file.path);
  }
  for (const file of models) {
    const { path } = file;
    const leader = leaders.get(placeOf(file)) ?? path;
    const isLed = !entries.has(path) && prominenceOf(leader) > prominenceOf(path);
    if (isLed && !owners.has(path)) owners.set(path, leader);
  }
  return owners;
}

/** The files as assets. A model's parts and coarser copies are folded into it. */
export function assetsAmong(files: FileTree, among: FileEntry[], entries: Entries = new Map()) {
  const assets = new Map<string, CatalogueAsset>();
  const models: FileEntry[] = [];
  for (const file of among) {
    const { path, size } = file;
    const entry = entries.get(path);
    const kind = entry?.kind ?? kindByName(path);
    if (!ASSET_KINDS.includes(kind) || overriderOf(files, file)) continue;
    assets.set(path, { file: path, name: nameOf(file, kind), kind, size, parts: 0 });
    if (isModelKind(kind) && kind !== 'effect') models.push(file);
  }

  const owners = ownersOf(models, entries);
  for (const part of owners.keys()) {
    const passed = new Set<string>();
    let top = part;
    for (; owners.has(top) && !passed.has(top); top = owners.get(top) ?? top) passed.add(top);
    const whole = owners.has(top) ? undefined : assets.get(top);
    if (!whole) continue;
    whole.parts++;
    whole.size += assets.get(part)?.size ?? 0;
    assets.delete(part);
  }
  return [...assets.values()];
}

import { belongTogether, type FileEntry } from '../../../files/file-entry';
import { extensionOf, foldPath } from '../../../files/paths';
import { cachedByTree } from '../../../files/tree-cache';
import type { DecodeContext } from '../../format';
import { hashesOf } from '../hash-index';
import { hashPath } from '../path-hash';
import type { Manifest, Patch } from './manifest';

interface Installed {
  file: FileEntry;
  /** A damaged file has none. */
  manifest?: Manifest;
  /** By the hash of each target. */
  patches: Map<string, Patch[]>;
  synonyms: Map<string, string[]>;
}

const hashOf = (path: string) => hashPath(foldPath(path));
const MAX_SCOPED_TARGETS = 200_000;

function indexed(file: FileEntry, manifest: Manifest | undefined): Installed {
  const patches = new Map<string, Patch[]>();
  const scopes = new Map(manifest?.scopes);
  let count = 0;
  for (const patch of manifest?.patches ?? []) {
    for (const target of patch.targets) {
      for (const { text } of count < MAX_SCOPED_TARGETS
        ? (scopes.get(target.text) ?? [target])
        : []) {
        if (!patches.get(hashOf(text))?.push(patch)) patches.set(hashOf(text), [patch]);
        count++;
      }
    }
  }
  const synonyms = new Map<string, string[]>();
  for (const [first, ...others] of manifest?.synonyms ?? []) {
    if (others.length === 1) synonyms.set(foldPath(first.text), [others[0].text]);
    for (const { text } of others) synonyms.set(foldPath(text), [first.text]);
  }
  return { file, manifest, patches, synonyms };
}

const installedIn = cachedByTree(async (files) => {
  const found = files.all().filter(({ path }) => extensionOf(path) === 'xl');
  if (found.length === 0) return [];
  const { loadManifest } = await import('./manifest');
  const installed: Installed[] = [];
  for (const file of found) installed.push(indexed(file, await loadManifest(file)));
  return installed;
});

/** ArchiveXL reads every `.xl` that it finds, and no file names one. */
export async function installedMods({ files, file }: DecodeContext): Promise<Installed[]> {
  return (await installedIn(files)).filter((mod) => belongTogether(mod.file, file));
}

/** The patches of the context's file, in the order in which they apply, each with its `.xl`. */
export async function patchesOf(context: DecodeContext) {
  const mods = await installedMods(context);
  const hashes = mods.length > 0 ? hashesOf(context.file) : [];
  return mods
    .flatMap(({ file, patches }) =>
      hashes.flatMap((hash) => patches.get(hash) ?? []).map((patch) => ({ ...patch, file })),
    )
    .sort((a, b) => a.order - b.order);
}

/** The paths that an `.xl` declares to be the same file as `path`. */
export async function synonymsOf(context: DecodeContext, path: string): Promise<string[]> {
  const mods = await installedMods(context);
  return mods.flatMap(({ synonyms }) => synonyms.get(foldPath(path)) ?? []);
}

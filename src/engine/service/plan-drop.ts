import type { Asset, OpenRequest } from '../../asset/model/asset';
import { outermost, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { baseName, folderOf } from '../../files/paths';
import { formatsSuggestedBy } from '../detect';
import { chooseMainFile } from '../main-file';
import { openAsset, type OpenAsset } from '../open-asset';
import { BUNDLE_VIEW, readBundleView } from './bundle';

/** A drop of more loose files than this is a folder to browse, not something to apply. */
const MAX_APPLIED = 32;

export interface DropPlan {
  request: OpenRequest;
  /** Whether the open file stays open, so that its view can be kept. */
  keepsView: boolean;
  /** Set when the drop is a bundle, whose own view then decides what opens. */
  bundle?: { view: string; folder: string };
}

type Opener = (request: OpenRequest) => Promise<OpenAsset>;

function countMissing(asset: Asset): number {
  return asset.references.filter((reference) => reference.path === null).length;
}

async function applyToOpen(
  files: FileTree,
  dropped: FileEntry[],
  main: FileEntry,
  request: OpenRequest,
  tryOpening: Opener,
) {
  const candidates = dropped.filter(
    ({ path }) =>
      !files.suggestsArchive(path) || formatsSuggestedBy(path).some((format) => format.presents),
  );
  if (candidates.length === 0 || candidates.length > MAX_APPLIED) return undefined;
  const earlier = request.applied ?? [];
  const applied = [...new Set([...earlier, ...candidates.map((file) => file.path)])];
  const { asset, session } = await tryOpening({ ...request, applied });
  // A model with meshes of its own could lend its clips, but whoever drops one wants to see it.
  if (!asset.applied.includes(main.path) || session.wholeModels.has(main.path)) return undefined;
  return { ...request, applied: [...new Set([...earlier, ...asset.applied])] };
}

/** Decides whether dropped files go with the open asset or replace it. */
export async function planDrop(
  files: FileTree,
  dropped: FileEntry[],
  open?: { request: OpenRequest; asset: Asset },
  tryOpening: Opener = (request) => openAsset(files, request),
): Promise<DropPlan | undefined> {
  const isNew = new Set(dropped);
  const contents = files.all().filter((file) => isNew.has(outermost(file)));
  const main = await chooseMainFile(contents);
  if (!main) return undefined;
  const viewFile = contents.find(({ path }) => baseName(path) === BUNDLE_VIEW);
  const view = viewFile && (await readBundleView(viewFile));
  if (viewFile && view) {
    const bundle = { view, folder: folderOf(viewFile.path) };
    return { request: { path: main.path }, keepsView: false, bundle };
  }
  if (open) {
    const { request, asset } = open;
    if (main.path === asset.path) return { request, keepsView: true };
    const applying = await applyToOpen(files, dropped, main, request, tryOpening);
    if (applying) return { request: applying, keepsView: true };
    if (countMissing(asset) > 0) {
      const reopened = (await tryOpening(request)).asset;
      const filled = asset.references.some(
        ({ name, path }) =>
          path === null &&
          reopened.references.some((other) => other.name === name && other.path !== null),
      );
      if (filled) return { request, keepsView: true };
    }
  }
  return { request: { path: main.path }, keepsView: false };
}

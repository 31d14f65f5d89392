import type { Asset, OpenRequest } from '../../asset/model/asset';
import { emptySlots } from '../../asset/model/texture-slots';
import { outermost, type FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { baseName, BUNDLE_VIEW, extensionOf, folderOf } from '../../files/paths';
import { assetsAmong } from '../catalogue/assets';
import { isMedia } from '../catalogue/kinds';
import { engineRulesOf, formatsSuggestedBy } from '../detect';
import { chooseMainFile } from '../main-file';
import { openAsset, type OpenAsset } from '../open-asset';
import { readBundleView } from './bundle';

/** A drop of more loose files than this is a folder to browse, not something to apply. */
const MAX_APPLIED = 32;

/** A drop is a collection if it has this many assets that its main file does not bring along. */
const MANY_MODELS = 5;
const MANY_OTHERS = 24;
/** No one asset has this many model files, so the main file need not be opened to find out. */
const MAX_PARTS = 150;

export interface DropPlan {
  request: OpenRequest;
  /** Whether the open file stays open, so that its view can be kept. */
  keepsView: boolean;
  /** Dropped images that are named like no empty slot, so that the user has to place them. */
  unplaced?: string[];
  /** Set when the drop has so many assets that the gallery is shown instead of one of them. */
  isCollection?: boolean;
  /** Set when the drop is a bundle, whose own view then decides what opens. */
  bundle?: { view: string; folder: string };
}

interface Shown {
  request: OpenRequest;
  asset: Asset;
}

type Opener = (request: OpenRequest) => Promise<OpenAsset>;

/** Whether a file has turned up for a reference that had none. */
function fillsGap(before: Asset, after: Asset): boolean {
  const found = new Set(after.references.flatMap(({ name, path }) => (path === null ? [] : name)));
  return before.references.some(({ name, path }) => path === null && found.has(name));
}

async function applyToOpen(
  files: FileTree,
  dropped: FileEntry[],
  main: FileEntry,
  { request, asset: shown }: Shown,
  tryOpening: Opener,
): Promise<DropPlan | undefined> {
  const candidates = dropped.filter(
    ({ path }) =>
      !files.suggestsArchive(path) || formatsSuggestedBy(path).some((format) => format.presents),
  );
  if (candidates.length === 0 || candidates.length > MAX_APPLIED) return undefined;
  const earlier = request.applied ?? [];
  const applied = [...new Set([...earlier, ...candidates.map((file) => file.path)])];
  const { asset, session } = await tryOpening({ ...request, applied });
  const unnamed = candidates.flatMap(({ path }) => (session.unnamedImages.has(path) ? path : []));
  const taken = asset.applied.filter((path) => !unnamed.includes(path));
  const unplaced = shown.model && emptySlots(shown.model).length > 0 ? unnamed : [];
  const isForShown = session.unnamedImages.has(main.path)
    ? unplaced.length > 0
    : taken.includes(main.path);
  // A model with meshes of its own could lend its clips, but whoever drops one wants to see it.
  if (!isForShown || session.wholeModels.has(main.path)) return undefined;
  const next = { ...request, applied: [...new Set([...earlier, ...taken])] };
  return { request: next, keepsView: true, unplaced };
}

async function isCollection(
  files: FileTree,
  contents: FileEntry[],
  main: FileEntry,
  tryOpening: Opener,
) {
  const assets = assetsAmong(files, contents);
  const models = assets.filter(({ kind }) => !isMedia(kind) && kind !== 'table');
  if (models.length === 0) return assets.length >= MANY_OTHERS;
  if (models.length <= MANY_MODELS || models.length > MAX_PARTS) return models.length > MAX_PARTS;
  const { asset, session } = await tryOpening({ path: main.path });
  const own = new Set([main.path, ...asset.references.map(({ path }) => path)]);
  const format = await session.formatOf(main).catch(() => undefined);
  const clips = (format && engineRulesOf(format)?.looseAnimations) ?? [];
  const others = models.filter(
    ({ file }) =>
      !own.has(file) && !file.startsWith(`${main.path}/`) && !clips.includes(extensionOf(file)),
  );
  return others.length >= MANY_MODELS;
}

/** Decides whether dropped files go with the open asset or replace it. */
export async function planDrop(
  files: FileTree,
  dropped: FileEntry[],
  open?: Shown,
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
    const applying = await applyToOpen(files, dropped, main, open, tryOpening);
    if (applying) return applying;
    const hasGaps = asset.references.some(({ path }) => path === null);
    // A download with a model of the same name is another model, whatever gaps it could fill.
    const isRival = baseName(main.path) === baseName(asset.path);
    if (hasGaps && !isRival && fillsGap(asset, (await tryOpening(request)).asset)) {
      return { request, keepsView: true };
    }
  }
  const plan = { request: { path: main.path }, keepsView: false };
  return (await isCollection(files, contents, main, tryOpening))
    ? { ...plan, isCollection: true }
    : plan;
}

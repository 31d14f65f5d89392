import { filesWith } from '../files/listing';
import { extensionOf, folderOf, foldPath, isWithin } from '../files/paths';
import { engineRulesOf } from './detect';
import { openAsset, type OpenAsset } from './open-asset';

const MAX_TRIED_FILES = 200;
const MAX_TRIED_BYTES = 48 * 2 ** 20;
/** Animations are kept in folders such as `anims` or `animations/hd`. */
const ANIMATION_FOLDER = /(^|\/)(anim|seq)[^/]*(\/|$)/;

/** The files beside the model, or in an animation folder close to it, that could be its own. */
async function candidatesFor({ asset, session }: OpenAsset) {
  const { files } = session;
  const model = files.known(asset.path);
  const extensions = model && engineRulesOf(await session.formatOf(model))?.looseAnimations;
  if (!model || !extensions || !asset.model?.meshes.length) return [];
  const own = foldPath(folderOf(model.gamePath));
  const isClose = (folder: string) => {
    const above = ANIMATION_FOLDER.exec(folder);
    return folder === own || (!!above && isWithin(own, folder.slice(0, above.index)));
  };
  const found = await filesWith(
    files,
    model,
    (path) => extensions.includes(extensionOf(path)) && isClose(folderOf(path)),
  );
  let bytes = 0;
  return found
    .filter(({ path }) => !asset.trees.includes(path))
    .slice(0, MAX_TRIED_FILES)
    .filter(({ size }) => (bytes += size) <= MAX_TRIED_BYTES)
    .map(({ path }) => path);
}

/** The animation files near the opened model that nothing names, but that fit its skeleton. */
export async function fittingAnimations(opened: OpenAsset): Promise<string[]> {
  const applied = await candidatesFor(opened);
  if (applied.length === 0) return [];
  const { asset, session } = await openAsset(opened.session.files, {
    path: opened.asset.path,
    applied,
  });
  const withClips = new Set(asset.model?.clips.map(({ source }) => source?.file));
  return applied.filter(
    (path) =>
      withClips.has(path) && !session.wholeModels.has(path) && !session.partialFits.has(path),
  );
}

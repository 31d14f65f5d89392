import type { LazyModel } from '../../asset/model';
import { retargetClips } from '../../asset/retarget';
import type { FileEntry } from '../../files/file-entry';
import { baseName, foldPath } from '../../files/paths';
import type { DecodeContext } from '../format';
import { childrenNamed, descendants, readXml } from '../shared/xml';
import { readPkg } from './archives/read-pkg';

interface Scene {
  file: FileEntry;
  model: LazyModel;
}

/** The symbol by which the game's scripts know each cluster, by its folded file name. */
async function readSymbols(context: DecodeContext): Promise<Map<string, string>> {
  const symbols = new Map<string, string>();
  for (const asset of descendants(await readXml(context))) {
    const { symbol } = asset.attributes;
    for (const { attributes } of childrenNamed(asset, 'cluster')) {
      if (symbol && attributes.path) symbols.set(foldPath(baseName(attributes.path)), symbol);
    }
  }
  return symbols;
}

/** The package's models and animations, with clips named by their symbols. */
async function openScenes(context: DecodeContext): Promise<Scene[]> {
  const entries = (await context.files.entriesOf(context.file)) ?? [];
  const clusters = entries.filter(({ path }) => /\.dae\.phyre$/i.test(path));
  const list = entries.find(({ path }) => /\/asset_\w+\.xml$/i.test(path));
  const symbols = list && clusters.length > 0 ? await context.read(list, readSymbols) : undefined;
  const scenes: Scene[] = [];
  for (const file of clusters) {
    const model = (await context.open(file))?.model;
    if (!model) continue;
    const symbol = symbols?.get(foldPath(baseName(file.path)));
    const clips = model.clips.map((clip) => ({ ...clip, name: symbol ?? clip.name }));
    scenes.push({ file, model: { ...model, clips } });
  }
  return scenes;
}

function hasMeshes({ model }: Scene): boolean {
  return model.meshes.length > 0;
}

/** The chosen model of a package, or else a skeleton, with all the package's animations. */
export async function packageModel(context: DecodeContext): Promise<LazyModel | undefined> {
  const scenes = await openScenes(context);
  const models = scenes.filter(hasMeshes).sort((a, b) => b.file.size - a.file.size);
  let shown = models.at(0) ?? scenes.at(0);
  if (models.length > 1) {
    const choices = models.map(({ file }) => baseName(file.path));
    const chosen = context.option({ id: 'model', label: 'Model', choices, value: choices[0] });
    shown = models[choices.indexOf(chosen)];
  }
  if (!shown) return undefined;
  const { model } = shown;
  const animations = scenes.filter((scene) => scene !== shown && !hasMeshes(scene));
  const clips = animations.flatMap((scene) => retargetClips(scene.model, model));
  return { ...model, clips: [...model.clips, ...clips] };
}

async function readPackageScenes(context: DecodeContext): Promise<Scene[]> {
  await readPkg(context);
  return openScenes(context);
}

/** Adds the clips of the packages that the user applied. */
export async function applyClipPackages(context: DecodeContext, model: LazyModel): Promise<void> {
  for (const file of await context.takeApplied(({ id }) => id === 'pkg')) {
    const scenes = (await context.read(file, readPackageScenes)) ?? [];
    const clips = scenes.flatMap((scene) => retargetClips(scene.model, model));
    model.clips = model.clips.concat(clips);
    if (clips.length === 0) {
      const message = `${baseName(file.path)} has no clips for the bones of this model`;
      context.report('warning', 'not-applied', message, { file: file.path });
    }
  }
}

import { retargetClips } from '../../asset/compose/retarget';
import type { LazyModel } from '../../asset/model/model';
import type { FileEntry } from '../../files/file-entry';
import { baseName, foldPath } from '../../files/paths';
import type { DecodeContext } from '../format';
import { childrenNamed, descendants } from '../shared/text/named-children';
import { readXml } from '../shared/text/xml';
import { createPhyreModel } from './conventions';
import { isSceneName } from './detect';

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
  const clusters = entries.filter(({ path }) => isSceneName(path));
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

function chooseModel(context: DecodeContext, scenes: Scene[]): LazyModel | undefined {
  const models = scenes.filter(hasMeshes).sort((a, b) => b.file.size - a.file.size);
  if (models.length < 2 || !context.isOpened) return models.at(0)?.model;
  const choices = models.map(({ file }) => baseName(file.path));
  const chosen = context.option({ id: 'model', label: 'Model', choices, value: choices[0] });
  return models[choices.indexOf(chosen)].model;
}

/** All the animations' nodes, each name once: a clip need not have the whole skeleton. */
function joinSkeletons(animations: LazyModel[]): LazyModel {
  const joined = createPhyreModel();
  const byName = new Map<string, number>();
  for (const { nodes } of animations) {
    const firstAdded = joined.nodes.length;
    const places = nodes.map((node) => {
      const place = byName.get(node.name) ?? joined.nodes.push({ ...node }) - 1;
      byName.set(node.name, place);
      return place;
    });
    for (const node of joined.nodes.slice(firstAdded)) node.parent = places[node.parent] ?? -1;
  }
  return joined;
}

/** The chosen model of a package, or else a skeleton, with all the package's animations. */
export async function packageModel(context: DecodeContext): Promise<LazyModel | undefined> {
  const scenes = await openScenes(context);
  if (scenes.length === 0) return undefined;
  const animations = scenes.filter((scene) => !hasMeshes(scene)).map(({ model }) => model);
  const model = chooseModel(context, scenes) ?? joinSkeletons(animations);
  const clips = animations.flatMap((animation) => retargetClips(animation, model));
  return { ...model, clips: [...model.clips, ...clips] };
}

// Format reference: https://github.com/WolvenKit/WolvenKit
import { baseName } from '../../files/paths';
import type { Decoded, Decoder } from '../format';
import { openAnimationSet } from './animation/animation-set';
import { addRig } from './animation/rig';
import { Depot } from './depot';
import { followChain } from './materials/chain';
import { layerTable } from './materials/layers';
import { openMesh } from './mesh/open-mesh';
import { openStringArray, openStrings } from './mod/data-tables';
import { hasPlaceholders } from './placeholders';
import type { Property } from './property';
import { readDocument } from './read-document';
import { openBlock } from './scene/block';
import { openAppearances, openEntity } from './scene/entity';
import { Scene } from './scene/scene';
import { openSector } from './scene/sector';
import { openAtlas } from './textures/atlas';
import { LayerMask } from './textures/mlmask';
import { readXbm } from './textures/xbm';

/** Shows a material by itself, on a square metre that faces forward. */
async function addMaterialPreview(scene: Scene, root: Property): Promise<void> {
  const name = baseName(root.context.file.path);
  const chain = await followChain(scene.depot, root, name);
  const material = await scene.materials.add(name, chain, root.ref);
  const geometry = {
    positions: Float32Array.of(0.5, 0, 0, -0.5, 0, 0, -0.5, 0, 1, 0.5, 0, 1),
    uvs: [Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1)],
    indices: Uint16Array.of(0, 2, 1, 0, 3, 2),
  };
  scene.model.meshes.push({ name: 'Preview', geometry, material, node: -1, source: root.ref });
}

type View = (root: Property, depot: Depot) => Decoded | Promise<Decoded>;

function modelView(build: (scene: Scene, root: Property) => unknown): View {
  return async (root, depot) => {
    const scene = new Scene(depot);
    await build(scene, root);
    const { model } = scene;
    return model.meshes.length + model.nodes.length + model.clips.length > 0 ? { model } : {};
  };
}

/** By root class. A file of any other class has its property tree and its references. */
const VIEWS = new Map<string, View>([
  ['CMesh', modelView(openMesh)],
  ['MorphTargetMesh', modelView(openMesh)],
  ['animRig', modelView((scene, rig) => addRig(scene.model, rig, -1))],
  ['animAnimSet', modelView(openAnimationSet)],
  ['entEntityTemplate', modelView(openEntity)],
  ['appearanceAppearanceResource', modelView(openAppearances)],
  ['worldStreamingSector', modelView(openSector)],
  ['worldStreamingBlock', openBlock],
  ['inkTextureAtlas', openAtlas],
  ['C2dArray', openStringArray],
  ['JsonResource', openStrings],
  ['CMaterialInstance', modelView(addMaterialPreview)],
  ['CMaterialTemplate', modelView(addMaterialPreview)],
  ['CBitmapTexture', (root) => ({ image: readXbm(root) })],
  ['Multilayer_Mask', async (root) => ({ image: (await LayerMask.read(root)).toImage() })],
  ['Multilayer_Setup', (root) => ({ tables: [layerTable(root)] })],
]);

export const decodeResource: Decoder = async (context) => {
  const document = await readDocument(context);
  const { version, root, imports } = document;
  const depot = new Depot(context, document);
  const content = await VIEWS.get(root.type)?.(root, depot);
  for (const resource of context.isOpened ? imports : []) {
    // Paths with placeholders are listed where they are filled in.
    if (resource.name !== '' && !hasPlaceholders(resource.name)) await depot.find(resource);
  }
  return { version, ...content };
};

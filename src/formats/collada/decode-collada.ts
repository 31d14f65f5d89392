// Format reference: https://www.khronos.org/collada/
import { createModel, type Conventions } from '../../asset/model/model';
import type { Decoder } from '../format';
import { FORWARD_WHEN_UP, Y_UP } from '../shared/authoring';
import { Budget } from '../shared/budget';
import { childAtPath } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { readCameras } from './collada-cameras';
import { readClips } from './collada-clips';
import { ColladaDocument } from './collada-document';
import { ColladaMeshes } from './collada-meshes';
import { readScene } from './collada-nodes';

const UP_AXES = new Map<string | undefined, keyof typeof FORWARD_WHEN_UP>([
  ['X_UP', '+x'],
  ['Z_UP', '+z'],
]);

function conventionsOf(root: XmlNode): Conventions {
  const up = UP_AXES.get(childAtPath(root, 'asset', 'up_axis')?.text) ?? '+y';
  const metres = Number(childAtPath(root, 'asset', 'unit')?.attributes.meter?.replace(',', '.'));
  return { ...Y_UP, up, forward: FORWARD_WHEN_UP[up], metresPerUnit: metres > 0 ? metres : 1 };
}

export const decodeCollada: Decoder = async (context) => {
  const document = await ColladaDocument.read(context);
  const budget = new Budget('the scene');
  const { placed, nodes } = readScene(context, document, budget);
  const model = createModel(conventionsOf(document.root), {
    nodes,
    cameras: readCameras(document, placed),
  });
  const meshes = new ColladaMeshes(context, document, model, placed, budget);
  await meshes.addAll();
  await meshes.materials.listUnused();
  model.clips = readClips(context, document, { placed, morphs: meshes.morphs });
  return { version: document.root.attributes.version, model };
};

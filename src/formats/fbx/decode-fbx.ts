// Format reference: https://github.com/ufbx/ufbx
import { createModel, type Axis, type Conventions } from '../../asset/model/model';
import { FormatError } from '../../binary/format-error';
import { startsWith } from '../../binary/struct/byte-cursor';
import type { DecodeContext, Decoder } from '../format';
import { Y_UP } from '../shared/authoring';
import { childAtPath } from '../shared/text/named-children';
import { readBinaryRecords } from './fbx-binary';
import { readCameras } from './fbx-cameras';
import { createClip, frameRate } from './fbx-clips';
import { FbxHierarchy } from './fbx-hierarchy';
import { FbxMaterials } from './fbx-materials';
import { FbxMeshes } from './fbx-meshes';
import { FbxDocument, type FbxObject, type Properties } from './fbx-objects';
import { childText, createRecord, describeRecord } from './fbx-record';
import { readTakes } from './fbx-takes';
import { readTextRecords } from './fbx-text';

const OLDEST_VERSION = 6000;

async function readDocument(context: DecodeContext): Promise<FbxDocument> {
  const root = createRecord('', 0);
  let document: FbxDocument | undefined;
  try {
    const isBinary = startsWith(await context.bytes(), 'Kaydara');
    const version = isBinary
      ? readBinaryRecords(await context.reader(), root)
      : readTextRecords(await context.text(), root);
    if (version < OLDEST_VERSION) {
      throw new FormatError(
        `expected version ${OLDEST_VERSION} or later, found ${version || 'none'}`,
        {},
        'unsupported',
      );
    }
    if (!childAtPath(root, 'Objects')) throw new FormatError('expected a record named Objects');
    return (document = new FbxDocument(root, version));
  } finally {
    for (const record of root.children)
      context.tree.add(describeRecord(record, (id) => document?.objects.get(id)?.path));
  }
}

function conventionsOf(settings: Properties): Conventions {
  const [right, up, front] = ['CoordAxis', 'UpAxis', 'FrontAxis'].map((name, usual) => ({
    index: settings.number(name, usual),
    sign: settings.number(`${name}Sign`, 1) < 0 ? -1 : 1,
  }));
  const usual = { ...Y_UP, metresPerUnit: settings.number('UnitScaleFactor', 1) / 100 };
  if ([right.index, up.index, front.index].sort().join() !== '0,1,2') return usual;

  const nameOf = ({ index, sign }: typeof up) => `${sign < 0 ? '-' : '+'}${'xyz'[index]}` as Axis;
  const isCyclic = (right.index + 1) % 3 === up.index;
  const isRightHanded = isCyclic === right.sign * up.sign * front.sign > 0;
  const axes = { up: nameOf(up), forward: nameOf(front) };
  // Mirrored files keep the right-hand rule on their stored numbers.
  return isRightHanded
    ? { ...usual, ...axes }
    : { ...usual, ...axes, handedness: 'left', winding: 'clockwise' };
}

/** Says what would otherwise look wrong without a reason. */
function reportOmissions(context: DecodeContext, document: FbxDocument): void {
  const report = ({ path }: FbxObject, message: string) =>
    context.report('info', 'not-drawn', message, { field: path });
  for (const stack of document.ofType('AnimationStack')) {
    if (stack.inputsOf('AnimationLayer').length < 2) continue;
    report(
      stack,
      `the layers of "${stack.name}" are not blended: the lowest that drives a value sets it`,
    );
  }
  for (const deformer of document.ofType('Deformer')) {
    if (deformer.subtype === 'VertexCacheDeformer')
      report(deformer, 'a geometry cache is listed, not played');
    if (childText(deformer.record, 'SkinningType') === 'DualQuaternion')
      report(deformer, 'a dual-quaternion skin is blended linearly');
  }
}

export const decodeFbx: Decoder = async (context) => {
  const document = await readDocument(context);
  const takes = readTakes(document);
  const hierarchy = new FbxHierarchy(context, document.ofType('Model'), takes);
  const materials = new FbxMaterials(context, document);
  const model = createModel(conventionsOf(document.settings), {
    nodes: hierarchy.nodes,
    cameras: readCameras(hierarchy.indexOf),
    materials: materials.list,
    textures: materials.textures.list,
  });

  const meshes = new FbxMeshes(context, document, model, hierarchy.indexOf, materials);
  await meshes.addAll(takes);
  await materials.listUnused(document);
  reportOmissions(context, document);
  const fps = frameRate(document.settings);
  model.clips = takes.flatMap(
    (take) =>
      context.attempt(`the take "${take.name}"`, () =>
        createClip(context, take, fps, hierarchy, meshes),
      ) ?? [],
  );
  return { version: String(document.version), model };
};

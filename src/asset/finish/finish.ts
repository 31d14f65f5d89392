import { fixedRate, type Control, type LazyClip } from '../model/clip';
import { rootTransform } from '../model/conventions';
import { partOf, restWorldMatrices, uniqueNames } from '../model/hierarchy';
import { createMaterial } from '../model/material';
import {
  copyOfMesh,
  createNode,
  lodCount,
  vertexCount,
  type Geometry,
  type LazyModel,
  type Mesh,
  type Skin,
} from '../model/model';
import { isAnimated } from '../model/pass';
import { identityMatrix } from '../model/transforms';
import { finishGeometry, jointSpaceNormals, type GeometryReport } from './finish-geometry';
import { smoothNormals } from './normals';
import {
  repairCamera,
  repairInfluences,
  repairMaterial,
  repairNodes,
  repairTracks,
  withoutBadNumbers,
  type Report,
} from './repair';

const FPS = 30;
/** Waves and scrolls at any tenth of a hertz then repeat without a jump. */
const SECONDS = 10;

/** The model's clips. Materials move with the clock, so a model without any gets one to run it. */
function clipsWithMaterialClock({ clips, materials }: LazyModel): LazyClip[] {
  const needsClock =
    clips.length === 0 &&
    materials.some((material) => material.deforms?.length || material.passes?.some(isAnimated));
  if (!needsClock) return clips;
  return [{ name: 'Materials', ...fixedRate(SECONDS * FPS, FPS), loop: true, load: () => [] }];
}

function withJoint(skin: Skin, node: number): Skin {
  const joints = [...skin.joints, node];
  if (!skin.inverseBind) return { joints };
  const inverseBind = new Float32Array(joints.length * 16);
  inverseBind.set(skin.inverseBind);
  inverseBind.set(identityMatrix(), skin.inverseBind.length);
  return { joints, inverseBind };
}

/** Mends a mesh's weights. Vertices without any stay with the mesh's node, through an added joint. */
function finishSkinning(mesh: Mesh, model: LazyModel, report: GeometryReport): void {
  const { geometry } = mesh;
  const skin = mesh.skin === undefined ? undefined : (model.skins[mesh.skin] as Skin | undefined);
  const stored = geometry.influences;
  const slots = vertexCount(geometry) * (stored?.perVertex ?? 0);
  if (!skin?.joints.length || stored?.weights.length !== slots || stored.joints.length !== slots) {
    if (stored) mesh.geometry = { ...geometry, influences: undefined };
    mesh.skin = undefined;
    return;
  }
  const { influences, faults } = repairInfluences(stored, skin.joints.length);
  if (faults.badJoints > 0) {
    report('bad-joint', `${faults.badJoints} weights name joints that do not exist`);
  }
  if (faults.badSums > 0) {
    report('weight-sum', `the weights of ${faults.badSums} vertices do not sum to 1`);
  }
  mesh.geometry = { ...geometry, influences };
  if (faults.unweighted > 0) mesh.skin = model.skins.push(withJoint(skin, mesh.node)) - 1;
}

function computeNormals(mesh: Mesh, model: LazyModel, restWorld: () => Float32Array[]) {
  const { geometry } = mesh;
  if (!geometry.influences?.offsets || mesh.skin === undefined) {
    return smoothNormals(geometry.positions, geometry.indices);
  }
  const matrices = model.skins[mesh.skin].joints.flatMap((node) => [...restWorld()[node]]);
  return jointSpaceNormals(geometry, geometry.influences, Float32Array.from(matrices));
}

function finishMeshes(meshes: readonly Mesh[], model: LazyModel, report: Report): Mesh[] {
  const root = model.nodes.length - 1;
  const geometries = new Map<Geometry, Geometry>();
  let rest: Float32Array[] | undefined;
  let fallbackMaterial: number | undefined;

  return meshes.map((stored) => {
    const reportHere: GeometryReport = (code, message) =>
      report(code, `mesh "${stored.name}": ${message}`, stored.source);
    const geometry =
      geometries.get(stored.geometry) ??
      finishGeometry(stored.geometry, model.conventions, reportHere);
    geometries.set(stored.geometry, geometry);

    const node = stored.node >= 0 && stored.node < root ? stored.node : root;
    const mesh = copyOfMesh(stored);
    mesh.geometry = geometry;
    mesh.node = node;
    finishSkinning(mesh, model, reportHere);
    // The root is still the identity here, so the rest pose is in the file's own space.
    geometry.normals ??= computeNormals(
      mesh,
      model,
      () => (rest ??= restWorldMatrices(model.nodes)),
    );
    mesh.geometry.normals = geometry.normals;
    if (!(mesh.material in model.materials)) {
      mesh.material = fallbackMaterial ??= model.materials.push(createMaterial('')) - 1;
    }
    return mesh;
  });
}

/** Keeps each part's coarsest meshes on show at the levels that only other parts have. */
function extendLods(model: LazyModel): Mesh[] {
  const parts = model.meshes.map((mesh) => partOf(model.nodes, mesh.node));
  const coarsest = new Map<number, number>();
  model.meshes.forEach(({ lod = 0 }, i) => {
    coarsest.set(parts[i], Math.max(coarsest.get(parts[i]) ?? 0, lod));
  });
  const lastLod = lodCount(model) - 1;
  return model.meshes.map((mesh, i) =>
    (mesh.lastLod ?? mesh.lod ?? 0) === coarsest.get(parts[i]) ? { ...mesh, lastLod } : mesh,
  );
}

function morphControls({ morphs }: LazyModel): Control[] {
  const range = Float32Array.of(-1, 1);
  return morphs.map(({ name }, index) => ({
    name,
    group: 'Morph targets',
    kind: 'slider',
    min: 0,
    max: 1,
    initial: 0,
    tracks: [{ target: 'morph', index, times: range, values: range, additive: true }],
  }));
}

export function withUniqueNames<T extends { name: string }>(items: readonly T[]): T[] {
  return uniqueNames(items).map((name, index) => ({ ...items[index], name }));
}

/**
 * The one step that applies a family's conventions and makes a model safe to draw. Axes change
 * through a new root, the last node, so every stored number keeps its value. As in glTF, a
 * mirroring transform reverses the winding. The input is left as it is.
 */
export function finishModel(decoded: LazyModel, report: Report): LazyModel {
  const root = decoded.nodes.length;
  const exists = (node: number) => node >= 0 && node < root;
  const nodes = repairNodes(decoded.nodes, report);
  for (const node of nodes) if (node.parent < 0) node.parent = root;
  nodes.push(createNode('', 'node'));

  const model: LazyModel = {
    ...decoded,
    nodes,
    materials: decoded.materials.map(repairMaterial),
    variants: withUniqueNames(decoded.variants),
    skins: decoded.skins.map(({ joints, inverseBind }) => ({
      joints: joints.map((node) => (exists(node) ? node : root)),
      inverseBind:
        inverseBind?.length === joints.length * 16 ? withoutBadNumbers(inverseBind) : undefined,
    })),
    helpers: decoded.helpers.map((helper) => ({
      ...helper,
      node: exists(helper.node) ? helper.node : root,
      lines: withoutBadNumbers(helper.lines),
    })),
    cameras:
      decoded.cameras &&
      withUniqueNames(decoded.cameras.map((camera) => repairCamera(camera, root))),
    effects: decoded.effects?.map((effect) => ({
      ...effect,
      node: exists(effect.node) ? effect.node : root,
    })),
  };
  model.meshes = finishMeshes(decoded.meshes, model, report);
  model.meshes = extendLods(model);
  Object.assign(nodes[root], rootTransform(decoded.conventions));

  model.clips = withUniqueNames(clipsWithMaterialClock(decoded)).map((clip) => ({
    ...clip,
    duration: Number.isFinite(clip.duration) ? Math.max(0, clip.duration) : 0,
    load: async () =>
      repairTracks(await clip.load(), model, () =>
        report('not-a-number', `some keys of "${clip.name}" are not numbers`, clip.source),
      ),
  }));
  model.controls = withUniqueNames([...decoded.controls, ...morphControls(decoded)]).map(
    (control) => ({ ...control, tracks: repairTracks(control.tracks, model) }),
  );
  return model;
}

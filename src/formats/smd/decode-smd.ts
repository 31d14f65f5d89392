// Format reference: https://github.com/lsalzman/iqm/blob/master/iqm.cpp
import { firstEqualRows, gatherRows } from '../../asset/finish/welding';
import {
  bakeTransformTracks,
  fixedRate,
  frameTimes,
  TRANSFORM_WIDTH,
  type LazyClip,
} from '../../asset/model/clip';
import { skinFromRestPose } from '../../asset/model/hierarchy';
import { createMaterial } from '../../asset/model/material';
import {
  createModel,
  createNode,
  type Conventions,
  type Geometry,
  type SceneNode,
} from '../../asset/model/model';
import { quatFromEuler, writeTransform, type Transform } from '../../asset/model/transforms';
import { checkBlockSize } from '../../binary/limits';
import type { NodeRef } from '../../binary/tree/tree-node';
import { joinPath, stemOf } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { exportedTexture, withChosenUpAxis, Y_UP } from '../shared/authoring';
import { applyCubeConfig, cubeMaterial, givesSkin } from '../shared/companions/cube-config';
import { findCubeConfig } from '../shared/companions/find-cube-config';
import { imagePaths, TextureSet } from '../shared/companions/textures';
import { PolygonSurface } from '../shared/geometry/polygon-surface';
import { WeightTable } from '../shared/geometry/weight-table';
import { findTextureFolders } from './qc-script';
import { CORNER_WIDTH, POSE_WIDTH, SmdParser } from './smd-parser';

/** The compiler gives models a quarter turn, so that they face along X in the game. */
const CONVENTIONS: Conventions = { ...Y_UP, up: '+z', forward: '-y', metresPerUnit: 0.0254 };
/** The rate is in the `.qc` script, and this is the compiler's default. */
const FPS = 30;

/** Calls `visit` for the bones that a frame mentions. The others stay as they were. */
function visitFrame(
  file: SmdParser,
  frame: number,
  visit: (bone: number, pose: Transform) => void,
): void {
  const poses = file.poses.view();
  const end = file.frameStarts.at(frame + 1) ?? file.poseBones.length;
  for (let line = file.frameStarts.at(frame) ?? 0; line < end; line++) {
    const bone = file.poseBones.at(line);
    const [x, y, z, aboutX, aboutY, aboutZ] = poses.subarray(
      line * POSE_WIDTH,
      (line + 1) * POSE_WIDTH,
    );
    if (bone >= 0)
      visit(bone, {
        translation: [x, y, z],
        rotation: quatFromEuler(aboutX, aboutY, aboutZ),
        scale: [1, 1, 1],
      });
  }
}

function createClip(context: DecodeContext, file: SmdParser, nodes: SceneNode[]): LazyClip {
  const frames = file.frameStarts.length;
  const load = () => {
    checkBlockSize(frames * nodes.length * TRANSFORM_WIDTH * 4, 'the clip');
    return bakeTransformTracks([...nodes.keys()], frameTimes(frames, FPS), (frame, out) => {
      if (frame === 0)
        nodes.forEach((node, bone) => writeTransform(out, bone * TRANSFORM_WIDTH, node));
      visitFrame(file, frame, (bone, pose) => writeTransform(out, bone * TRANSFORM_WIDTH, pose));
    });
  };
  return {
    name: stemOf(context.file.path),
    ...fixedRate(frames, FPS),
    source: context.ref('skeleton'),
    load,
  };
}

/** Gives a function that welds some of the file's triangles into a geometry. */
function geometryBuilder(context: DecodeContext, file: SmdParser) {
  const corners = file.corners.view();
  const table = new WeightTable(corners.length / CORNER_WIDTH);
  const weights = file.weights.view();
  for (let i = 0; i < weights.length; i += 3) table.add(weights[i], weights[i + 1], weights[i + 2]);

  // Corners at one place may follow different bones, so weights count towards their identity.
  const all = table.normalize().influences();
  const width = CORNER_WIDTH + all.perVertex * 2;
  const identities = new Float32Array(table.pointCount * width);
  for (let corner = 0; corner < table.pointCount; corner++) {
    let at = corner * width;
    for (let i = 0; i < CORNER_WIDTH; i++) identities[at++] = corners[corner * CORNER_WIDTH + i];
    for (let slot = corner * all.perVertex; slot < (corner + 1) * all.perVertex; slot++) {
      identities[at++] = all.joints[slot];
      identities[at++] = all.weights[slot];
    }
  }
  const firsts = firstEqualRows(identities, width);

  return (triangles: number[]): Geometry => {
    const surface = new PolygonSurface(1);
    for (const triangle of triangles) {
      for (let corner = 0; corner < 3; corner++) surface.addCorner(firsts, triangle * 3 + corner);
      surface.endPolygon(triangle);
    }
    const {
      positions,
      indices,
      positionRows: rows,
      triangleRows,
    } = surface.triangulate(corners, 'first', CORNER_WIDTH);
    return {
      positions,
      indices,
      normals: gatherRows(corners.subarray(3), rows, 3, CORNER_WIDTH),
      uvs: [gatherRows(corners.subarray(6), rows, 2, CORNER_WIDTH)],
      influences: table.influences(rows),
      vertexSource: { array: context.ref('vertices'), rows },
      triangleSource: { array: context.ref('triangles'), rows: triangleRows },
    };
  };
}

export const decodeSmd: Decoder = async (context) => {
  const file = await SmdParser.read(context);
  const nodes = file.bones.map(({ name, parentId, path }) =>
    createNode(name, 'bone', {
      parent: file.boneOfId.get(parentId) ?? -1,
      source: context.ref(path),
    }),
  );
  visitFrame(file, 0, (bone, pose) => Object.assign(nodes[bone], pose));
  const textures = new TextureSet(context);
  const conventions = context.isOpened ? withChosenUpAxis(context, CONVENTIONS) : CONVENTIONS;
  const model = createModel(conventions, {
    nodes,
    skins: [skinFromRestPose(nodes)],
    textures: textures.list,
  });

  // A mesh's one frame is its bind pose.
  if (file.frameStarts.length > (file.materials.size > 0 ? 1 : 0)) {
    model.clips.push(createClip(context, file, nodes));
    model.frameCount = file.frameStarts.length;
  }
  const buildGeometry = geometryBuilder(context, file);
  const hasMeshes = file.materials.size > 0;
  const config = hasMeshes ? await findCubeConfig(context, 'smd') : undefined;
  const folders = hasMeshes ? await findTextureFolders(context) : [];
  const materialOf = async (name: string, source: NodeRef) => {
    const mesh = { name: stemOf(name) };
    if (config && givesSkin(config, mesh)) return cubeMaterial(config, mesh, textures);
    const request = exportedTexture(name, source.path);
    request.paths.unshift(...folders.flatMap((folder) => imagePaths(joinPath(folder, name))));
    const texture = await textures.find(request);
    return createMaterial(name, { maps: { baseColor: { texture } }, source });
  };
  for (const [name, triangles] of file.materials) {
    const source = context.ref(`triangles[${triangles[0]}]`);
    const material = model.materials.push(await materialOf(name, source)) - 1;
    model.meshes.push({
      name,
      geometry: buildGeometry(triangles),
      material,
      node: -1,
      skin: 0,
      source,
    });
  }
  if (config) await applyCubeConfig(context, config, model);
  return { version: String(file.version), model };
};

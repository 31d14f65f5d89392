// Format reference: https://github.com/assimp/assimp/tree/master/code/AssetLib/3DS
import { mat4, vec3 } from 'gl-matrix';
import { firstEqualRows, gatherRows } from '../../../asset/finish/welding';
import { createModel, type Conventions, type Geometry } from '../../../asset/model/model';
import { identityMatrix } from '../../../asset/model/transforms';
import type { DecodeContext, Decoder } from '../../format';
import { withChosenUpAxis, Y_UP } from '../../shared/authoring';
import { Budget } from '../../shared/budget';
import { TextureSet } from '../../shared/companions/textures';
import { PolygonSurface } from '../../shared/geometry/polygon-surface';
import { smoothingGroupNormals } from '../../shared/geometry/smoothing';
import { childAtPath, childrenNamed } from '../../shared/text/named-children';
import { readChunk, type Chunk } from './chunks';
import { readKeyframer, type Instance } from './keyframer';
import { readMaterial } from './materials';

const CONVENTIONS: Conventions = { ...Y_UP, up: '+z', forward: '-y', metresPerUnit: 0.0254 };
/** Three vertices, and flags. */
const FACE_WIDTH = 4;
/** Instances may make this many numbers for each byte of the file. */
const MAX_REUSE = 200;

/** Vertices are stored in the world. A keyframer node wants them about its own pivot. */
function pointsFor(mesh: Chunk, instance?: Instance): Float32Array {
  const points = new Float32Array(childAtPath(mesh, 'vertices')?.numbers ?? []);
  if (!instance) return points;
  const stored = childAtPath(mesh, 'matrix')?.numbers;
  const matrix = identityMatrix();
  for (let i = 0; stored && i < 12; i++) matrix[i + Math.floor(i / 3)] = stored[i];
  // The node of a mirrored object is not mirrored, so its vertices stay so.
  if (mat4.determinant(matrix) < 0) mat4.scale(matrix, matrix, [-1, 1, 1]);
  const intoObject = mat4.invert(mat4.create(), matrix) ?? identityMatrix();
  const pivot = new Float32Array(instance.pivot);
  for (let at = 0; at < points.length; at += 3) {
    const point = points.subarray(at, at + 3);
    vec3.subtract(point, vec3.transformMat4(point, point, intoObject), pivot);
  }
  return points;
}

/** The geometry of each material's faces, by its name. */
function splitMesh(
  context: DecodeContext,
  mesh: Chunk,
  points: Float32Array,
): [string, Geometry][] {
  const [vertices, faces] = [childAtPath(mesh, 'vertices'), childAtPath(mesh, 'faces')];
  if (!vertices || !faces?.numbers) return [];
  const faceCount = faces.numbers.length / FACE_WIDTH;
  const corners = Int32Array.from(faces.numbers).filter((_, i) => i % FACE_WIDTH < 3);
  // A vertex is repeated for each of its UVs, and smoothing reaches across such seams.
  const places = firstEqualRows(points, 3);
  const normals = smoothingGroupNormals(
    points,
    corners.map((vertex) => places.at(vertex) ?? vertex),
    childAtPath(faces, 'smoothing')?.numbers ?? [],
  );
  const normalRows = firstEqualRows(normals, 3);
  const materialOfFace = new Array<string>(faceCount).fill('');
  for (const { text = '', numbers = [] } of childrenNamed(faces, 'faceMaterial')) {
    for (const face of Array.from(numbers)) materialOfFace[face] = text;
  }

  const surfaces = new Map<string, PolygonSurface>();
  const tuple = new Int32Array(2);
  for (let face = 0; face < faceCount; face++) {
    const surface = surfaces.get(materialOfFace[face]) ?? new PolygonSurface(2);
    surfaces.set(materialOfFace[face], surface);
    for (let corner = face * 3; corner < face * 3 + 3; corner++) {
      tuple[0] = corners[corner];
      tuple[1] = normalRows[corner];
      surface.addCorner(tuple);
    }
    surface.endPolygon(face);
  }
  const uvs = childAtPath(mesh, 'uvs')?.numbers;
  return [...surfaces].map(([material, surface]) => {
    const { positions, indices, positionRows, triangleRows } = surface.triangulate(points);
    const geometry: Geometry = {
      positions,
      indices,
      normals: gatherRows(normals, surface.rowsOf(1), 3),
      uvs: uvs ? [gatherRows(uvs, positionRows, 2)] : [],
      vertexSource: { array: context.ref(`${vertices.path}.rows`), rows: positionRows },
      triangleSource: { array: context.ref(`${faces.path}.rows`), rows: triangleRows },
    };
    return [material, geometry];
  });
}

/** Names are cut to ten letters, so several objects can have one. They take its nodes in turn. */
function pairWithInstances(objects: Chunk[], instances: Instance[]): Map<Chunk, Instance[]> {
  const paired = new Map(objects.map((object): [Chunk, Instance[]] => [object, []]));
  const namesakes = new Map<string | undefined, { objects: Chunk[]; taken: number }>();
  for (const object of objects) {
    const entry = namesakes.get(object.text) ?? { objects: [], taken: 0 };
    entry.objects.push(object);
    namesakes.set(object.text, entry);
  }
  for (const instance of instances) {
    const entry = namesakes.get(instance.object);
    if (entry) paired.get(entry.objects[entry.taken++ % entry.objects.length])?.push(instance);
  }
  return paired;
}

export const decode3ds: Decoder = async (context) => {
  const main = readChunk(context, await context.reader());
  const editor = childAtPath(main, 'editor');
  const { nodes, instances, clips } = readKeyframer(context, childAtPath(main, 'keyframer'));
  const textures = new TextureSet(context);
  const conventions = withChosenUpAxis(context, CONVENTIONS);
  const model = createModel(conventions, { nodes, clips, textures: textures.list });
  for (const chunk of childrenNamed(editor, 'material')) {
    model.materials.push(await readMaterial(context, chunk, textures));
  }
  const materialIndices = new Map(model.materials.map(({ name }, index) => [name, index]));

  const budget = new Budget('the scene', context.file.size * MAX_REUSE);
  const objects = childrenNamed(editor, 'object');
  for (const [object, placed] of pairWithInstances(objects, instances)) {
    const mesh = childAtPath(object, 'mesh');
    if (!mesh) continue;
    for (const instance of placed.length > 0 ? placed : [undefined]) {
      const points = pointsFor(mesh, instance);
      budget.spend(points.length + (childAtPath(mesh, 'faces')?.numbers?.length ?? 0));
      const name = instance ? nodes[instance.node].name : (object.text ?? '');
      for (const [material, geometry] of splitMesh(context, mesh, points)) {
        budget.spendInstances();
        model.meshes.push({
          name,
          geometry,
          material: materialIndices.get(material) ?? -1,
          node: instance?.node ?? -1,
          hidden: !!childAtPath(object, 'hidden'),
          source: context.ref(object.path),
        });
      }
    }
  }
  if (model.meshes.length === 0) context.report('warning', 'not-drawn', 'the file has no faces');
  return { version: childAtPath(main, 'version')?.numbers?.[0].toString(), model };
};

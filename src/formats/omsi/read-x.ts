import { mat3, mat4, vec3, type ReadonlyMat4 } from 'gl-matrix';
import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodeContext } from '../format';
import { VERTEX_WIDTH, type MeshData, type MeshMaterial } from './mesh-data';
import { declaredVectors } from './x-declaration';
import { readXObjects } from './x-file';
import { childOf, countedList, type XObject } from './x-object';

const NO_NUMBERS = new Float64Array();
const SWAP_Y_AND_Z = mat4.fromValues(1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

/** `Mesh` and `MeshNormals` are alike: vectors, then faces that index them. */
function vectorsAndFaces(object: XObject) {
  const vectors = countedList(object, 0, 3);
  const faceCount = countedList(object, vectors.length + 1, 1).length;
  const faces: Float64Array[] = [];
  for (let at = vectors.length + 2; faces.length < faceCount;) {
    const corners = countedList(object, at, 1);
    faces.push(corners);
    at += corners.length + 1;
  }
  return { vectors, faces };
}

/** Declared normals belong to the vertices, so the mesh's own faces index them. */
function normalsOf(mesh: XObject, faces: Float64Array[]) {
  const declared = declaredVectors(mesh, 'normal');
  if (declared) return { vectors: declared, faces };
  const stored = childOf(mesh, 'meshnormals');
  return stored && vectorsAndFaces(stored);
}

function uvsOf(mesh: XObject): Float64Array {
  const stored = childOf(mesh, 'meshtexturecoords');
  return declaredVectors(mesh, 'uv') ?? (stored ? countedList(stored, 0, 2) : NO_NUMBERS);
}

/** Merges all meshes of the file into one, with the frames applied, as Direct3D's loader does. */
class Flattener {
  readonly vertices = new NumberList(Float32Array);
  readonly indices = new NumberList(Uint32Array);
  readonly triangleMaterials = new NumberList(Uint32Array);
  readonly materials: MeshMaterial[] = [];
  private readonly namedMaterials = new Map<string, XObject>();

  constructor(private readonly context: DecodeContext) {}

  visit(objects: XObject[], matrix: ReadonlyMat4): void {
    // A material can be defined after the mesh that refers to it.
    for (const object of objects) {
      if (object.type === 'material') this.namedMaterials.set(object.name, object);
    }
    for (const object of objects) {
      if (object.type === 'mesh') {
        this.context.attempt('a mesh', () => this.addMesh(object, matrix));
      } else if (object.type === 'frame') {
        const local = childOf(object, 'frametransformmatrix')?.numbers;
        const world = mat4.clone(matrix);
        if (local?.length === 16) mat4.multiply(world, matrix, Float32Array.from(local));
        this.visit(object.children, world);
      }
    }
  }

  private addMaterial(object?: XObject): void {
    const numbers = object && object.numbers.length >= 11 ? object.numbers : undefined;
    const part = (start: number, end: number) => numbers && [...numbers.subarray(start, end)];
    const texture = object && childOf(object, 'texturefilename')?.strings.at(0);
    this.materials.push({
      diffuse: part(0, 4) ?? [1, 1, 1, 1],
      power: numbers?.[4] ?? 0,
      specular: part(5, 8) ?? [0, 0, 0],
      emissive: part(8, 11) ?? [0, 0, 0],
      texture: texture?.replaceAll('\\\\', '\\') ?? '',
      source: object && this.context.ref(object.path),
    });
  }

  /** Returns the slot of a face. A list that is too short repeats its last entry. */
  private addMaterials(mesh: XObject): (face: number) => number {
    const first = this.materials.length;
    const list = childOf(mesh, 'meshmateriallist');
    const slots = list ? countedList(list, 1, 1) : NO_NUMBERS;
    for (const child of list?.children ?? []) {
      if (child.type === 'material') this.namedMaterials.set(child.name, child);
      this.addMaterial(this.namedMaterials.get(child.name));
    }
    if (this.materials.length === first) this.addMaterial();
    return (face) => first + (slots.at(Math.min(face, slots.length - 1)) ?? 0);
  }

  private addMesh(mesh: XObject, matrix: ReadonlyMat4): void {
    const { vectors: positions, faces } = vectorsAndFaces(mesh);
    const normals = normalsOf(mesh, faces);
    const uvs = uvsOf(mesh);
    const slotOf = this.addMaterials(mesh);
    const normalMatrix = mat3.normalFromMat4(mat3.create(), matrix) ?? mat3.create();

    const vector = vec3.create();
    const load = (from: Float64Array, index: number) =>
      vec3.set(vector, from[index * 3] ?? 0, from[index * 3 + 1] ?? 0, from[index * 3 + 2] ?? 0);
    const known = new Map<number, number>();
    // Normals have indices of their own, so a vertex is a pair of a position and a normal.
    const vertexOf = (face: number, corner: number) => {
      const position = faces[face][corner];
      if (!(position in positions) || position * 3 >= positions.length) return -1;
      const normal = normals?.faces.at(face)?.[corner] ?? 0;
      const key = normal * positions.length + position;
      let vertex = known.get(key);
      if (vertex !== undefined) return vertex;
      known.set(key, (vertex = this.vertices.length / VERTEX_WIDTH));
      vec3.transformMat4(vector, load(positions, position), matrix);
      for (const value of vector) this.vertices.push(value);
      vec3.transformMat3(vector, load(normals?.vectors ?? NO_NUMBERS, normal), normalMatrix);
      for (const value of vector) this.vertices.push(value);
      for (let c = 0; c < 2; c++) this.vertices.push(uvs[position * 2 + c] ?? 0);
      return vertex;
    };

    faces.forEach((corners, face) => {
      for (let last = 2; last < corners.length; last++) {
        for (const corner of [0, last - 1, last]) this.indices.push(vertexOf(face, corner));
        this.triangleMaterials.push(slotOf(face));
      }
    });
  }
}

/** Blender's exporters change axes in a root frame. If that does nothing, the axes are Blender's. */
function hasBlenderAxes(objects: XObject[]): boolean {
  const root = objects.find(({ type, name }) => type === 'frame' && /^Root(Frame)?$/.test(name));
  const matrix = root && childOf(root, 'frametransformmatrix')?.numbers;
  return matrix?.length === 16 && mat4.equals(Float32Array.from(matrix), mat4.create());
}

export async function readX(context: DecodeContext): Promise<MeshData> {
  const { version, objects } = await readXObjects(context);
  const flattener = new Flattener(context);
  const choices = ['Y', 'Z'];
  const value = hasBlenderAxes(objects) ? 'Z' : 'Y';
  const isZUp = context.option({ id: 'x-up', label: 'Up in .x files', choices, value }) === 'Z';
  flattener.visit(objects, isZUp ? SWAP_Y_AND_Z : mat4.create());
  const indices = flattener.indices.view();
  // The swap is a mirroring, which turns the triangles inside out.
  if (isZUp) for (let at = 0; at < indices.length; at += 3) indices.subarray(at, at + 3).reverse();
  return {
    version,
    vertices: flattener.vertices.view(),
    indices,
    triangleMaterials: flattener.triangleMaterials.view(),
    materials: flattener.materials,
    bones: [],
  };
}

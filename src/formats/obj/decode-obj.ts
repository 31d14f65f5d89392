// Format reference: https://paulbourke.net/dataformats/obj/
import { smoothNormals } from '../../asset/finish/normals';
import { gatherRows, TupleIndex } from '../../asset/finish/welding';
import { createMaterial, type Material } from '../../asset/model/material';
import { createModel, type Geometry } from '../../asset/model/model';
import { stemOf } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { withChosenUpAxis, Y_UP } from '../shared/authoring';
import { Budget } from '../shared/budget';
import { cubeMaterial, givesSkin } from '../shared/companions/cube-config';
import { findCubeConfig } from '../shared/companions/find-cube-config';
import { gamePathMaterial } from '../shared/companions/named-materials';
import { TextureSet } from '../shared/companions/textures';
import type { Triangulated } from '../shared/geometry/polygon-surface';
import { ShaderLibrary } from '../shared/idtech/shaders/shader-library';
import { buildMaterial } from './mtl-material';
import { parseMtl, type MtlMaterial } from './mtl-parser';
import { groupName, materialFinder } from './obj-names';
import { ABSENT, ObjParser, type ObjPart } from './obj-parser';

/** Files this large without normals are scans, which are smooth and costly to split into facets. */
const SCAN_BYTES = 8 * 2 ** 20;

/** Vertices without a normal share a computed one with those of their position and smoothing group. */
function partNormals(
  stored: Float32Array,
  rows: Int32Array,
  { positions, indices, positionRows }: Triangulated,
) {
  if (rows.every((row) => row >= 0)) return gatherRows(stored, rows, 3);
  if (rows.every((row) => row === ABSENT)) return undefined;

  const groups = new TupleIndex(2);
  const key = new Int32Array(2);
  const firstOfGroup = new Uint32Array(rows.length);
  const firsts = positionRows.map((position, vertex) => {
    key[0] = position;
    key[1] = rows[vertex];
    const known = groups.count;
    const group = groups.add(key);
    if (group === known) firstOfGroup[group] = vertex;
    return firstOfGroup[group];
  });
  const normals = smoothNormals(positions, indices, firsts);
  rows.forEach((row, vertex) => {
    if (row >= 0) normals.set(stored.subarray(row * 3, row * 3 + 3), vertex * 3);
  });
  return normals;
}

function partGeometry(context: DecodeContext, file: ObjParser, { surface }: ObjPart): Geometry {
  const shape = surface.triangulate(file.positions.view());
  const { positions, indices, positionRows, triangleRows } = shape;
  return {
    positions,
    indices,
    normals: partNormals(file.normals.view(), surface.rowsOf(2), shape),
    uvs: file.uvs.length > 0 ? [gatherRows(file.uvs.view(), surface.rowsOf(1), 2)] : [],
    colors:
      file.colors.length > 0 ? gatherRows(file.colors.view(), positionRows, 4, 3, 1) : undefined,
    vertexSource: { array: context.ref('vertices'), rows: positionRows },
    triangleSource: { array: context.ref('faces'), rows: triangleRows },
  };
}

/** The materials of the file's libraries and of those that the user applied, by name. */
async function readLibraries(context: DecodeContext, { libraries }: ObjParser, unused: boolean) {
  const sibling = `./${stemOf(context.file.path)}.mtl`;
  const files = [];
  for (const { names, path: field } of libraries) {
    // A line may list several files, and a name may hold spaces.
    for (const quoted of names.split(/(?<=\.mtl"?)\s+/i)) {
      const name = quoted.replaceAll('"', '');
      const rules = { paths: [`./${name}`], fallbacks: [sibling], byName: true };
      files.push(await context.find({ name, role: 'materials', field, unused, ...rules }));
    }
  }
  files.push(...(await context.takeApplied((format) => format.id === 'mtl')));
  const materials = new Map<string, MtlMaterial>();
  for (const file of new Set(files)) {
    const listed = file && (await context.read(file, parseMtl));
    for (const material of listed ?? []) materials.set(material.name, material);
  }
  return materials;
}

/** Some scanners write colours from 0 to 255. */
function scaleByteColors(colors: Float32Array): void {
  if (colors.some((value) => value > 2)) colors.forEach((value, i) => (colors[i] = value / 255));
}

export const decodeObj: Decoder = async (context) => {
  const text = await context.text();
  const file = new ObjParser(context, text, text.text.length > SCAN_BYTES).parse();
  new Budget('the file').spendInstances(file.parts.size);
  scaleByteColors(file.colors.view());
  const config = await findCubeConfig(context, 'obj');
  const isSkinned = (part: ObjPart) => !!config && givesSkin(config, part);
  // The Cube engines never read an MTL.
  const library = await readLibraries(context, file, !!config);
  const textures = new TextureSet(context);
  const shaders = new ShaderLibrary(context, textures);
  const model = createModel(withChosenUpAxis(context, Y_UP), { textures: textures.list });

  const findMaterial = materialFinder(library);
  const materialOf = async (part: ObjPart): Promise<Material> => {
    if (config && isSkinned(part)) return cubeMaterial(config, part, textures);
    const { material: name, path } = part;
    const stored = findMaterial(name);
    if (stored) return buildMaterial(stored, textures);
    const inGame = await gamePathMaterial(context, name, path, textures, shaders);
    if (inGame) return inGame;
    if (name !== '' && library.size > 0) {
      context.report('warning', 'missing-material', `no library has the material "${name}"`, {
        field: path,
      });
    }
    return createMaterial(groupName(name), { source: context.ref(path) });
  };
  const materialIndices = new Map<string, number>();
  for (const part of file.parts.values()) {
    const geometry = partGeometry(context, file, part);
    if (geometry.indices.length === 0) continue;
    const key = isSkinned(part) ? `\n${part.name}` : part.material;
    const material = materialIndices.get(key) ?? model.materials.push(await materialOf(part)) - 1;
    materialIndices.set(key, material);
    model.materials[material].vertexColors = geometry.colors !== undefined;
    const name = part.name || groupName(part.material) || stemOf(context.file.path);
    model.meshes.push({ name, geometry, material, node: -1, source: context.ref(part.path) });
  }
  if (file.lineEnds.length > 0) {
    const lines = gatherRows(file.positions.view(), file.lineEnds.view(), 3);
    model.helpers.push({ name: 'lines', group: 'Lines and points', node: -1, lines, shown: true });
  }
  if (model.meshes.length + model.helpers.length === 0)
    context.report('warning', 'not-drawn', 'the file has no faces');
  return { model };
};

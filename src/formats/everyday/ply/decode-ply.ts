// Format reference: https://github.com/assimp/assimp/tree/master/code/AssetLib/Ply
import { firstEqualRows, gatherRows } from '../../../asset/finish/welding';
import { createMaterial } from '../../../asset/model/material';
import { createModel, type Geometry } from '../../../asset/model/model';
import { FormatError } from '../../../binary/format-error';
import { stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { exportedTexture, withChosenUpAxis, Y_UP } from '../../shared/authoring';
import { TextureSet } from '../../shared/companions/textures';
import { PolygonSurface } from '../../shared/geometry/polygon-surface';
import { attributeOf, colorsOf, uvsOf } from './ply-attributes';
import { readPlyData, type Column, type PlyTable } from './ply-data';
import { readPlyHeader } from './ply-header';

const END_OF_STRIP = -1;

function cornersOf(table: PlyTable | undefined): Column | undefined {
  return table?.columns.get('vertex_indices') ?? table?.columns.get('vertex_index');
}

/** A surface for each texture. A corner is a vertex, a row of the faces' UVs and one of their colours. */
function collectFaces(faces: PlyTable, faceColors: Float32Array | undefined, textureCount: number) {
  const surfaces = new Map<number, PolygonSurface>();
  const corners = cornersOf(faces);
  const uvs = faces.columns.get('texcoord');
  const uvRows = uvs && firstEqualRows(new Float32Array(uvs.values.view()), 2);
  const colorRows = faceColors && firstEqualRows(faceColors, 4);
  const textureOfFace = faces.columns.get('texnumber')?.values;
  const tuple = new Int32Array(3);
  for (let face = 0, at = 0; corners && face < corners.ends.length; face++) {
    const stated = textureOfFace?.at(face) ?? 0;
    const texture = stated > 0 && stated < textureCount ? Math.floor(stated) : 0;
    const surface = surfaces.get(texture) ?? new PolygonSurface(3);
    surfaces.set(texture, surface);
    let uvRow = uvs && face > 0 ? uvs.ends.at(face - 1) / 2 : 0;
    for (; at < corners.ends.at(face); at++) {
      tuple[0] = corners.values.at(at);
      tuple[1] = uvRows?.[uvRow++] ?? 0;
      tuple[2] = colorRows?.[face] ?? 0;
      surface.addCorner(tuple);
    }
    surface.endPolygon(face);
  }
  return surfaces;
}

function collectStrips({ values, ends }: Column): Map<number, PolygonSurface> {
  const surface = new PolygonSurface(3);
  const tuple = new Int32Array(3);
  for (let row = 0, at = 0; row < ends.length; row++) {
    for (let length = 0; at < ends.at(row); at++) {
      length = values.at(at) === END_OF_STRIP ? 0 : length + 1;
      if (length < 3) continue;
      for (const back of length % 2 === 1 ? [2, 1, 0] : [1, 2, 0]) {
        tuple[0] = values.at(at - back);
        surface.addCorner(tuple);
      }
      surface.endPolygon(row);
    }
  }
  return new Map([[0, surface]]);
}

/** The geometry of each texture. */
function readGeometries(
  context: DecodeContext,
  tables: Map<string, PlyTable>,
  vertices: PlyTable,
  points: Float32Array,
  textureCount: number,
): [number, Geometry][] {
  const strips = cornersOf(tables.get('tristrips'));
  const faces = tables.get(strips ? 'tristrips' : 'face');
  if (!faces) return [];
  const normals = attributeOf(vertices, ['nx', 'ny', 'nz']);
  const [uvs, colors] = [uvsOf(vertices), colorsOf(vertices)];
  const faceUvs = faces.columns.get('texcoord')?.values.view();
  const faceColors = colors ? undefined : colorsOf(faces);
  const surfaces = strips ? collectStrips(strips) : collectFaces(faces, faceColors, textureCount);

  return [...surfaces].map(([texture, surface]) => {
    const { positions, indices, positionRows, triangleRows } = surface.triangulate(points);
    const cornerUvs = faceUvs?.length
      ? gatherRows(faceUvs, surface.rowsOf(1), 2)
      : uvs && gatherRows(uvs, positionRows, 2);
    const geometry: Geometry = {
      positions,
      indices,
      normals: normals?.some(Boolean) ? gatherRows(normals, positionRows, 3) : undefined,
      uvs: cornerUvs ? [cornerUvs] : [],
      colors: colors
        ? gatherRows(colors, positionRows, 4)
        : faceColors && gatherRows(faceColors, surface.rowsOf(2), 4),
      vertexSource: { array: context.ref(vertices.path), rows: positionRows },
      triangleSource: { array: context.ref(faces.path), rows: triangleRows },
    };
    return [texture, geometry];
  });
}

export const decodePly: Decoder = async (context) => {
  const header = readPlyHeader(await context.bytes(), context.tree);
  const tables = await readPlyData(context, header);
  const vertices = tables.get('vertex');
  const points = vertices && attributeOf(vertices, ['x', 'y', 'z']);
  if (!vertices || !points) {
    throw new FormatError('expected a vertex element with x, y and z', { field: 'header' });
  }
  const name = stemOf(context.file.path);
  const source = context.ref(vertices.path);
  const textures = new TextureSet(context);
  const model = createModel(withChosenUpAxis(context, Y_UP), { textures: textures.list });

  const geometries = readGeometries(context, tables, vertices, points, header.textures.length);
  for (const [slot, geometry] of geometries) {
    if (geometry.indices.length === 0) continue;
    const named = header.textures.at(slot);
    const material = createMaterial(named?.name ?? '', { vertexColors: !!geometry.colors });
    if (named) {
      const texture = await textures.find(exportedTexture(named.name, named.field));
      material.maps.baseColor = { texture };
      // Scanners keep the same colours in the texture and in the vertices.
      material.vertexColors &&= !textures.list[texture].load;
    }
    const index = model.materials.push(material) - 1;
    model.meshes.push({ name, geometry, material: index, node: -1, source });
  }

  const helper = { name, group: 'Lines and points', node: -1, shown: true, source };
  const edges = tables.get('edge');
  const ends = edges && attributeOf(edges, ['vertex1', 'vertex2']);
  if (ends?.length) {
    model.helpers.push({ ...helper, lines: gatherRows(points, new Int32Array(ends), 3) });
  } else if (model.meshes.length === 0) {
    model.helpers.push({ ...helper, lines: points, cloud: { colors: colorsOf(vertices) } });
  }
  return { version: header.encoding, model };
};

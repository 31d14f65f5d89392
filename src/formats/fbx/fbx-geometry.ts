import { firstEqualRows, gatherRows } from '../../asset/finish/welding';
import type { Geometry } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import { PolygonSurface } from '../shared/geometry/polygon-surface';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import { childNumbers, childText, pathOf, type FbxRecord, type Numbers } from './fbx-record';

/** The polygons of a geometry that have one material. */
export interface Surface {
  /** The place of the material among the model's, and of a version 6 texture likewise. */
  materialSlot: number;
  textureSlot: number;
  geometry: Geometry;
  /** The control point of each vertex. */
  points: Uint32Array;
  /** The name of each UV set, by which a texture chooses one. */
  uvNames: string[];
}

type RowFinder = (polygon: number, corner: number, point: number) => number;

interface Attribute {
  values: Float32Array;
  width: number;
  rowAt: RowFinder;
}

const MAX_UV_SETS = 4;

/** A layer element may have a value for each corner, control point or polygon, or one for all. */
function rowFinder(element: FbxRecord | undefined, indices?: Numbers): RowFinder {
  const mapping = childText(element, 'MappingInformationType');
  let place: RowFinder = () => 0;
  if (mapping === 'ByPolygonVertex') place = (_, corner) => corner;
  else if (mapping === 'ByPolygon') place = (polygon) => polygon;
  else if (/^By(Vert|ControlPoint)/.test(mapping)) place = (_, __, point) => point;
  return indices ? (polygon, corner, point) => indices[place(polygon, corner, point)] ?? -1 : place;
}

function readAttribute(
  element: FbxRecord | undefined,
  name: string,
  indexName: string,
  width: number,
): Attribute | undefined {
  const values = new Float32Array(childNumbers(element, name));
  if (values.length === 0) return undefined;
  const indices = childNumbers(element, indexName);
  const isIndexed =
    childText(element, 'ReferenceInformationType') !== 'Direct' && indices.length > 0;
  const find = rowFinder(element, isIndexed ? indices : undefined);
  // Most files repeat a value for every corner that has it, which would leave nothing to weld.
  const firsts = firstEqualRows(values, width);
  return {
    values,
    width,
    rowAt: (polygon, corner, point) => firsts[find(polygon, corner, point)] ?? -1,
  };
}

function slotFinder(record: FbxRecord, elementName: string, listName: string): RowFinder {
  const element = childAtPath(record, elementName);
  return rowFinder(element, childNumbers(element, listName));
}

/** The last corner of a polygon is stored with its bits inverted. */
function collectPolygons(record: FbxRecord, attributes: Attribute[], budget: Budget) {
  const corners = childNumbers(record, 'PolygonVertexIndex');
  const materialAt = slotFinder(record, 'LayerElementMaterial', 'Materials');
  const textureAt = slotFinder(record, 'LayerElementTexture', 'TextureId');
  // Maya keeps a face that has been made a hole, and marks it.
  const holes = childNumbers(childAtPath(record, 'LayerElementHole'), 'Hole');
  budget.spendNumbers(corners.length * (attributes.length + 1));
  const groups = new Map<
    number,
    { materialSlot: number; textureSlot: number; surface: PolygonSurface }
  >();
  const tuple = new Int32Array(attributes.length + 1);
  for (let first = 0, polygon = 0; first < corners.length; polygon++) {
    const materialSlot = Math.max(0, materialAt(polygon, first, 0));
    const textureSlot = textureAt(polygon, first, 0);
    const key = materialSlot * 2 ** 16 + textureSlot + 1;
    let group = groups.get(key);
    if (!group) {
      budget.spendInstances();
      groups.set(
        key,
        (group = { materialSlot, textureSlot, surface: new PolygonSurface(tuple.length) }),
      );
    }
    let corner = first;
    do {
      const point = (tuple[0] = corners[corner] < 0 ? ~corners[corner] : corners[corner]);
      for (let i = 0; i < attributes.length; i++)
        tuple[i + 1] = attributes[i].rowAt(polygon, corner, point);
      if (!holes[polygon]) group.surface.addCorner(tuple);
    } while (corners[corner++] >= 0 && corner < corners.length);
    group.surface.endPolygon(first);
    first = corner;
  }
  return [...groups.values()];
}

export function readSurfaces(context: DecodeContext, record: FbxRecord, budget: Budget): Surface[] {
  const normals = readAttribute(
    childAtPath(record, 'LayerElementNormal'),
    'Normals',
    'NormalsIndex',
    3,
  );
  const colors = readAttribute(childAtPath(record, 'LayerElementColor'), 'Colors', 'ColorIndex', 4);
  const uvs = childrenNamed(record, 'LayerElementUV')
    .slice(0, MAX_UV_SETS)
    .flatMap((element) => {
      const attribute = readAttribute(element, 'UV', 'UVIndex', 2);
      return attribute ? { ...attribute, name: childText(element, 'Name') } : [];
    });
  const uvNames = uvs.map(({ name }) => name);
  const attributes = [normals, colors, ...uvs].filter((attribute) => attribute !== undefined);
  const controlPoints = childNumbers(record, 'Vertices');
  const path = pathOf(record);

  const surfaces = collectPolygons(record, attributes, budget).map(
    ({ surface, ...slots }): Surface => {
      const { positions, indices, positionRows, triangleRows } = surface.triangulate(
        controlPoints,
        'shortest',
      );
      const gather = (attribute: Attribute) =>
        gatherRows(
          attribute.values,
          surface.rowsOf(attributes.indexOf(attribute) + 1),
          attribute.width,
        );
      const geometry: Geometry = {
        positions,
        indices,
        normals: normals && gather(normals),
        colors: colors && gather(colors),
        uvs: uvs.map(gather),
        vertexSource: { array: context.ref(`${path}.Vertices`), rows: positionRows },
        triangleSource: { array: context.ref(`${path}.PolygonVertexIndex`), rows: triangleRows },
      };
      return { ...slots, geometry, points: positionRows, uvNames };
    },
  );
  return surfaces.filter(({ geometry }) => geometry.indices.length > 0);
}

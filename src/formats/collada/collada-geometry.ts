import { gatherRows } from '../../asset/finish/welding';
import type { Geometry } from '../../asset/model/model';
import { fieldPath } from '../../binary/tree/tree-path';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import { PolygonSurface } from '../shared/geometry/polygon-surface';
import { sequence, unrollLine, unrollTriangles } from '../shared/geometry/topology';
import { triangulateWithHoles } from '../shared/geometry/triangulation';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import type { ColladaDocument, Source } from './collada-document';
import {
  eachPolygon,
  holeLists,
  indexLists,
  indicesPerCorner,
  LINE_KINDS,
  offsetOf,
  POLYGON_KINDS,
} from './collada-primitives';
import { POLYGON_ROWS, SOURCE_ROWS } from './collada-rows';
import { faultAt, inputOf, numbersOf } from './collada-values';

/** One list of primitives: polygons or lines. */
export interface Primitive {
  element: XmlNode;
  geometry?: Geometry;
  lines?: Float32Array;
  /** The row of the mesh's positions that each vertex has. */
  points: Uint32Array;
  /** The `set` of each UV set's input. */
  uvSets?: (string | undefined)[];
}

interface Input extends Source {
  semantic: string;
  set?: string;
  /** The place of its index within a corner. */
  offset: number;
}

const SEMANTICS = ['POSITION', 'NORMAL', 'COLOR', 'TEXCOORD'];
const MAX_INPUTS = 8;
const UNROLLINGS = new Map<string, 'strip' | 'fan'>([
  ['tristrips', 'strip'],
  ['trifans', 'fan'],
]);

/** The inputs that are drawn, positions first. `VERTEX` stands for all those of `<vertices>`. */
function readInputs(document: ColladaDocument, primitive: XmlNode, mesh: XmlNode): Input[] {
  const listed = childrenNamed(primitive, 'input').flatMap((input) => {
    const elements =
      input.attributes.semantic === 'VERTEX'
        ? childrenNamed(childAtPath(mesh, 'vertices'), 'input')
        : [input];
    return elements.map((element) => ({ element, offset: offsetOf(input) }));
  });
  const inputs = SEMANTICS.flatMap((semantic) =>
    listed
      .filter(({ element }) => element.attributes.semantic === semantic)
      .map(({ element, offset }) => ({
        ...document.source(element),
        semantic,
        offset,
        set: element.attributes.set,
      })),
  );
  if (inputs.at(0)?.semantic !== 'POSITION')
    throw faultAt(primitive, 'expected an input of positions');
  return inputs.slice(0, MAX_INPUTS);
}

/** The corners of the triangles that fill an outline round its holes, as one index list. */
function fillAroundHoles(loops: Float64Array[], width: number, positions: Input): Float64Array {
  const corners = loops.map((loop) =>
    Array.from({ length: Math.floor(loop.length / width) }, (_, i) =>
      loop.subarray(i * width, (i + 1) * width),
    ),
  );
  const all = corners.flat();
  const rows = new Int32Array(all.map((corner) => corner[positions.offset]));
  const points = gatherRows(positions.numbers, rows, 3, positions.stride);
  const triangles = triangulateWithHoles(
    points,
    corners.map(({ length }) => length),
  );
  return new Float64Array(triangles.flatMap((corner) => [...all[corner]]));
}

/** Each polygon, strip or fan is one row. */
function collectPolygons(
  primitive: XmlNode,
  lists: Float64Array[],
  inputs: Input[],
  budget: Budget,
): PolygonSurface {
  const width = indicesPerCorner(primitive);
  const unrolling = UNROLLINGS.get(primitive.name);
  const surface = new PolygonSurface(inputs.length);
  const tuple = new Int32Array(inputs.length);
  let row = 0;
  const holes = holeLists(primitive);
  for (const [index, outline] of lists.entries()) {
    const hasHoles = holes[index].length > 0;
    const list = hasHoles
      ? fillAroundHoles([outline, ...holes[index].map(numbersOf)], width, inputs[0])
      : outline;
    const addCorner = (corner: number) => {
      for (let i = 0; i < inputs.length; i++) tuple[i] = list[corner * width + inputs[i].offset];
      surface.addCorner(tuple);
    };
    budget.spendNumbers((list.length / width) * inputs.length);
    eachPolygon(primitive, Math.floor(list.length / width), (first, end) => {
      if (unrolling || hasHoles) {
        const corners = sequence(end - first);
        (unrolling ? unrollTriangles(corners, unrolling) : corners).forEach((corner, i) => {
          addCorner(first + corner);
          if (i % 3 === 2) surface.endPolygon(row);
        });
      } else {
        for (let corner = first; corner < end; corner++) addCorner(corner);
        surface.endPolygon(row);
      }
      row++;
    });
  }
  return surface;
}

function readLines(primitive: XmlNode, lists: Float64Array[], { numbers, stride, offset }: Input) {
  const width = indicesPerCorner(primitive);
  const ends = lists.flatMap((list) => {
    const points = sequence(Math.floor(list.length / width)).map(
      (corner) => list[corner * width + offset],
    );
    return [...(primitive.name === 'lines' ? points : unrollLine(points))];
  });
  return gatherRows(numbers, Uint32Array.from(ends), 3, stride);
}

function readPrimitive(
  context: DecodeContext,
  document: ColladaDocument,
  element: XmlNode,
  mesh: XmlNode,
  budget: Budget,
): Primitive {
  const inputs = readInputs(document, element, mesh);
  const lists = indexLists(element).map(numbersOf);
  if (LINE_KINDS.includes(element.name))
    return { element, lines: readLines(element, lists, inputs[0]), points: new Uint32Array(0) };

  const surface = collectPolygons(element, lists, inputs, budget);
  const { positions, indices, positionRows, triangleRows } = surface.triangulate(
    inputs[0].numbers,
    'first',
    inputs[0].stride,
  );
  const gather = (semantic: string, size: number, filler = 0) =>
    inputs.flatMap((input, i) =>
      input.semantic === semantic
        ? [gatherRows(input.numbers, surface.rowsOf(i), size, input.stride, filler)]
        : [],
    );
  const pool = inputs[0].element;
  const geometry: Geometry = {
    positions,
    indices,
    normals: gather('NORMAL', 3).at(0),
    colors: gather('COLOR', 4, 1).at(0),
    uvs: gather('TEXCOORD', 2),
    // A source that borrows another's array has no rows of its own.
    vertexSource: childAtPath(pool, 'float_array') && {
      array: context.ref(fieldPath(pool.path, SOURCE_ROWS)),
      rows: positionRows,
    },
    triangleSource: {
      array: context.ref(fieldPath(element.path, POLYGON_ROWS)),
      rows: triangleRows,
    },
  };
  const uvSets = inputs.filter(({ semantic }) => semantic === 'TEXCOORD').map(({ set }) => set);
  return { element, geometry, points: positionRows, uvSets };
}

export function readPrimitives(
  context: DecodeContext,
  document: ColladaDocument,
  geometry: XmlNode,
  budget: Budget,
): Primitive[] {
  const mesh = childAtPath(geometry, 'mesh');
  if (!mesh) {
    context.report('info', 'not-drawn', 'only geometry that is a mesh is drawn', {
      field: geometry.path,
    });
    return [];
  }
  return mesh.children
    .filter(({ name }) => POLYGON_KINDS.includes(name) || LINE_KINDS.includes(name))
    .flatMap(
      (element) =>
        context.attempt('a mesh', () => readPrimitive(context, document, element, mesh, budget)) ??
        [],
    )
    .filter((primitive) => primitive.geometry?.indices.length !== 0);
}

export function positionsOf(
  document: ColladaDocument,
  geometry: XmlNode | undefined,
): Source | undefined {
  const input = inputOf(childAtPath(geometry, 'mesh', 'vertices'), 'POSITION');
  return input && document.source(input);
}

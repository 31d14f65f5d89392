import type { Geometry } from '../../asset/model';
import type { DecodeContext } from '../format';
import type { Budget } from '../shared/budget';
import { PolygonSurface } from '../shared/polygon-surface';
import { sequence, unrollLine, unrollTriangles } from '../shared/topology';
import { gatherRows } from '../shared/welding';
import { childAtPath, childrenNamed, type XmlNode } from '../shared/xml';
import { faultAt, inputOf, numbersOf, type ColladaDocument, type Source } from './collada-document';

/** One list of primitives: polygons or lines. */
export interface Primitive {
  element: XmlNode;
  geometry?: Geometry;
  lines?: Float32Array;
  /** The row of the mesh's positions that each vertex has. */
  points: Uint32Array;
}

interface Input extends Source {
  semantic: string;
  /** The place of its index within a corner. */
  offset: number;
}

const PRIMITIVES = [
  'triangles',
  'polylist',
  'polygons',
  'tristrips',
  'trifans',
  'lines',
  'linestrips',
];
const SEMANTICS = ['POSITION', 'NORMAL', 'COLOR', 'TEXCOORD'];
const MOST_INPUTS = 8;

function offsetOf(input: XmlNode): number {
  return Math.max(0, Number.parseInt(input.attributes.offset ?? '') || 0);
}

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
      .map(({ element, offset }) => ({ ...document.source(element), semantic, offset })),
  );
  if (inputs.at(0)?.semantic !== 'POSITION')
    throw faultAt(primitive, 'expected an input of positions');
  return inputs.slice(0, MOST_INPUTS);
}

/** Calls `visit` with the corners of each polygon of one `<p>`, as places in it. */
function eachPolygon(
  primitive: XmlNode,
  cornerCount: number,
  visit: (corners: Uint32Array) => void,
): void {
  const { name } = primitive;
  let corners = sequence(cornerCount);
  if (name === 'polygons') return visit(corners);
  if (name === 'tristrips' || name === 'trifans')
    corners = unrollTriangles(corners, name === 'trifans' ? 'fan' : 'strip');
  const sizes = name === 'polylist' ? numbersOf(childAtPath(primitive, 'vcount')) : undefined;
  for (let first = 0, polygon = 0; first < corners.length; polygon++) {
    const size = sizes ? sizes[polygon] : 3;
    if (!(size >= 0)) return;
    visit(corners.subarray(first, (first += size)));
  }
}

function readLines(
  primitive: XmlNode,
  lists: Float64Array[],
  { numbers, stride, offset }: Input,
  width: number,
) {
  const ends = lists.flatMap((list) => {
    const points = sequence(Math.floor(list.length / width)).map(
      (corner) => list[corner * width + offset],
    );
    return [...(primitive.name === 'lines' ? points : unrollLine(points))];
  });
  return gatherRows(numbers, Uint32Array.from(ends), 3, stride);
}

function readPrimitive(
  document: ColladaDocument,
  element: XmlNode,
  mesh: XmlNode,
  budget: Budget,
): Primitive {
  const inputs = readInputs(document, element, mesh);
  const width = childrenNamed(element, 'input').reduce(
    (most, input) => Math.max(most, offsetOf(input) + 1),
    1,
  );
  // A `<ph>` is a polygon with holes, of which the outline is drawn.
  const lists = [element, ...childrenNamed(element, 'ph')]
    .flatMap((owner) => childrenNamed(owner, 'p'))
    .map(numbersOf);
  if (element.name.startsWith('line'))
    return {
      element,
      lines: readLines(element, lists, inputs[0], width),
      points: new Uint32Array(0),
    };

  const surface = new PolygonSurface(inputs.length);
  const tuple = new Int32Array(inputs.length);
  for (const list of lists) {
    budget.spendNumbers((list.length / width) * inputs.length);
    eachPolygon(element, Math.floor(list.length / width), (corners) => {
      for (const corner of corners) {
        for (let i = 0; i < inputs.length; i++) tuple[i] = list[corner * width + inputs[i].offset];
        surface.addCorner(tuple);
      }
      surface.endPolygon(0);
    });
  }
  const { positions, indices, positionRows } = surface.triangulate(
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
  const geometry = {
    positions,
    indices,
    normals: gather('NORMAL', 3).at(0),
    colors: gather('COLOR', 4, 1).at(0),
    uvs: gather('TEXCOORD', 2),
  };
  return { element, geometry, points: positionRows };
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
    .filter(({ name }) => PRIMITIVES.includes(name))
    .flatMap(
      (element) =>
        context.attempt('a mesh', () => readPrimitive(document, element, mesh, budget)) ?? [],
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

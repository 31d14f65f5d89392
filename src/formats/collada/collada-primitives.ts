import { childAtPath, childrenNamed } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { numbersOf } from './collada-values';

export const POLYGON_KINDS = ['triangles', 'polylist', 'polygons', 'tristrips', 'trifans'];
export const LINE_KINDS = ['lines', 'linestrips'];

/** The place of an input's index within a corner. */
export function offsetOf(input: XmlNode): number {
  return Math.max(0, Number.parseInt(input.attributes.offset ?? '') || 0);
}

export function indicesPerCorner(primitive: XmlNode): number {
  const inputs = childrenNamed(primitive, 'input');
  return inputs.reduce((max, input) => Math.max(max, offsetOf(input) + 1), 1);
}

/** Its `<p>` elements. A `<ph>` is a polygon with holes, and has its outline in one. */
export function indexLists(primitive: XmlNode): XmlNode[] {
  return primitive.children.flatMap((child) => {
    if (child.name === 'ph') return childrenNamed(child, 'p');
    return child.name === 'p' ? [child] : [];
  });
}

/** For each of those, the `<h>` elements of its holes. */
export function holeLists(primitive: XmlNode): XmlNode[][] {
  return primitive.children.flatMap((child) => {
    if (child.name === 'p') return [[]];
    const outlines = child.name === 'ph' ? childrenNamed(child, 'p') : [];
    return outlines.map((_, index) => (index === 0 ? childrenNamed(child, 'h') : []));
  });
}

/** Calls `visit` with the range of corners of each polygon, strip or fan in one `<p>`. */
export function eachPolygon(
  primitive: XmlNode,
  cornerCount: number,
  visit: (first: number, end: number) => void,
): void {
  const { name } = primitive;
  if (name !== 'triangles' && name !== 'polylist') return visit(0, cornerCount);
  const sizes = name === 'polylist' ? numbersOf(childAtPath(primitive, 'vcount')) : undefined;
  for (let first = 0, polygon = 0; first < cornerCount; polygon++) {
    const size = sizes ? Math.floor(sizes[polygon]) : 3;
    if (!(size >= 0)) return;
    visit(first, Math.min(cornerCount, (first += size)));
  }
}

import { mat4 } from 'gl-matrix';
import { gatherRows } from '../../asset/finish/welding';
import type { MorphTarget, Skin } from '../../asset/model/model';
import { WeightTable } from '../shared/geometry/weight-table';
import { childAtPath, childrenNamed, descendants } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import type { ColladaDocument } from './collada-document';
import { positionsOf, type Primitive } from './collada-geometry';
import { columnMajor } from './collada-nodes';
import { faultAt, inputOf, nameOf, numbersOf } from './collada-values';

/** Finds nodes by the names that a skin gives its joints: a `sid`, or failing that an id or a name. */
export function jointFinder(
  roots: XmlNode[],
  indexOf: Map<XmlNode, number>,
): (name: string) => number | undefined {
  const candidates = [...roots.flatMap((root) => descendants(root)), ...indexOf.keys()];
  const byName = new Map<string | undefined, number>();
  for (const key of ['sid', 'id', 'name']) {
    for (const element of candidates) {
      const index = indexOf.get(element);
      if (index !== undefined && !byName.has(element.attributes[key]))
        byName.set(element.attributes[key], index);
    }
  }
  return (name) => byName.get(name);
}

/** `findJoint` gives -1 for a joint that the scene lacks. */
export function readSkin(
  document: ColladaDocument,
  element: XmlNode,
  findJoint: (name: string) => number,
): Skin {
  const joints = document.names(inputOf(childAtPath(element, 'joints'), 'JOINT')).map(findJoint);
  const input = inputOf(childAtPath(element, 'joints'), 'INV_BIND_MATRIX');
  if (!input) throw faultAt(element, 'expected inverse bind matrices');
  const { numbers } = document.source(input);
  const bindShape = columnMajor(numbersOf(childAtPath(element, 'bind_shape_matrix')));
  const inverseBind = new Float32Array(joints.length * 16);
  for (let at = 0; at < inverseBind.length; at += 16) {
    mat4.multiply(inverseBind.subarray(at, at + 16), columnMajor(numbers.subarray(at)), bindShape);
  }
  return { joints, inverseBind };
}

export function readWeights(document: ColladaDocument, skin: XmlNode): WeightTable {
  const element = childAtPath(skin, 'vertex_weights');
  const [joint, weight] = [inputOf(element, 'JOINT'), inputOf(element, 'WEIGHT')];
  if (!joint || !weight) throw faultAt(skin, 'expected vertex weights with joints');
  const [jointOffset, weightOffset] = [joint, weight].map(({ attributes }) =>
    Number(attributes.offset ?? 0),
  );
  const width = Math.max(childrenNamed(element, 'input').length, 2);
  const amounts = document.source(weight).numbers;
  const counts = numbersOf(childAtPath(element, 'vcount'));
  const pairs = numbersOf(childAtPath(element, 'v'));
  const table = new WeightTable(counts.length);
  for (let point = 0, at = 0; point < counts.length; point++) {
    for (let i = 0; i < counts[point] && at < pairs.length; i++, at += width) {
      // Joint -1 is the bind shape, which is where a vertex without weights stays.
      if (pairs[at + jointOffset] >= 0)
        table.add(point, pairs[at + jointOffset], amounts[pairs[at + weightOffset]]);
    }
  }
  return table.normalize();
}

export interface MorphShape {
  name: string;
  weight: number;
  /** How an animation addresses the weight. */
  address: string;
  target(primitive: Primitive, morph: number): MorphTarget;
}

export function readMorph(document: ColladaDocument, element: XmlNode): MorphShape[] {
  const targets = childAtPath(element, 'targets');
  const input = inputOf(targets, 'MORPH_WEIGHT');
  const weights = input && document.source(input);
  const isRelative = element.attributes.method === 'RELATIVE';
  return document.names(inputOf(targets, 'MORPH_TARGET')).flatMap((id, index) => {
    const geometry = document.find(id, 'geometry');
    const source = positionsOf(document, geometry);
    if (!geometry || !source) return [];
    const target: MorphShape['target'] = ({ points, geometry: base }, morph) => {
      const moved = gatherRows(source.numbers, points, 3, source.stride);
      return {
        morph,
        positionDeltas: isRelative
          ? moved
          : moved.map((value, i) => value - (base?.positions[i] ?? 0)),
      };
    };
    const address = `${weights?.element.attributes.id}(${index})`;
    return [{ name: nameOf(geometry), weight: weights?.numbers.at(index) ?? 0, address, target }];
  });
}

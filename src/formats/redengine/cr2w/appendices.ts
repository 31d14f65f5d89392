import type { ByteCursor } from '../../../binary/struct/byte-cursor';
import { checkRoom, struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { f32, i16, i32, u32 } from '../../../binary/struct/scalars';
import { showFixed, showFixedArray, showItems, spanning } from './common-values';
import type { RedNode } from './tree-property';
import { readVariableInteger, type ValueReader } from './values';

/** Adds the fields that follow a class's properties. They take the names of WolvenKit's dumps. */
type Appendix = (cursor: ByteCursor, fields: RedNode[], values: ValueReader) => void;

export const Vector3 = struct('Vector3', { X: f32, Y: f32, Z: f32 });
export const Vector4 = struct('Vector4', { X: f32, Y: f32, Z: f32, W: f32 });
export const Quaternion = struct('Quaternion', { i: f32, j: f32, k: f32, r: f32 });
const QsTransform = struct('QsTransform', {
  Translation: Vector4,
  Rotation: Quaternion,
  Scale: Vector4,
});

function list(
  name: string,
  cursor: ByteCursor,
  readCount: (cursor: ByteCursor) => number,
  readItem: (name: string) => RedNode,
): RedNode {
  return spanning(name, 'array', cursor, () => {
    const count = readCount(cursor);
    checkRoom(cursor, count, 1);
    return showItems(Array.from({ length: count }, (_, index) => readItem(String(index))));
  });
}

const materialValues: Appendix = (cursor, fields, values) => {
  const readParameter = (index: string) =>
    spanning(index, 'parameter', cursor, () => {
      // The size is junk in some edited files, so the type alone says how much to read.
      cursor.claim(4);
      const name = values.name(cursor);
      return { meaning: name, fields: [values.node(name, values.name(cursor), cursor)] };
    });
  fields.push(list('values', cursor, (at) => u32.read(at), readParameter));
};

const rigPose: Appendix = (cursor, fields) => {
  const count = fields.find(({ name }) => name === 'boneNames')?.rows?.count ?? 0;
  const perBone = (name: string, field: Field<unknown>) =>
    spanning(name, `array:${field.type}`, cursor, () => showFixedArray(field, count, cursor));
  fields.push(perBone('boneParentIndexes', i16));
  fields.push(perBone('boneTransforms', QsTransform));
};

const sectorNodes: Appendix = (cursor, fields, values) => {
  const listOf = (name: string, type: string) =>
    list(name, cursor, readVariableInteger, (index) => values.node(index, type, cursor));
  for (const name of ['version', 'size']) {
    fields.push(spanning(name, 'Int32', cursor, () => showFixed(i32, cursor)));
  }
  fields.push(values.node('nodeData', 'DataBuffer', cursor));
  fields.push(listOf('nodes', 'handle:worldNode'));
  fields.push(listOf('nodeRefs', 'NodeRef'));
};

const stringArray: Appendix = (cursor, fields, values) => {
  const strings = (name: string) =>
    list(name, cursor, readVariableInteger, (index) => values.node(index, 'String', cursor));
  fields.push(strings('compiledHeaders'));
  fields.push(list('compiledData', cursor, readVariableInteger, strings));
};

const areaOutline: Appendix = (cursor, fields) => {
  const points = () => showFixedArray(Vector4, u32.read(cursor), cursor);
  fields.push(spanning('points', 'array:Vector4', cursor, points));
  fields.push(spanning('height', 'Float', cursor, () => showFixed(f32, cursor)));
};

/** Where each variant's run of placements begins. */
const sectorVariants: Appendix = (cursor, fields) => {
  const starts = () => showFixedArray(i32, Math.max(0, readVariableInteger(cursor)), cursor);
  fields.push(spanning('variantIndices', 'array:Int32', cursor, starts));
};

/** These describe bytes that also stay in `(rest)`, since links and scripts may name that field. */
export const REST_READINGS = new Map([
  ['AreaShapeOutline', areaOutline],
  ['worldStreamingSector', sectorVariants],
]);

/** The same for an appendix whose faults are the object's. */
const alsoInRest =
  (appendix: Appendix): Appendix =>
  (cursor, ...others) => {
    appendix(cursor.fork(), ...others);
  };

export const APPENDICES = new Map([
  ['C2dArray', alsoInRest(stringArray)],
  ['CMaterialInstance', materialValues],
  ['animRig', rigPose],
  ['worldStreamingSector', sectorNodes],
]);

import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { codesWhenCut, measuresOf, open } from '../../../fixtures/open';

const SECOND = 46186158000;
const scene = (objects, connections) => `; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400 }
Objects: {
  Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 0,0,0,2,0,0,0,2,0 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
  ${objects}
}
Connections: { C: "OO",1,2 ${connections} }`;
const model = (id, ...properties) =>
  `Model: ${id}, "Model::m${id}", "Mesh" { Properties70: { ${properties.map(([name, ...values]) => `P: "${name}","","","",${values}`).join('\n')} } }`;

/** A model that holds its own geometry. */
function writeBinary(version) {
  const file = new ByteWriter().text('Kaydara FBX Binary  \0\x1a\0').u32(version);
  const [size, width] = version >= 7500 ? [(...values) => file.u64(...values), 8] : [file.u32, 4];
  const array = (letter, count, packed) =>
    new ByteWriter().text(letter).u32(count, 1, packed.length).bytes(packed).finish();
  const records = [
    ['Objects'],
    ['Model'],
    [
      'Vertices',
      array(
        'd',
        9,
        zlibSync(new ByteWriter().numbers('f64', [0, 0, 0, 2, 0, 0, 0, 2, 0]).finish()),
      ),
    ],
    ['PolygonVertexIndex', array('i', 3, zlibSync(new ByteWriter().i32(0, 1, -3).finish()))],
  ];
  const lengths = records.map(
    ([name, value]) => width * 3 + 1 + name.length + (value?.length ?? 0),
  );
  const end = lengths.reduce((sum, length) => sum + length, file.length);
  records.forEach(([name, value], i) => {
    size(value ? file.length + lengths[i] : end, value ? 1 : 0, value?.length ?? 0);
    file
      .u8(name.length)
      .text(name)
      .bytes(value ?? new Uint8Array());
  });
  return file.finish();
}

describe('FBX', () => {
  it.each([6100, 7500])('reads packed arrays in binary version %i', async (version) => {
    expect((await measuresOf(await open({ a: writeBinary(version) }))).area).toBe(2);
    expect(await codesWhenCut('a.fbx', writeBinary(version))).not.toContain('internal');
  });

  it.each([
    [0, [2, 6]],
    [1, [6, 2]],
    [2, [2, 2]],
  ])('inherits an uneven scale by rule %i', async (rule, [x, y]) => {
    const objects =
      model(2, ['InheritType', rule], ['Lcl Rotation', 0, 0, 90]) +
      model(3, ['Lcl Scaling', 3, 1, 1]);
    const { size } = await measuresOf(await open({ 'a.fbx': scene(objects, 'C: "OO",2,3') }));
    expect(size).toEqual([expect.closeTo(x), expect.closeTo(y), expect.closeTo(0)]);
  });

  it('counts time from the start of a take, and repeats a curve that says so', async () => {
    const objects = `${model(2)}
      AnimationStack: 3, "AnimStack::grow", "" { Properties70: { P: "LocalStart","","","",${SECOND} P: "LocalStop","","","",${3 * SECOND} } }
      AnimationLayer: 4, "", "" { } AnimationCurveNode: 5, "", "" { }
      AnimationCurve: 6, "", "" { KeyTime: *2 { a: ${SECOND},${2 * SECOND} } KeyValueFloat: *2 { a: 1,3 } Post-Extrapolation: { Type: A } }`;
    const opened = await open({
      'a.fbx': scene(
        objects,
        'C: "OO",4,3 C: "OO",5,4 C: "OP",5,2,"Lcl Scaling" C: "OP",6,5,"d|X"',
      ),
    });
    expect((await measuresOf(opened, { clip: 'grow', time: 0.5 })).area).toBeCloseTo(4);
    expect((await measuresOf(opened, { clip: 'grow', time: 1.5 })).area).toBeCloseTo(8);
  });
});

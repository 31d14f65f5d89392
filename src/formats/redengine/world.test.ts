import { expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { modelOf, open } from '../../../fixtures/open';
import {
  array,
  buffer,
  cr2w,
  float,
  handle,
  named,
  record,
  reference,
  uint,
  vector,
} from '../../../fixtures/redengine-cr2w';

/** Each node is placed once, at twice its size. */
function writeSector(nodes, variantStarts = [0]) {
  const placements = new ByteWriter();
  nodes.forEach((_, index) =>
    placements.f32(0, 0, 0, 0, 0, 0, 0, 1, 2, 2, 2).zeros(76).u16(index).zeros(22),
  );
  return cr2w('worldStreamingSector', {}, (out, file) => {
    out.i32(62, 0).u32(placements.length).bytes(placements.finish()).u8(nodes.length);
    for (const node of nodes) node.write(out, file);
    out.u8(0, variantStarts.length).i32(...variantStarts, 0);
  });
}

/** The highest corner of the first helper, in its node's scale, and where that node is. */
async function reachOf(node) {
  const { helpers, nodes } = modelOf(await open({ sector: writeSector([node]) }));
  const { scale, translation } = nodes[helpers[0].node];
  return [0, 1, 2].map((axis) => {
    const highest = Math.max(...helpers[0].lines.filter((_, at) => at % 3 === axis));
    return Math.round((highest * scale[axis] + translation[axis]) * 100) / 100;
  });
}

const points = array(
  [vector(0, 0, 0), vector(4, 1, 0)].map((position) => record('Point', { position })),
);
const actor = new ByteWriter()
  .i32(10 * 2 ** 17, 0, 0, 0)
  .f32(0, 0, 0, 1)
  .i16(0, 1, -1)
  .zeros(10);
const box = actor.f32(1, 2, 3).i16(0, 0, 0, 0, -1, -1).zeros(8).finish();

it.each([
  ['worldSplineNode', { splineData: handle('Spline', { points }) }, [8, 2, 0]],
  ['worldStaticLightNode', { radius: float(3) }, [3, 3, 3]],
  [
    'worldStaticLightNode',
    { radius: float(2), type: named('LT_Spot'), outerAngle: float(60) },
    [1, 1.73, 1],
  ],
  ['worldStaticDecalNode', {}, [1, 1, 1]],
  ['worldWaterPatchNode', {}, [1, 1, 0]],
  [
    'worldCollisionNode',
    { compiledData: buffer(box), numActors: uint(1), numShapeInfos: uint(1) },
    [11, 2, 3],
  ],
])('gives a %s its shape', async (type, fields, reach) => {
  expect(await reachOf(handle(type, fields))).toEqual(reach);
});

it("raises an area's outline by its height", async () => {
  const packed = new ByteWriter().u32(2).f32(0, 0, 0, 1, 3, 4, 0, 1, 5).finish();
  const shape = handle('Outline', { buffer: named(Buffer.from(packed).toString('base64')) });
  expect(await reachOf(handle('worldTriggerAreaNode', { outline: shape }))).toEqual([6, 8, 10]);
});

it("opens a block as its sectors, with their boxes and a variant's nodes on request", async () => {
  const descriptor = record('Descriptor', {
    data: reference('mod\\a.streamingsector'),
    streamingBox: record('Box', { Min: vector(0, 0, 0), Max: vector(9, 9, 9) }),
    variants: array([record('SectorVariant', { name: named('party'), rangeIndex: uint(1) })]),
  });
  const drop = {
    'mod/a.streamingblock': cr2w('worldStreamingBlock', { descriptors: array([descriptor]) }),
    'mod/a.streamingsector': writeSector([handle('Always', {}), handle('AtParty', {})], [0, 1]),
  };
  const groupsOf = async (options) =>
    modelOf(await open(drop, { options })).helpers.map(({ group }) => group);
  expect(await groupsOf({})).toEqual(['Always', 'Streaming boxes']);
  expect(await groupsOf({ variant: 'party' })).toEqual(['Always', 'AtParty', 'Streaming boxes']);
});

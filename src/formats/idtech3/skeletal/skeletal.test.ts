import { describe, expect, it } from 'vitest';
import { codesOf, codesWhenCut, fieldOf, modelOf, open } from '../../../../fixtures/open';
import { columnOf, poseAt, vertexAt } from '../../../../fixtures/pose';
import { sheetSpec, writeMdm, writeMds, writeMdx } from '../../../../fixtures/wolf';

const [mds, mdm, mdx] = [writeMds, writeMdm, writeMdx].map((write) => write(sheetSpec()));
const openMdm = () => open({ 'a.mdm': mdm, 'b.mdx': mdx }, { applied: ['b.mdx'] });

describe('MDS, MDM and MDX', () => {
  it('skin each weight from its own position', async () => {
    for (const model of [modelOf(await open({ 'a.mds': mds })), modelOf(await openMdm())]) {
      expect(vertexAt(await poseAt(model, 0), 0, 2)).toEqual([1, 2, 0]);
      expect(vertexAt(await poseAt(model, 1), 0, 2)).toEqual([1, 4, 0]);
      expect(vertexAt(await poseAt(model, 2), 0, 2)).toEqual([0.5, 4, 0.5]);
    }
  });

  it('turn an MDS tag against its bone, and an MDM tag with it', async () => {
    const [ofMds, ofMdm] = [modelOf(await open({ 'a.mds': mds })), modelOf(await openMdm())];
    expect(columnOf(await poseAt(ofMds, 2), 'tag_head', 0)).toEqual([1, 0, 0]);
    expect(columnOf(await poseAt(ofMdm, 2), 'tag_head', 0)).toEqual([-1, 0, 0]);
  });

  it('play another clip on the torso', async () => {
    const drop = { 'a.mds': mds, 'wolfanim.cfg': 'STARTANIMS\nlow 0 1 0 15 0\nhigh 1 1 0 15 0' };
    const model = modelOf(await open(drop, { options: { torso: 'high' } }));
    expect(vertexAt(await poseAt(model, 0, 'low'), 0, 2)).toEqual([1, 4, 0]);
  });

  it('say that an MDM needs an MDX', async () => {
    expect(codesOf(await open({ 'a.mdm': mdm }))).toEqual(['missing-file', 'no-skeleton']);
  });

  it('warn of more weights than can be drawn', async () => {
    const spec = sheetSpec();
    spec.surface.vertices[0] = Array(9).fill([0, 1 / 9, 0, 0, 0]);
    expect(codesOf(await open({ 'a.mds': writeMds(spec) }))).toContain('weight-limit');
  });

  it('show each weight in the tree', async () => {
    expect(fieldOf(await openMdm(), 'surfaces[0].vertices[2].weights[1].position').value).toEqual([
      0, 1, 2,
    ]);
  });

  it('tell a Warcraft model from an Enemy Territory animation', async () => {
    const { asset } = await open({ 'a.mdx': 'MDLXVERS' });
    expect(asset.failure).toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining('Warcraft III'),
    });
  });

  it.each([
    ['a.mds', mds],
    ['a.mdm', mdm],
    ['a.mdx', mdx],
  ])('refuse every cut of %s plainly', async (path, bytes) => {
    expect(await codesWhenCut(path, bytes)).not.toContain('internal');
  });
});

it("turns an MDS bone by its share of the torso's rotation", async () => {
  const spec = sheetSpec();
  spec.bones[1].torsoWeight = 0.5;
  const drop = {
    'a.mds': writeMds(spec),
    'wolfanim.cfg': 'STARTANIMS\nlow 1 1 0 15 0\nturn 2 1 0 15 0',
  };
  const model = modelOf(await open(drop, { options: { torso: 'turn' } }));
  // Half of a quarter turn about the up axis, from the model's front.
  expect(columnOf(await poseAt(model, 0, 'low'), 'neck', 0)).toEqual([-0.71, 0, 0.71]);
});

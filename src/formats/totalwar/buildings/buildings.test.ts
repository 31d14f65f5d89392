import { expect, it } from 'vitest';
import { codesOf, fieldOf, modelOf, open } from '../../../../fixtures/open';
import { writeBuildingLogic, writeCollision } from '../../../../fixtures/totalwar-models';

it('shows one destruction level at a time', async () => {
  const hiddenWith = async (options) =>
    modelOf(await open({ a: writeCollision() }, { options })).meshes.map(({ hidden }) => hidden);
  expect(await hiddenWith({})).toEqual([false, true]);
  expect(await hiddenWith({ destruction: '2' })).toEqual([true, false]);
  expect(await hiddenWith({ destruction: 'All' })).toEqual([false, false]);
});

it('links neighbours, and draws the edges that have none', async () => {
  const opened = await open({ a: writeCollision() });
  expect(codesOf(opened)).toEqual([]);
  expect(fieldOf(opened, 'meshes[0].triangles[0].edges[2].neighbour').link).toEqual({
    path: 'meshes[0].triangles[1]',
  });
  const [{ group, lines }] = modelOf(opened).helpers;
  expect([group, lines.length / 6]).toEqual(['Open edges', 4]);
});

it.each([
  [-1, /does not name it back/, 'meshes[0].triangles[0].edges[2]'],
  [9, /does not exist/, 'meshes[0].triangles[1].edges[0]'],
])('reports a neighbour of %i', async (neighbour, message, field) => {
  const { asset } = await open({ a: writeCollision(neighbour) });
  const found = asset.diagnostics.find((diagnostic) => diagnostic.field === field);
  expect(found).toMatchObject({ code: 'bad-adjacency', message: expect.stringMatching(message) });
});

it.each([11, 21] as const)('draws the pipes of version %i, found by content', async (version) => {
  const opened = await open({ a: writeBuildingLogic(version) });
  const pipe = modelOf(opened).helpers.find(({ group }) => group === 'Pipes')!;
  expect(codesOf(opened)).toEqual([]);
  expect([...pipe.lines]).toEqual([0, 0, 0, 0, 8, 0]);
  expect(fieldOf(opened, `${pipe.source!.path}.kind`).meaning).toBe('siege ladder');
});

it('shows the collision file that lies beside it', async () => {
  const opened = await open({
    'a.cs2.parsed': writeBuildingLogic(21),
    'a.cs2.collision': writeCollision(),
  });
  expect(modelOf(opened).meshes).toHaveLength(2);
});

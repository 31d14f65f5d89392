import { expect, test } from 'vitest';
import { BLUE, RED, writeTga } from '../../../fixtures/images';
import { bannerSpec, translated, writeIqm } from '../../../fixtures/iqm';
import { clipOf, finishedModel, floats, triangleMesh } from '../../../fixtures/model';
import { modelOf, open, treeOf } from '../../../fixtures/open';
import { writeZip } from '../../../fixtures/zip';
import { diffModels } from '../../analysis/diff/diff-models';
import { diffTables } from '../../analysis/diff/diff-tables';
import { describeChange, DiffLog } from '../../analysis/diff/difference';
import { NearestPoint, squaredDistance } from '../../analysis/diff/nearest-point';
import { writeGlb } from '../../export/glb/write-glb';
import { diffPaths } from './diff-files';

const linesOf = ({ differences }) =>
  differences.map((item) =>
    [item.kind, item.entry, item.subject, describeChange(item)].filter(Boolean).join(' | '),
  );

async function diff(drop, tolerance?) {
  const files = treeOf(drop);
  const sides = Object.keys(drop).map((path) => ({ files, request: { path } }));
  return linesOf(await diffPaths(sides, tolerance));
}

function banner(change = () => {}) {
  const spec = bannerSpec();
  change(spec);
  return writeIqm(spec);
}

test('moved vertices are summarised, and floats within the tolerance are equal', async () => {
  const nudged = (by) => banner((spec) => (spec.arrays[0].values[8] += by));
  const lines = await diff({ 'a.iqm': banner(), 'b.iqm': nudged(0.4) });
  expect(lines).toEqual([
    'changed | mesh "cloth" | 1 of 4 positions moved, at most 0.4',
    'changed | vertices.position | 1 of 4 rows changed, at most 0.4',
  ]);
  expect(await diff({ 'a.iqm': banner(), 'b.iqm': nudged(1e-6) })).toEqual([]);
  expect(await diff({ 'a.iqm': banner(), 'b.iqm': nudged(1e-6) }, 0)).toHaveLength(2);
});

test('records are matched by name, wherever they lie', async () => {
  const list = (...units) => JSON.stringify({ units });
  const [archer, knight] = [
    { name: 'archer', cost: 100000 },
    { name: 'knight', cost: 9 },
  ];
  const after = list({ name: 'monk', cost: 1 }, knight, { ...archer, cost: 100001 });
  expect(await diff({ 'a.json': list(archer, knight), 'b.json': after })).toEqual([
    'changed | units["archer"].cost | 100000 → 100001',
    expect.stringMatching(/^added \| units\["monk"\]/),
  ]);
  expect(await diff({ 'a.json': list(archer, knight), 'b.json': list(knight, archer) })).toEqual(
    [],
  );
});

test('an export equals its source, and a changed clip does not', async () => {
  const { bytes } = await writeGlb(modelOf(await open({ 'a.iqm': banner() })), 'a');
  expect(await diff({ 'a.iqm': banner(), 'a.glb': bytes })).toEqual([]);
  const higher = banner((spec) => (spec.animations[0].frames[2][1] = translated(0, 0, 6)));
  expect(await diff({ 'b.iqm': higher, 'a.glb': bytes })).toEqual([
    'changed | clip "stretch" | the pose differs, by 2 at 1 s',
  ]);
});

test('reordered vertices are equal, while flipped faces and lost clips are not', async () => {
  const against = async (geometry) => {
    const log = new DiffLog();
    const source = finishedModel({ meshes: [triangleMesh()], clips: [clipOf('run', 2, [])] });
    await diffModels(source, finishedModel({ meshes: [triangleMesh({}, geometry)] }), log);
    return linesOf(log.report);
  };
  const lost = 'removed | clip "run" | 2 s';
  const positions = floats(0, 100, 0, 0, 0, 200, 0, 0, 0);
  expect(await against({ positions, uvs: [floats(1, 1, 0, 0, 0, 1)] })).toEqual([lost]);
  expect(await against({ indices: Uint16Array.of(0, 2, 1) })).toEqual([
    'changed | mesh "sail" | 1 of 1 triangle flipped',
    lost,
  ]);
});

test('the nearest point is the one that a full search finds', () => {
  const cloud = (seed) => Float32Array.from({ length: 900 }, (_, i) => Math.sin(i * i + seed));
  const [points, probes] = [cloud(0), cloud(1)];
  const nearest = new NearestPoint(points);
  for (let at = 0; at < probes.length; at += 3) {
    const all = Array.from({ length: 300 }, (_, i) => squaredDistance(points, i * 3, probes, at));
    expect(nearest.distanceTo(probes, at)).toBe(Math.sqrt(Math.min(...all)));
  }
});

test('table rows are matched by key, or else by content', () => {
  const compare = (key, before, after) => {
    const columns = [
      { name: 'id', type: 'u32', key },
      { name: 'price', type: 'f32' },
    ];
    const tableOf = (rows) => [
      { name: 'items', columns, rowCount: rows.length, row: (i) => rows[i] },
    ];
    const log = new DiffLog();
    diffTables(tableOf(before), tableOf(after), log);
    return linesOf(log.report);
  };
  const [one, two, three] = [1, 2, 3].map((id) => [id, id * 10]);
  expect(compare(true, [one, two], [three, [1, 15]])).toEqual([
    'changed | items[1].price | 10 → 15',
    'removed | items[2] | 2, 20',
    'added | items[3] | 3, 30',
  ]);
  expect(compare(false, [one, two], [three, one, two])).toEqual(['added | items[row 0] | 3, 30']);
});

test('archives list their entries, and what differs inside those that changed', async () => {
  const same = { 'same.txt': 'x' };
  const a = { ...same, 'a.tga': writeTga([[RED, RED]]), 'n.txt': 'a\nb\n', 'old.txt': 'x' };
  const b = { ...same, 'a.tga': writeTga([[RED, BLUE]]), 'n.txt': 'a\nc\n', 'new.txt': 'xy' };
  expect(await diff({ 'a.zip': writeZip(a), 'b.zip': writeZip(b, 0) })).toEqual(
    expect.arrayContaining([
      'changed | a.tga | texels | 1 of 2 texels changed, at most 255',
      'removed | n.txt | line 2 | b',
      'added | n.txt | line 2 | c',
      'removed | old.txt | 1 byte',
      'added | new.txt | 2 bytes',
    ]),
  );
  expect(await diff({ 'a.zip': writeZip(a), 'b.zip': writeZip(a, 0) })).toEqual([]);
});

test('unknown files compare by bytes, and a damaged one is refused', async () => {
  const blob = (last) => Uint8Array.of(0, 0, 0, 0, 0, 1, last);
  expect(await diff({ a: blob(1), b: blob(2) })).toEqual([
    'changed | from offset 6 | 1 of 7 bytes changed',
  ]);
  await expect(diff({ 'a.iqm': banner(), 'b.iqm': banner().subarray(0, 200) })).rejects.toThrow(
    /^b\.iqm, field/,
  );
});

import { describe, expect, it } from 'vitest';
import { measuresOf, modelOf, open } from '../../../fixtures/open';

const HEADER = '# Inter-Quake Export\n';
const SQUARE = `joint base -1
pq 0 0 0 0 0 0 1
mesh cloth
vp 0 -1 0
vb 0 1
vp 0 1 0
vb 0 1
vp 0 1 2
vb 0 1
vp 0 -1 2e0
vb 0 1
`;

const openIqe = (body: string) => open({ 'a.iqe': HEADER + body });

describe('IQE', () => {
  it.each(['fm 0 1 2 3', 'fa 0 1 2 3', 'fm -4 -3 -2 -1'])('makes a fan of "%s"', async (face) => {
    expect(await measuresOf(await openIqe(SQUARE + face))).toMatchObject({ triangles: 2, area: 4 });
  });

  it('makes triangles of the vertices when there are no faces', async () => {
    const opened = await openIqe('mesh a\nvp 0 0 0\nvp 2 0 0\nvp 0 2 0\n');
    expect((await measuresOf(opened)).area).toBe(2);
  });

  it.each([
    'pq 0 0 0 0 0 0.70710678 0.70710678 2 2 2',
    'pa 0 0 0 0 0 1.57079633 2 2 2',
    'pm 0 0 0 0 -2 0 2 0 0 0 0 2',
  ])('turns and scales by "%s"', async (pose) => {
    const opened = await openIqe(`${SQUARE}fm 0 1 2 3\nanimation turn\nframe\n${pose}\n`);
    const { size } = await measuresOf(opened, { clip: 'turn', frame: 0 });
    expect(size.map(Math.round)).toEqual([0, 4, 4]);
  });

  it('reads CRLF, tabs and a byte order mark', async () => {
    const text = `\uFEFF${HEADER}${SQUARE.replaceAll(' ', '\t')}fm 0 1 2`.replaceAll('\n', '\r\n');
    expect(modelOf(await open({ 'a.iqe': text })).meshes[0].name).toBe('cloth');
  });

  it('names the line of a face that has no such vertex', async () => {
    const { failure } = (await openIqe(`${SQUARE}fm 0 1 9\n`)).asset;
    expect(failure).toMatchObject({ code: 'damaged', line: 13 });
  });
});

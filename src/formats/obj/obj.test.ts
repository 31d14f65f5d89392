import { describe, expect, it } from 'vitest';
import { fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';

const TRIANGLE = 'v 0 0 0\nv 2e0 0 0\nv\t0 2 0\n';

describe('OBJ', () => {
  it.each([
    [
      'an L',
      [
        [4, 0],
        [4, 1],
        [1, 1],
        [1, 4],
        [0, 4],
        [0, 0],
      ],
      7,
    ],
    [
      'a dart',
      [
        [0, 0],
        [2, 1],
        [4, 0],
        [2, 4],
      ],
      6,
    ],
  ])('cuts %s without leaving it or turning it over', async (_, points, area) => {
    const text = `${points.map(([x, y]) => `v ${x} ${y} 0\n`).join('')}f ${points.map((_, i) => i + 1).join(' ')}`;
    const opened = await open({ 'a.obj': text });
    expect(await measuresOf(opened)).toMatchObject({ area, triangles: points.length - 2 });
    expect(modelOf(opened).meshes[0].geometry.normals[2]).toBe(1);
  });

  it('reads negative indices, continued lines and a closing NUL', async () => {
    const opened = await open({ 'a.obj': `${TRIANGLE}f -3 -2 \\\r\n -1\r\n\0\r\n` });
    expect((await measuresOf(opened)).area).toBe(2);
    expect(fieldOf(opened, 'vertices[1]').value).toEqual([2, 0, 0]);
  });

  it.each([
    ['off', 6],
    ['1', 4],
  ])('shares vertices as smoothing group %s says', async (group, vertices) => {
    const opened = await open({ 'a.obj': `${TRIANGLE}v 0 0 2\ns ${group}\nf 1 2 3\nf 1 3 4` });
    expect((await measuresOf(opened)).vertices).toBe(vertices);
  });

  it('reads map options before a name with spaces', async () => {
    const opened = await open({
      'a.obj': `mtllib my lib.mtl\n${TRIANGLE}usemtl m\nf 1 2 3`,
      'my lib.mtl': 'newmtl m\nmap_Kd -s 2 3 1 -clamp on C:\\art\\my skin.png',
      'my skin.png': 'x',
    });
    const { materials, textures } = modelOf(opened);
    expect(materials[0].maps.baseColor).toMatchObject({
      transform: [2, 0, 0, 3, 0, -2],
      wrap: ['clamp', 'clamp'],
    });
    expect(textures[0].path).toBe('my skin.png');
  });

  it('names the line of a bad face', async () => {
    const { asset } = await open({ 'a.obj': `${TRIANGLE}f 1 two 3` });
    expect(asset.failure).toMatchObject({ code: 'damaged', line: 4 });
  });
});

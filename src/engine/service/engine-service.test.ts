import { describe, expect, it } from 'vitest';
import { RED, solidBc1, writeDds, writeTga } from '../../../fixtures/images';
import { bannerSpec, writeIqm } from '../../../fixtures/iqm';
import { writeZip } from '../../../fixtures/zip';
import { EngineService } from './engine-service';

const banner = writeIqm(bannerSpec());
const texture = writeTga([[RED]]);

async function drop(service, files, current?) {
  const blobs = Object.entries(files).map(([path, bytes]) => ({ path, blob: new Blob([bytes]) }));
  await service.mount({ kind: 'blobs', files: blobs }, true);
  return service.planDrop(current);
}

describe('a drop', () => {
  it('opens its model, even from inside an archive', async () => {
    const files = {
      'readme.txt': 'hello',
      'p.pk3': writeZip({ 'a.tga': texture, 'm.iqm': banner }),
    };
    expect((await drop(new EngineService(), files)).request.path).toBe('p.pk3/m.iqm');
  });

  it('leaves it to the user to place an image of another name', async () => {
    const service = new EngineService();
    const { request } = await drop(service, { 'm.iqm': banner });
    const plan = await drop(service, { 'other.tga': texture }, request);
    expect(plan.keepsView).toBe(true);
    expect(plan.unplaced).toEqual(['other.tga']);
    expect((await service.open(plan.request)).model?.textures[0].path).toBeNull();
  });

  it('replaces the open model with another model', async () => {
    const service = new EngineService();
    const { request } = await drop(service, { 'm.iqm': banner });
    expect((await drop(service, { 'n.iqm': banner }, request)).request).toEqual({ path: 'n.iqm' });
  });

  it.each([
    ['', /empty/],
    ['\x00\x01\x02', /not a format/],
  ])('says what is wrong with %j', async (content, message) => {
    const service = new EngineService();
    const { request } = await drop(service, { mystery: content });
    expect((await service.open(request)).failure?.message).toMatch(message);
  });
});

describe('a compressed texture', () => {
  it.each([
    [['bc1'], 'bc1', 8],
    [[], 'rgba8', 64],
  ])('goes to a GPU that takes %j as %s', async (blockFormats, format, length) => {
    const service = new EngineService();
    const dds = writeDds({ size: 4, format: 'DXT1', data: solidBc1(0xf800) });
    const { request } = await drop(service, { 'm.iqm': banner, 'banner.dds': dds });
    const image = await service.ask(request, 'gpuTexture', [0, { blockFormats, maxSide: 64 }]);
    expect([image.format, image.levels[0].data.length]).toEqual([format, length]);
  });
});

it('refuses an encoding that does not exist', async () => {
  const service = new EngineService();
  const { request } = await drop(service, { 'a.txt': 'hello' });
  const { failure } = await service.open({ ...request, options: { encoding: 'bogus' } });
  expect(failure).toMatchObject({ code: 'unsupported', message: expect.stringContaining('bogus') });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assertProperty } from '../../../fixtures/properties';
import { writeZip } from '../../../fixtures/zip';
import { unpackLinkFiles } from '../../engine/service/bundle';
import { memorySource, readAll } from '../../files/byte-source';
import { fingerprintOf } from '../../files/fingerprint';
import { decodeLink } from './decode-link';
import { encodeLink } from './encode-link';
import { fromBase64Url } from './link';

// These links are released. Never change them or what they mean; add new ones below.
const HOSTED =
  'v=1&url=https://example.org/base/pak0.pk3&open=models/a.md3&with=/example.org/run.iqm' +
  '&attach.tag_head=models/hat.md3&attach=models/b.md3&overlay=models/c.md3&option.team=%23ff0000&pick.skin.tga=x.png' +
  '&variant=red&lod=1&hide=cape&show=belt%20%282%29&set.door=0.5&clip=run&layer=wave&t=1.25&play=1' +
  '&speed=-2&loop=0&camera=1,2,3,0,0.5,0&ortho=1&mode=weights&on=skeleton&off=grid&left=scene' +
  '&panel=materials&part=mesh:body&vertex=7&triangle=3&field=surfaces%5B1%5D.name' +
  '&field-in=models/hat.md3&texture=skin.tga';
const NAMED =
  'v=1&open=base/p.pk3/a%2Bb.iqm&rest=1&t=0&array=joints&file=9:cbf43926:base/p.pk3/a%2Bb.iqm';
const CARRIED =
  'v=1&embed=1&open=a.txt&t=0&length=154&data=' +
  'UEsDBBQAAAAIAFS5kl2GphA2BwAAAAUAAAAFAAAAYS50eHTLSM3JyQcAUEsBAhQAFAAAAAgAVLmSXYam' +
  'EDYHAAAABQAAAAUAAAAAAAAAAAAAAAAAAAAAAGEudHh0UEsFBgAAAAABAAEAMwAAACoAAAAAAA';

describe('released links', () => {
  it('read a hosted archive with every part of a view', () => {
    const inPack = (path) => `example.org/base/pak0.pk3/${path}`;
    const { link, ignored } = decodeLink(HOSTED);
    expect(ignored).toEqual([]);
    expect(link.view).toMatchObject({
      request: {
        path: inPack('models/a.md3'),
        applied: ['example.org/run.iqm'],
        attached: [
          { path: inPack('models/hat.md3'), to: 'tag_head' },
          { path: inPack('models/b.md3') },
          { path: inPack('models/c.md3'), overlaid: true },
        ],
        options: { team: '#ff0000' },
        picked: { 'skin.tga': inPack('x.png') },
      },
      variant: 'red',
      lod: 1,
      visibility: { cape: false, 'belt (2)': true },
      controls: { door: 0.5 },
      clip: 'run',
      layers: ['wave'],
      time: 1.25,
      playing: true,
      speed: -2,
      loop: false,
      camera: { position: [1, 2, 3], target: [0, 0.5, 0] },
      orthographic: true,
      mode: 'weights',
      overlays: { skeleton: true, grid: false },
      leftPanel: 'scene',
      rightPanel: 'materials',
      part: 'mesh:body',
      vertex: 7,
      triangle: 3,
      field: { file: inPack('models/hat.md3'), path: 'surfaces[1].name' },
      detour: { kind: 'texture', name: 'skin.tga' },
    });
  });

  it('name files by a fingerprint that stays the same', async () => {
    const { files, view } = decodeLink(NAMED).link;
    const fingerprint = await fingerprintOf(memorySource(new TextEncoder().encode('123456789')));
    expect(files).toEqual([{ path: 'base/p.pk3/a+b.iqm', size: 9, fingerprint }]);
    expect(view).toMatchObject({
      clip: null,
      playing: false,
      detour: { array: { path: 'joints' } },
    });
    const large = Uint8Array.from({ length: 3_000_001 }, (_, i) => i % 251);
    expect(await fingerprintOf(memorySource(large))).toBe('4dbeff61');
  });

  it('carry files', async () => {
    const { link, isCut } = decodeLink(CARRIED);
    const [file] = await unpackLinkFiles(fromBase64Url(link.data!));
    expect([isCut, link.embed, file.path]).toEqual([false, true, 'a.txt']);
    expect(new TextDecoder().decode(await readAll(await file.open()))).toBe('hello');
  });

  it.each([HOSTED, NAMED, CARRIED])('survive being written again: %#', (fragment) => {
    const { link } = decodeLink(fragment);
    expect(decodeLink(encodeLink(link)).link).toEqual(link);
  });
});

it('carries the picture, the ruler and hidden columns', () => {
  const fragment =
    'v=1&open=a&mode=normal-map&background=102030&light=45,-10&exposure=1.5&ruler=0,1,2,3,4,5&hide-column=units.cost';
  const { link, ignored } = decodeLink(fragment);
  expect(link.view).toMatchObject({
    background: '#102030',
    light: [45, -10],
    exposure: 1.5,
    ruler: [
      [0, 1, 2],
      [3, 4, 5],
    ],
  });
  expect([ignored, encodeLink(link)]).toEqual([[], fragment]);
  const bad = ['background=url(x)', 'exposure=99', 'ruler=1,2', 'light=1,2,3'];
  expect(decodeLink(bad.join('&')).ignored).toEqual(bad);
});

describe('a link written by hand', () => {
  it('turns a GitHub page into its raw file, and drops a login', () => {
    const { urls } = decodeLink(
      'url=https://github.com/o/r/blob/main/c++/a.md3&url=https://me:pw@example.org/a',
    ).link;
    expect(urls).toEqual([
      'https://raw.githubusercontent.com/o/r/main/c++/a.md3',
      'https://example.org/a',
    ]);
  });

  it('keeps what makes sense and lists the rest', () => {
    const bad = ['v=9', 'url=javascript:alert(1)', 'lod=-1', 't=NaN', 'mode=x', 'constructor=1'];
    const { link, ignored } = decodeLink([...bad, 'clip=run', 'frame=40'].join('&'));
    expect(ignored).toEqual(bad);
    expect(link).toMatchObject({ frame: 40, view: { clip: 'run', playing: false } });
  });

  it('is refused if its files unpack beyond the limit', async () => {
    const zip = writeZip({ a: new Uint8Array(17 * 2 ** 20) });
    await expect(unpackLinkFiles(zip)).rejects.toThrow(/more than 16 MiB/);
  });
});

it('carries any names through a link', () => {
  const name = fc.string({ unit: 'grapheme', minLength: 1 });
  const choices = fc.record({
    variant: name,
    clip: name,
    layers: fc.array(name),
    lod: fc.nat(7),
    loop: fc.boolean(),
    visibility: fc.dictionary(name, fc.boolean(), { noNullPrototype: true }),
  });
  const { link } = decodeLink(NAMED);
  assertProperty(
    fc.property(choices, (view) => {
      const address = new URL(
        `https://example.org/#${encodeLink({ ...link, view: { ...link.view, ...view } })}`,
      );
      expect(decodeLink(address.hash).link.view).toMatchObject(view);
    }),
  );
});

it('reads any fragment without throwing, and keeps its numbers finite', () => {
  const key = fc.constantFrom('t', 'speed', 'lod', 'camera', 'set.a', 'file', 'open', 'url', 'x');
  const value = fc.oneof(fc.string(), fc.constantFrom('NaN', 'Infinity', '1e999', '%', '-1'));
  assertProperty(
    fc.property(fc.array(fc.tuple(key, value)), (fields) => {
      const { view } = decodeLink(fields.map((field) => field.join('=')).join('&')).link;
      const numbers = [view.time, view.speed, view.lod, ...Object.values(view.controls)];
      expect(numbers.every(Number.isFinite)).toBe(true);
    }),
  );
});
